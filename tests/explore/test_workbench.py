"""The workbench: its numbers, its code, its uploads, and what it does with bad input."""

import ast
import io
from datetime import UTC, datetime
from pathlib import Path

import ipywidgets as widgets
import numpy as np
import pandas as pd
import pytest
from ipywidgets.widgets.widget import _instances

import armaedu as ae
from armaedu.explore.workbench import sources
from tests.explore.test_sweep import assert_whole
from tests.reference import R_MORE as MORE
from tests.reference import ROOT, SHARED, ar1

pytestmark = pytest.mark.filterwarnings("error")

STAGES = ["Data", "Identify", "Estimate", "Check", "Select", "Forecast"]
VALUES = (50 + ar1(0.6, 3, 60)).round(3)
MONTHS = pd.date_range("2015-01-01", periods=60, freq="MS", name="date")
ODD_NAMES = ["<b>x</b>", "$a^$ and $b", 'it\'s "so"', "back\\slash\\", "two\nlines"]


@pytest.fixture(autouse=True)
def notebook_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def csv(columns):
    return pd.DataFrame(columns, MONTHS).to_csv().encode()


def upload(ex, name, content):
    file = {"name": name, "type": "", "size": len(content), "content": memoryview(content)}
    ex.upload.value = [file | {"last_modified": datetime(2020, 1, 1, tzinfo=UTC)}]
    assert_whole(ex)


def table(ex):
    cells = next(panel.cells for panel in ex.view.panels if panel.cells)
    return {row[0]: [cell.replace("−", "-") for cell in row[1:]] for row in cells[1:]}


def numbers(ex):
    return np.array(list(table(ex).values()), float)


def reason(ex):
    assert_whole(ex)
    assert ex.view.alert != (ex.view.tone == "ask")
    return ex.view.panels[-1].message


def reproduce(ex, **variables):
    """Run the code that is shown, compare it with the tables, and return its variables."""
    ex.set(stage="Forecast")
    exec(ex.view.code, variables)
    f = variables["forecast"]
    centre = f.mean if ex.values["transform"] == "none" else f.median
    computed = np.column_stack([centre, f.interval()])
    assert numbers(ex) == pytest.approx(computed, abs=np.ptp(computed[0]) / 2000)
    ex.set(stage="Estimate")
    shown = {name: float(row[0]) for name, row in table(ex).items()}
    params = variables["fit"].params.filter(regex="^(?!season)")
    assert shown == pytest.approx(params.to_dict(), abs=6e-5)
    return variables


def test_lake_huron_as_r_gives_it():
    ex = ae.explore.workbench(order=(2, 0, 0), stage="Estimate")
    estimates = [float(row[0]) for row in table(ex).values()]
    assert estimates == pytest.approx([1.0436, -0.2495, 579.0473], abs=1e-3)
    ex.set(stage="Forecast", h=1)
    assert numbers(ex)[0] == pytest.approx(579.7896 + 1.96 * 0.692 * np.array([0, -1, 1]), abs=2e-3)


def test_the_working_series_is_the_differenced_log():
    ex = ae.explore.workbench("airline_passengers", (0, 1, 1), (0, 1, 1, 12), transform="log")
    y = np.log(ae.datasets.load("airline_passengers").to_numpy())
    assert ex.view.panels[1].marks[0].y == pytest.approx(y[13:] - y[12:-1] - y[1:-12] + y[:-13])


def test_gaps_are_skipped_as_in_r():
    ex, case = ae.explore.workbench("us_approval", stage="Estimate"), MORE["gaps"][0]
    assert "choose skip" in reason(ex) and not ex.view.alert
    ex.set(missing="skip")
    assert reproduce(ex)["fit"].params.to_dict() == pytest.approx(case["params"], abs=1e-3)
    for stage in STAGES:
        ex.set(stage=stage)
        assert_whole(ex)
        assert ex.view.notes[-1] == "5 gaps skipped."


def test_box_cox_takes_rs_lambda_and_comes_back():
    ex = ae.explore.workbench("airline_passengers", (0, 1, 1), (0, 1, 1, 12), transform="box-cox")
    assert "λ = -0.29" in ex.view.panels[0].title
    found = reproduce(ex)
    assert found["power"].lam == pytest.approx(MORE["box_cox"]["lambda"], abs=1e-4)
    assert 440 < found["forecast"].median.iloc[0] < 460


def test_dummies_take_out_the_monthly_means():
    y = ae.datasets.load("nottingham_temperature")
    ex = ae.explore.workbench("nottingham_temperature").at(dummies=True)
    less_means = y - y.groupby(y.index.month).transform("mean")
    assert ex.view.panels[1].marks[-1].y == pytest.approx(less_means.to_numpy())
    assert "season11" in reproduce(ex)["fit"].params and "<0.0001" in ex.view.verdict
    ex.set(D=1)
    assert "removes the dummies" in ex.view.notes[-1]


def test_the_season_comes_from_the_dates():
    ex = ae.explore.workbench()
    for series, period in [("drivers", 12), ("australian_beer", 4), ("realgdp", "none")]:
        ex.controls["series"].value = series
        assert ex.values["period"] == period
    ex.set(series="drivers", period=4)
    ex.set(p=2)
    assert ex.values["period"] == 4
    halves = pd.Series(VALUES, pd.date_range("1990-01-01", periods=60, freq="6MS"), name="a")
    upload(ex, "halves.csv", halves.to_csv().encode())
    assert ex.values["period"] == 2


@pytest.mark.parametrize("name", ae.datasets.catalogue().index)
def test_every_bundled_series_reaches_a_forecast(name):
    reproduce(ae.explore.workbench(name, missing="skip"))


@pytest.mark.parametrize(
    "changes",
    [
        {"series": "us_approval", "missing": "skip", "transform": "box-cox", "dummies": True},
        {"series": "australian_beer", "transform": "log", "D": 1, "drift": True, "h": 20},
        {"series": "drivers", "period": "none", "d": 1},
        {"series": "lynx", "period": 5, "drift": True},
    ],
)
def test_every_stage_can_be_had_again_from_its_code(changes):
    ex = ae.explore.workbench().at(**changes)
    for stage in STAGES:
        ex.set(stage=stage)
        again = eval(ex.recreate)
        assert (again.view.verdict, again.view.code) == (ex.view.verdict, ex.view.code)
        assert again.values["period"] == ex.values["period"]
        *steps, last = ex.view.code.splitlines()
        if stage == "Identify":
            exec("\n".join(steps), variables := {})
            drawn = eval(last, variables).axes[0].lines[1].get_ydata()
            assert drawn == pytest.approx(ex.view.panels[-2].marks[2].y)
        else:
            exec(ex.view.code, {})


def test_a_stata_file_and_the_line_that_reopens_it():
    frame = pd.DataFrame({"date": MONTHS, "a": -VALUES, "b": VALUES})
    frame.to_stata(file := io.BytesIO(), convert_dates={"date": "tm"}, write_index=False)
    ex = ae.explore.workbench()
    upload(ex, "book.dta", file.getvalue())
    assert ex.recreate == ""
    ex.reading_menus["column"].index = 2
    assert reproduce(ex)["series"].tolist() == VALUES.tolist() and ex.values["period"] == 12
    assert table(eval(ex.recreate)) == table(ex)


def test_the_dates_of_events_are_fitted_only_when_asked():
    days = np.cumsum(np.random.default_rng(0).integers(1, 90, 60))
    events = pd.Series(VALUES, pd.to_datetime(days, unit="D"))
    ex = ae.explore.workbench(events, stage="Estimate")
    assert "irregular" in reason(ex) and "missing" not in ex.view.hidden
    ex.set(missing="drop")
    assert reproduce(ex, events=events)["fit"].nobs == 60


def test_suggest_finds_the_airline_model_and_says_why():
    ex = ae.explore.workbench("airline_passengers", transform="log", seasonal_dummies=12)
    ex.buttons["Suggest"].click()
    assert_whole(ex)
    assert [ex.values[name] for name in "pdqPDQ"] == [0, 1, 1, 0, 1, 1] and not ex.values["dummies"]
    assert any("KPSS" in panel.message for panel in ex.view.panels)
    exec(ex.view.code, variables := {})
    assert reproduce(ex)["fit"].loglik == pytest.approx(variables["suggestion"].best.loglik)
    ex.set(stage="Select")
    assert "q+1" in table(ex)


@pytest.mark.parametrize(("y", "words"), [([3, 1, 2, 5], "short"), ("us_approval", "choose skip")])
def test_suggest_changes_nothing_where_it_cannot_choose(y, words):
    ex = ae.explore.workbench(y, stage="Data")
    before = ex.values
    ex.buttons["Suggest"].click()
    assert words in reason(ex) and ex.values == before


def test_select_lists_the_neighbours():
    ex = ae.explore.workbench(order=(1, 0, 0), stage="Select")
    assert [row[0] for row in table(ex).values()] == ["AR(1)", "ARMA(0,0)", "AR(2)", "ARMA(1,1)"]
    assert float(table(ex)["p+1"][2]) == pytest.approx(2 * 103.633 + 4 * np.log(98), abs=0.01)
    assert ex.view.verdict == "AICc prefers ARMA(1,1); BIC prefers ARMA(1,1)"


def test_select_declines_a_large_model():
    ex = ae.explore.workbench(order=(4, 0, 4), stage="Select")
    assert "select_order" in reason(ex)
    assert ex.view.verdict.startswith("The Select stage cannot be shown")


def test_select_shows_the_notes_that_it_mentions():
    noise = np.random.default_rng(1).standard_normal(80)
    ex = ae.explore.workbench(noise, (0, 2, 1), stage="Select")  # over-differenced
    preferred = ex.view.verdict.removeprefix("AICc prefers ").split(" (read its notes")[0]
    order = ast.literal_eval(preferred.removeprefix("ARIMA"))
    assert ex.view.notes[0] == f"{preferred}: {ae.fit(noise, order).notes[0]}"
    assert ex.view.equation.startswith("Δ²y") and "^" not in ex.view.equation


def test_an_upload_never_replaces_a_file_and_its_code_reads_the_upload(tmp_path):
    older = csv({"a": VALUES / 2})
    (tmp_path / "sales.csv").write_bytes(older)
    (tmp_path / "sales_2.csv").mkdir()
    for _ in range(2):  # the second time, its copy is there already
        ex = ae.explore.workbench()
        upload(ex, "sales.csv", csv({"a": VALUES}))
        assert "as sales_3.csv" in ex.view.notes[0]
        assert reproduce(ex)["series"].tolist() == VALUES.tolist()
    upload(ex, "photo.png", b"\x89PNG\x00\x01\x02")
    assert sorted(path.name for path in tmp_path.iterdir()) == [
        "sales.csv",
        "sales_2.csv",
        "sales_3.csv",
    ]
    assert (tmp_path / "sales.csv").read_bytes() == older


def test_an_upload_that_cannot_be_saved_says_so_and_its_code_reads_no_older_file(monkeypatch):
    def refuse(name, content):
        raise PermissionError(13, "Permission denied")

    Path("sales.csv").write_bytes(csv({"a": VALUES / 2}))
    monkeypatch.setattr(sources, "save_beside_notebook", refuse)
    ex = ae.explore.workbench()
    upload(ex, "sales.csv", csv({"a": VALUES}))
    assert ex.view.alert and "could not be saved" in ex.view.notes[0]
    with pytest.raises((ValueError, FileNotFoundError), match="path/to"):
        exec(ex.view.code, {})


def test_an_upload_starts_from_neutral_settings_and_counts_its_gaps_once():
    ex = ae.explore.workbench(
        "australian_beer", (2, 0, 1), (0, 1, 1, 4), transform="log", drift=True
    )
    ex.set(period=7, missing="drop")
    rows = pd.Series(VALUES[:40], pd.date_range("2000", periods=40, freq="QS"), name="a")
    upload(ex, "a.csv", rows.drop(rows.index[9]).to_csv().encode())
    assert ex.recreate == "ae.explore.workbench(ae.read_series('a.csv'), stage='Data')"
    assert eval(ex.recreate).values | {"series": "a.csv"} == ex.values
    assert "with 1 gap" in ex.view.verdict and "0 missing" not in ex.view.notes[0]


def test_every_preset_at_every_stage_and_its_code():
    ex = ae.explore.workbench()
    for preset in ex.presets:
        ex.buttons[preset].click()
        for stage in STAGES:
            ex.set(stage=stage)
            assert_whole(ex)
            assert not any(panel.message for panel in ex.view.panels), (preset, stage)
        reproduce(ex)


@pytest.mark.parametrize("kind", [list, np.array, pd.Series, pd.DataFrame])
def test_the_code_for_a_series_passed_in(kind):
    mine = kind([*VALUES[:20], np.nan, *VALUES[21:]])
    ex = ae.explore.workbench(mine, (1, 0, 1), transform="log", drift=True, missing="interpolate")
    y = reproduce(ex, mine=mine)["fit"].y
    assert y[20] == pytest.approx(np.log(VALUES[19] * VALUES[21]) / 2)


def test_a_series_with_no_name_is_copied_and_gets_a_placeholder():
    values = VALUES.copy()
    ex = ae.explore.workbench(values[:50])
    values[:] = 0
    assert reproduce(ex, your_series=VALUES[:50])["fit"].nobs == 50


@pytest.mark.parametrize("name", ODD_NAMES)
def test_odd_names_stay_text(name):
    content, ex = csv({"other": -VALUES, name: VALUES}), ae.explore.workbench()
    upload(ex, f"{name}.csv", content)
    assert "2 series" in reason(ex) and not ex.view.alert
    ex.reading_menus["column"].index = 2
    assert ex.view.panels[0].title == " ".join(name.split())
    assert ex.figure().png()
    typeset = [getattr(w, "description", "") for w in _instances.values()]
    typeset += [w.value for w in _instances.values() if isinstance(w, widgets.Label | widgets.HTML)]
    assert not any(name.split()[0] in text for text in typeset)

    assert reproduce(ex)["series"].tolist() == VALUES.tolist()


def test_the_untidy_file_from_upload_to_forecast():
    ex = ae.explore.workbench()
    assert "missing" in ex.view.hidden
    upload(ex, "beer_untidy.csv", (ROOT / "lectures/data/beer_untidy.csv").read_bytes())
    ex.reading_menus["column"].value = "Production (megalitres)"
    assert "newest first" in ex.view.notes[0] and "missing" not in ex.view.hidden
    ex.set(stage="Check")
    assert "gap at 2001-07-01" in reason(ex)
    assert ex.values["period"] == 4
    ex.set(missing="interpolate", transform="log", p=0, D=1, Q=1, drift=True)
    assert reproduce(ex)["fit"].nobs == 70
    ex.set(missing="drop")
    assert reproduce(ex)["fit"].nobs == 69 and "seasons out of step" in ex.view.notes[-1]


def test_one_question_leads_to_another_and_answers_can_change():
    frame = pd.DataFrame({"a": VALUES, "b": VALUES + 100}, MONTHS)
    ex = ae.explore.workbench()
    upload(ex, "twice.csv", pd.concat([frame, frame[-1:] + 2]).to_csv().encode())
    ex.reading_menus["column"].value = "a"
    assert "repeated" in reason(ex)
    for answer, last in [("last", VALUES[-1] + 2), ("mean", VALUES[-1] + 1)]:
        ex.reading_menus["repeated"].value = answer
        assert ex.view.panels[0].marks[-1].y[-1] == pytest.approx(last)
    ex.reading_menus["column"].value = "b"
    assert ex.reading_menus["repeated"].label == "choose…"
    ex.reading_menus["column"].index = 0
    assert list(ex.reading_menus) == ["column"] and "2 series" in reason(ex)


def test_a_column_taken_by_convention_is_flagged_and_can_be_changed():
    rows = [f"{t.year} {t.month} {v} {v + 100:.3f}" for t, v in zip(MONTHS, VALUES, strict=True)]
    ex = ae.explore.workbench()
    upload(ex, "bare.txt", "\n".join(rows).encode())
    assert ex.view.alert and ex.view.panels[0].marks[-1].y == pytest.approx(VALUES)
    ex.reading_menus["column"].index = 2
    assert not ex.view.alert and ex.view.panels[0].marks[-1].y == pytest.approx(VALUES + 100)


@pytest.mark.parametrize(
    ("content", "words"),
    [(b"", "empty"), (b"\x89PNG\x00\x01\x02", "neither text"), (b"just words\n", "No column")],
)
def test_a_bad_file_loses_nothing(content, words):
    ex = ae.explore.workbench(order=(2, 0, 1))
    upload(ex, "file.csv", csv({"a": VALUES, "b": -VALUES}))
    ex.reading_menus["column"].value = "b"
    ex.set(stage="Forecast", p=2, q=1)
    before = table(ex)
    upload(ex, "file.csv", content)
    assert words in reason(ex)
    ex.set(series="file.csv", stage="Forecast")
    assert table(ex) == before


@pytest.mark.parametrize(
    ("y", "options", "words"),
    [
        ([3, 1, -2, 4, 5, 2, 6], {"transform": "log"}, "is -2 at index 2"),
        ([3, 1, 2], {"order": (2, 0, 2)}, "short"),
        ([7], {}, "short"),
        ([0.1] * 30, {}, "constant"),
        (range(30), {"order": (0, 1, 0), "drift": True}, "constant"),
        (VALUES[:10], {"seasonal": (0, 1, 1, 12)}, "short"),
    ],
)
def test_an_unusable_series_gets_its_reason_at_every_stage(y, options, words):
    ex = ae.explore.workbench(y, **options)
    for stage in STAGES[1:]:
        ex.set(stage=stage)
        assert words in reason(ex), stage
        assert ex.view.panels[0].marks[-1].y.tolist() == list(y)


def test_random_settings_on_short_series_are_whole():
    rng = np.random.default_rng(0)
    for n in (4, 7, 12, 30):
        ex = ae.explore.workbench(np.exp(3 * rng.standard_normal(n)), h=36)
        for stage in STAGES * 2:
            orders = {name: int(rng.integers(2)) for name in "pqPDQ"} | {"d": int(rng.integers(3))}
            period, transform = [(4, "none"), ("none", "log"), (4, "box-cox")][rng.integers(3)]
            orders["dummies"] = bool(rng.integers(2))
            ex.set(stage=stage, period=period, transform=transform, drift=n > 9, **orders)
            assert_whole(ex)


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        ({"y": "prices.csv"}, "read_series"),
        ({"y": ["a", "b"]}, "not a real number"),
        ({"order": (1, 0)}, "order must be"),
        ({"transform": "sqrt"}, "transform must be"),
        ({"order": (0, 2, 0), "drift": True}, "removes a drift"),
    ],
)
def test_bad_arguments(arguments, words):
    with pytest.raises((ValueError, TypeError), match=words):
        ae.explore.workbench(**arguments)


def test_the_same_file_can_be_sent_again_after_a_reset():
    ex = ae.explore.workbench()
    for _ in range(2):
        upload(ex, "file.csv", csv({"a": VALUES}))
        assert ex.view.panels[0].title == "a"
        ex.reset()


def test_closing_frees_the_widgets_of_every_upload():
    before, ex = set(_instances), ae.explore.workbench()
    for name in ("a.csv", "b.csv"):
        upload(ex, name, csv({"a": VALUES, "b": -VALUES}))
    ex.close()
    assert set(_instances) <= before


def test_providers_files_reach_a_forecast():
    if not (SHARED / "userfiles").exists():
        pytest.skip("../shared is absent")
    files = [path for path in sorted((SHARED / "userfiles").iterdir()) if path.suffix != ".json"]
    assert files
    for path in files:
        ex = ae.explore.workbench()
        upload(ex, path.name, path.read_bytes())
        while unanswered := [menu for menu in ex.reading_menus.values() if not menu.index]:
            unanswered[0].index = 1
        ex.set(missing="drop", d=1)
        reproduce(ex)
