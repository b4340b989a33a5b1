"""Finds the results that cannot be right."""

from collections.abc import Iterator

from .cases import ADDING, BANDS, IN_SERVICE, kind_of
from .records import Figures, Results, Run
from .reference import best_occupied, references

TOLERANCE = 1e-7


def exceeds(value: float, most: float) -> bool:
    return value > most * (1 + TOLERANCE)


def against_reference(run: Run, plan: Figures) -> Iterator[str]:
    reference = references().get(run.case.scenario)
    cheaper = ("unserved", "modulations", "regenerators")
    if not reference or any(one.startswith(cheaper) for one in run.case.overrides):
        return
    least = reference.best if reference.proven else reference.bound
    if exceeds(least, plan.cost):
        yield f"IMPOSSIBLE COST: {plan.cost:,.1f} is below the reference's bound of {least:,.1f}"
    # A capacity or another objective changes what the bound is about.
    if set(run.case.overrides) <= {"spectrum.assign=false"} and exceeds(plan.bound, reference.best):
        yield f"FALSE BOUND: {plan.bound:,.1f} is above the reference's best cost of {reference.best:,.1f}"


def against_best_occupied(run: Run, plan: Figures) -> Iterator[str]:
    if run.case.part != "occupied":
        return
    best = best_occupied().get((run.case.scenario, BANDS[run.case.scenario]))
    if best and exceeds(plan.bound, best):
        yield f"FALSE BOUND: {plan.bound:,.1f} is above the best known occupied cost of {best:,.1f}"


def against_other_runs(run: Run, plan: Figures, results: Results) -> Iterator[str]:
    # What is left out, or in service, differs from run to run, and the bound with it.
    case = run.case
    if "unserved=allow" in case.overrides or case.variant in ADDING or kind_of(case) == IN_SERVICE:
        return
    problem = (case.scenario, case.overrides)
    objective, name = min((other.plan.objective, other.case.name) for other in results.runs
                          if other.plan and (other.case.scenario, other.case.overrides) == problem)
    if exceeds(plan.bound, objective):
        yield f"FALSE BOUND: {plan.bound:,.1f} is above the {objective:,.1f} of the plan of {name}"


def faults_of(run: Run, results: Results) -> Iterator[str]:
    if run.outcome in ("failed", "invalid plan", "no plan exists"):
        yield f"{run.outcome.upper()}: {run.message}"
    if not run.plan:
        return
    if run.plan.moved:
        yield f"MOVED: {run.plan.moved} demands in service"
    most_served = run.plan.most_served_gbps
    if run.first_fit and most_served is not None and exceeds(run.first_fit["served_gbps"], most_served):
        yield f"FALSE BOUND: first fit serves more than {most_served:,.1f} Gb/s"
    if run.plan.stopped_by == "fault":
        yield "SOLVER FAILED: " + " ".join("; ".join(run.plan.notes).split())[:400]
    yield from against_reference(run, run.plan)
    yield from against_best_occupied(run, run.plan)
    yield from against_other_runs(run, run.plan, results)


def all_faults(results: Results) -> list[str]:
    return [f"{run.case.name}: {fault}" for run in results.runs for fault in faults_of(run, results)]
