"""Buttons and presets by label, where a label of an earlier release still finds its button."""

from typing import Any, TypeVar

T = TypeVar("T")

# Each released label, and what it is now. A label that several explorers had lists each new one.
FORMER_LABELS = {
    "Buried in noise": ["Large noise"],
    "Christmas rush": ["High fourth quarter"],
    "Faint second lag": ["Weak second lag"],
    "Flip to the twin": ["Equivalent model"],
    "Guess the truth": ["The true values"],
    "Long swings": ["Long cycle"],
    "Never forgets": ["Random walk"],
    "One echo": ["One lag", "MA(1)"],
    "Satellites": ["Both MA factors"],
    "Seasonal walk": ["Seasonal random walk"],
    "Short memory": ["Low persistence"],
    "Walk with drift": ["Random walk with drift"],
    "White errors": ["White-noise errors"],
    "Zigzag": ["Alternating"],
}


class ByLabel(dict[str, T]):
    """A dictionary that lists today's labels, and also answers to the former ones."""

    def __missing__(self, label: str) -> T:
        for present in FORMER_LABELS.get(label, []):
            if present in self:
                return self[present]
        raise KeyError(label)

    def __contains__(self, label: object) -> bool:
        names = [label, *FORMER_LABELS.get(str(label), [])]
        return any(name in self.keys() for name in names)  # noqa: SIM118

    def get(self, label: str, default: Any = None) -> Any:
        """Return what has this label or had it once, or else `default`."""
        try:
            return self[label]
        except KeyError:
            return default
