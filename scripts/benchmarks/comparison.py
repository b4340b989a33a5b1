"""The measured program beside the baseline, case by case."""

from collections import Counter
from dataclasses import dataclass
from statistics import median
from typing import Literal

from .cells import gap, of_plans, signed_percent, table, took, whole
from .merit import merit_of
from .records import SUCCESSES, Results, Run

NO_BASELINE = "No baseline has been run."
# Smaller differences are taken for noise.
LEAST_CHANGE = 0.003
LEAST_TIME_RATIO = 1.3
LEAST_SECONDS = 0.2

Better = Literal["this", "baseline", "level", "neither"]


def by_advantage(advantage: float, least: float) -> Better:
    return "level" if abs(advantage) <= least else "this" if advantage > 0 else "baseline"


@dataclass
class Pairing:
    """Both programs' runs of one case, with the same seeds."""

    own: list[Run]
    baseline: list[Run]

    def change(self) -> float | None:
        """Of the median figure, as a part of the baseline's."""
        merit = merit_of(self.own[0].case)
        if not all(run.plan for run in self.own + self.baseline):
            return None
        own, other = (median(merit.of(run.plan) or 0 for run in runs if run.plan)
                      for runs in (self.own, self.baseline))
        return own / other - 1 if other else float(own > 0)

    def by_plans(self) -> Better:
        merit, change = merit_of(self.own[0].case), self.change()
        if change is None:
            return "level"
        # Where a search stops within the gap that it was asked for is chance.
        if merit.follows_gap and all(run.plan and run.plan.stopped_by in ("gap", "proof")
                                     for run in self.own + self.baseline):
            return "level"
        better = by_advantage(change if merit.more_is_better else -change, LEAST_CHANGE)
        if better != "level" or not merit.follows_gap:
            return better
        own, other = (median(run.plan.gap for run in runs if run.plan) for runs in (self.own, self.baseline))
        return by_advantage(other - own, LEAST_CHANGE)

    def by_seconds(self) -> Better:
        own, other = (median(run.seconds for run in runs) for runs in (self.own, self.baseline))
        return by_advantage(other - own, max(LEAST_SECONDS, (LEAST_TIME_RATIO - 1) * min(own, other)))

    def better(self) -> tuple[Better, str]:
        """Which is better, and in what, unless that is the figure."""
        own, other = (sum(run.outcome in SUCCESSES for run in runs) for runs in (self.own, self.baseline))
        if own != other:
            return by_advantage(own - other, 0), ""
        if own == 0:
            return "neither", ""
        if (better := self.by_plans()) != "level":
            return better, "" if abs(self.change() or 0) > LEAST_CHANGE else ", in gap"
        better = self.by_seconds()
        return better, "" if better == "level" else ", in time"


def pairings(results: Results) -> list[Pairing]:
    found: dict[tuple[str, str, str], Pairing] = {}
    for run in results.runs:
        if other := results.baseline_of(run.case):
            pairing = found.setdefault((run.case.part, run.case.scenario, run.case.variant), Pairing([], []))
            pairing.own.append(run)
            pairing.baseline.append(other)
    return list(found.values())


def case_by_case(results: Results) -> str:
    def row(pairing: Pairing) -> list[str]:
        case, sides, change = pairing.own[0].case, (pairing.own, pairing.baseline), pairing.change()
        merit = merit_of(case)
        if any(run.outcome in ("written", "assessed") for runs in sides for run in runs):
            failures = [next((run.outcome for run in runs if run.outcome not in SUCCESSES), "")
                        for runs in sides]
            figures = ["", *failures, "", "", ""]
        else:
            figures = [merit.name, *(of_plans(runs, merit.of, whole) for runs in sides),
                       "" if change is None else signed_percent(change), *map(gap, sides)]
        return [case.part, case.scenario, case.variant, *figures, *map(took, sides),
                "".join(pairing.better())]

    header = ["part", "scenario", "case", "figure", "this", "baseline", "change", "gap", "baseline's",
              "took, s", "baseline's", "better"]
    rows = [row(pairing) for pairing in pairings(results)]
    return table(header, rows, text_columns=4) if rows else NO_BASELINE


def summary(results: Results) -> str:
    found = pairings(results)
    if not found:
        return NO_BASELINE
    versions = " and ".join(dict.fromkeys(run.version for pairing in found for run in pairing.baseline))
    counts = Counter(pairing.better()[0] for pairing in found)
    return (f"Beside the baseline, {versions}, this build is better in {counts['this']} of {len(found)} "
            f"cases, level in {counts['level']} and worse in {counts['baseline']}"
            + (f"; both fail in {counts['neither']}." if counts["neither"] else "."))
