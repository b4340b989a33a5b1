"""Numbers and tables as Markdown."""

import math
import statistics
from collections.abc import Callable, Iterable

from .records import SUCCESSES, Figures, Run

NOT_RUN = "Not run yet."
NOT_REACHED = "no"

Text = Callable[[float], str]


def seconds(value: float) -> str:
    if value < 0.005:
        return "<0.01"
    return f"{value:.2f}" if value < 10 else f"{value:.1f}"


def percent(fraction: float) -> str:
    """A bare 0 is exact, so that a small gap cannot pass for a proof."""
    if fraction == 0:
        return "0"
    return "<0.01%" if 0 < fraction < 0.00005 else f"{100 * fraction:.2f}%"


def signed_percent(fraction: float) -> str:
    return "0" if fraction == 0 else f"{100 * fraction:+.2f}%"


def whole(value: float) -> str:
    return f"{value:,.0f}"


def tenths(value: float) -> str:
    return f"{value:.1f}"


def spread(values: Iterable[float | None], text: Text) -> str:
    """The median, and the range if it shows. None is "not reached", which sorts last."""
    known = sorted(math.inf if value is None else value for value in values)
    if not known:
        return ""
    low, middle, high = (NOT_REACHED if math.isinf(value) else text(value)
                         for value in (known[0], statistics.median(known), known[-1]))
    return middle if low == high else f"{middle} ({low} to {high})"


def of_runs(runs: list[Run], value: Callable[[Run], float | None], text: Text) -> str:
    """A run that came to nothing is never hidden behind the others."""
    if failed := [run.outcome for run in runs if run.outcome not in SUCCESSES]:
        return failed[0] if len(failed) == len(runs) else f"{failed[0]} in {len(failed)} of {len(runs)}"
    return spread(map(value, runs), text)


def of_plans(runs: list[Run], value: Callable[[Figures], float | None], text: Text) -> str:
    return of_runs(runs, lambda run: value(run.plan) if run.plan else None, text)


def gap(runs: list[Run]) -> str:
    return of_plans(runs, lambda plan: plan.gap, percent)


def took(runs: list[Run]) -> str:
    return spread((run.seconds for run in runs), seconds)


def peak(runs: list[Run]) -> str:
    return spread((run.peak_mb for run in runs), whole)


def limit(runs: list[Run]) -> str:
    return spread((run.case.limit for run in runs), "{:g}".format)


def demands(runs: list[Run]) -> str:
    return spread((run.plan.demands for run in runs if run.plan), whole)


def table(header: list[str], rows: Iterable[list[str]], text_columns: int = 1) -> str:
    body = list(rows)
    if not body:
        return NOT_RUN
    rule = ["---"] * text_columns + ["--:"] * (len(header) - text_columns)
    return "\n".join("| " + " | ".join(row) + " |" for row in [header, rule, *body])
