"""The words of a chart are large enough, whole, and clear of one another."""

from itertools import combinations

import numpy as np
import pytest
from matplotlib.text import Text

import armaedu as ae
from armaedu.charts import Panel, line, text
from armaedu.charts.drawing import draw
from armaedu.charts.lettering import thinned, width_of, wrapped
from armaedu.charts.stored import RECORD
from armaedu.explore.engine.stored_picture import labelled

SENTENCE = "the residual variance of a seasonal model with two lags and its forecast"
WORDS = SENTENCE.split()


def collisions(figure):
    """The words that leave the picture, and the pairs that overlap, as they are drawn."""
    drawn, original = {}, Text.draw

    def note(self, renderer):
        if self.get_visible() and self.get_text().strip() and self.get_rotation() % 90 == 0:
            drawn[self] = self.get_window_extent(renderer).padded(-1.5)
        original(self, renderer)

    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(Text, "draw", note)
        figure.draw_without_rendering()
    inside = figure.bbox.contains
    found = [t.get_text() for t, box in drawn.items() if not (inside(*box.p0) and inside(*box.p1))]
    for a, b in combinations(drawn, 2):
        if drawn[a].overlaps(drawn[b]):
            found.append((a.get_text(), b.get_text()))
    return found


@pytest.mark.parametrize("seed", range(6))
def test_long_words_wrap_and_nothing_overlaps(seed):
    rng = np.random.default_rng(seed)

    def words(most):
        return " ".join(rng.choice(WORDS, rng.integers(1, most + 1)))

    panels = []
    for _ in range(2 + seed % 3):
        x, y = 10.0 ** rng.integers(-3, 6, 2)
        marks = [line([0, x], [0, k * y], label=f"{k} {words(3)}") for k in range(1, 4)]
        panels.append(Panel(words(9), marks, words(6), words(3)))
    figure = draw(panels, columns=4, height=3.2, heading=words(30))
    assert collisions(figure) == []
    titles = [ax.get_title("left").replace("\n", " ") for ax in figure.axes]
    assert titles == [panel.title for panel in panels]


@pytest.mark.parametrize("name", ["ar1", "ar2"])
def test_the_words_of_an_explorers_picture_are_clear(name):
    assert collisions(labelled(getattr(ae.explore, name)().view)) == []


def test_long_names_of_bars_wrap():
    figure = ae.plot.bars({f"seasonal model number {i}": i for i in range(1, 7)})
    assert collisions(figure) == []


def test_the_smallest_type_is_recorded_in_the_pictures_pixels():
    figure = draw([Panel("Title", [text(0, 0, "small", size=0.5)])])
    assert figure._repr_mimebundle_()[1][RECORD]["type_size"] == round(10 / 72 * 150, 2)
    figure.axes[0].text(0, 0, "the caller's own", fontsize=6)
    assert figure._repr_mimebundle_()[1][RECORD]["type_size"] == 12.5


def test_wrapping_loses_no_word():
    lines = wrapped(" ".join(WORDS), 100).split("\n")
    assert " ".join(lines).split() == WORDS and max(map(width_of, lines)) <= 100


def test_thinned_ticks_keep_zero():
    ticks = [(float(value), str(value)) for value in range(-1, 5)]
    assert [label for _, label in thinned(ticks, 8, horizontal=False)] == ["0", "2", "4"]
    assert thinned(ticks, 20, horizontal=False) == ticks
