"""The figure by which each case is judged."""

from collections.abc import Callable
from dataclasses import dataclass

from .cases import ADDING, TWO_FIBRES, kind_of
from .records import Case, Figures


@dataclass(frozen=True)
class Merit:
    name: str
    of: Callable[[Figures], float | None]
    more_is_better: bool = False
    follows_gap: bool = True  # whether the gap at which a search stops is that of this figure


def merit_of(case: Case) -> Merit:
    if "unserved=allow" in case.overrides:
        return Merit("Gb/s served", lambda plan: plan.served_gbps, more_is_better=True, follows_gap=False)
    if case.part == "real" and kind_of(case) == TWO_FIBRES:
        return Merit("twice the width", lambda plan: 2 * plan.objective)
    if case.variant == "fibres":
        return Merit("lit km", lambda plan: plan.fibre_km, follows_gap=False)
    if case.variant in ADDING:
        return Merit("added occupied cost", lambda plan: plan.added_cost, follows_gap=False)
    if case.part == "occupied" or "minimize=occupied" in case.overrides:
        return Merit("occupied cost", lambda plan: plan.occupied_cost, follows_gap=case.variant != "counted")
    is_width = case.part in ("rwa", "one_way") or "minimize=width" in case.overrides
    return Merit("width" if is_width else "cost", lambda plan: plan.objective)
