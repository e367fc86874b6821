"""The candidates of an order search: fitting each, passing some over, and the table of all."""

from dataclasses import dataclass, field, replace
from math import inf, log

import pandas as pd

from ...printing.formats import Report
from ...printing.progress_bar import Working
from ..fitting.fitted import Fit
from ..fitting.notes import notes_on
from ..fitting.sample import Sample, check_length
from ..fitting.specification import METHODS, Specification
from ..likelihood.objective import Orders
from ..likelihood.peaks import Peaks
from .criteria import NAMES, variance_penalties

DECISIVE = 10  # a lead in BIC so large that it outweighs a flaw


@dataclass(frozen=True, repr=False, eq=False)
class Selection(Report):
    """What `select_order` returns.

    Attributes
    ----------
    table : DataFrame
        A row for each candidate, indexed by (p, q) or (p, q, P, Q). The column ``passed_over``
        is empty, or says why the row could not be chosen.
    best : Fit
        The candidate with the lowest criterion, among those not passed over.
    fits : dict
        Every fit, by its row label.
    criterion : str
    forgiven : dict
        The flaw of each row that was not passed over, because it fits so much better.
    """

    table: pd.DataFrame
    best: Fit
    fits: dict[tuple[int, ...], Fit]
    criterion: str
    forgiven: dict[tuple[int, ...], str] = field(default_factory=dict)

    @property
    def choices(self) -> dict[str, tuple[int, ...]]:
        """The row that each criterion prefers."""
        eligible = self.table[self.table["passed_over"] == ""]
        return {name: tuple(map(int, eligible[name].idxmin())) for name in NAMES}

    def _report(self) -> list[str | pd.DataFrame]:
        labels = {NAMES[name]: self.fits[row].label for name, row in self.choices.items()}
        chosen = labels.pop(NAMES[self.criterion])
        others = ", ".join(f"{name} {label}" for name, label in labels.items())
        table = self.table.reset_index().set_axis([""] * len(self.table))
        if "loglik" in table:
            for name in ("loglik", *NAMES):
                table[name] = table[name].map("{:.2f}".format, na_action="ignore")
        return [
            f"{len(self.table)} candidates fitted by {METHODS[self.best.method]} to the same "
            f"{self.best.nobs:,} observations",
            table,
            f"{NAMES[self.criterion]} chooses {chosen}. The other criteria: {others}.",
            *(f"Note: {note}" for note in self.best.sample.observed.notes),
        ]


class Candidates:
    """The candidates fitted so far."""

    def __init__(self, sample: Sample, largest: Specification, criterion: str, form: str) -> None:
        self.sample, self.largest, self.criterion, self.form = sample, largest, criterion, form
        self.peaks = Peaks(sample.data, largest.period, largest.given, sample.gaps)
        self.fits: dict[Orders, Fit] = {}
        self.flaws: dict[Orders, str] = {}

    def add(self, orders: Orders) -> None:
        """Fit one candidate, and record its flaws or why it cannot be fitted."""
        spec = replace(self.largest, orders=orders)
        try:
            estimated = sum(orders) + len(self.sample.free) + 1  # AICc needs one to spare
            check_length(self.sample.count, spec, estimated, self.largest.given)
            with Working(f"Fitting {spec.label}"):
                peak = self.peaks.best(orders)
            self.fits[orders] = Fit(spec, self.sample, peak)
        except ValueError as error:
            if not any(orders):  # if white noise cannot be fitted, no model can
                raise
            self.flaws[orders] = str(error).partition(". ")[0].removeprefix("The series is ")
        else:
            assert peak is not None
            flaws = [note.flaw for note in notes_on(spec, peak) if note.flaw]
            self.flaws[orders] = ", ".join(flaws)

    def scores(self, fit: Fit) -> dict[str, float]:
        """Return each criterion of a fit, in the form that was asked for."""
        if self.form == "likelihood":
            return {name: getattr(fit, name) for name in NAMES}
        penalties = variance_penalties(fit.k - 1, fit.nobs)
        return {name: log(fit.sigma2) + penalty for name, penalty in penalties.items()}

    def eligible(self) -> list[Orders]:
        """Return the candidates that have no flaw, or whose flaw is forgiven."""
        sound = [fit.bic for orders, fit in self.fits.items() if not self.flaws[orders]]
        bar = min(sound, default=inf) - DECISIVE
        return [key for key, fit in self.fits.items() if not self.flaws[key] or fit.bic < bar]

    def leader(self) -> Orders:
        """Return the eligible candidate with the lowest criterion."""
        return min(self.eligible(), key=lambda key: self.scores(self.fits[key])[self.criterion])

    def result(self) -> Selection:
        """Return the table of all candidates, and the choice."""
        names = ["p", "q", "P", "Q"] if any(self.largest.orders[2:]) else ["p", "q"]
        keys, eligible = sorted(self.flaws), set(self.eligible())
        misfit = "loglik" if self.form == "likelihood" else "sigma2"
        rows = []
        for key in keys:
            if key in self.fits:
                rows.append(
                    {misfit: getattr(self.fits[key], misfit), **self.scores(self.fits[key])}
                )
            else:
                rows.append({})
        index = pd.MultiIndex.from_tuples([key[: len(names)] for key in keys], names=names)
        table = pd.DataFrame(rows, index)
        table["passed_over"] = ["" if key in eligible else self.flaws[key] for key in keys]
        fits = {key[: len(names)]: fit for key, fit in self.fits.items()}
        forgiven = {key[: len(names)]: self.flaws[key] for key in eligible if self.flaws[key]}
        return Selection(table, self.fits[self.leader()], fits, self.criterion, forgiven)
