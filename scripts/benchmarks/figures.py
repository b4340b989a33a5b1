"""Reads the benchmark's figures from a plan."""

from typing import Any

from .records import Figures

PROVEN_GAP = 1e-9

Json = dict[str, Any]


def gap_between(objective: float, bound: float) -> float:
    return max(0.0, (objective - bound) / objective) if objective > 0 else 0.0


def figures_of(plan: Json, validation: Json, with_trace: bool) -> Figures:
    """Cost, width and loads are the validator's; the rest only the planner knows."""
    points = [point for point in plan["trace"] if point.get("objective") is not None]
    gaps: list[tuple[float, float]] = [
        (point["seconds"], gap_between(point["objective"], point.get("lower_bound") or 0))
        for point in points]

    def time_to(wanted: float) -> float | None:
        return next((seconds for seconds, gap in gaps if gap <= wanted), None)

    proven = plan["status"] == "optimal"
    # The benchmark's demands have no priorities, so a weight is in Gb/s.
    offered = validation.get("served_gbps", 0) + validation.get("unserved_gbps", 0)
    unserved_bound = plan.get("unserved_bound")
    return Figures(
        objective=validation["objective"],
        cost=validation["cost"],
        bound=plan["lower_bound"],
        gap=plan["gap"],
        width=validation["width"],
        demands=len(plan["demands"]),
        first_objective=points[0]["objective"],
        to_first_plan=points[0]["seconds"],
        to_one_percent=time_to(0.01) if unserved_bound is None else None,
        to_proof=time_to(PROVEN_GAP) if proven else None,
        stopped_by=plan.get("stopped_by", ""),
        solver=plan.get("solver", ""),
        notes=plan.get("notes", []),
        missed_targets=plan.get("missed_targets"),
        # A baseline from the first release states none of these.
        occupied_cost=validation.get("occupied_cost"),
        fibre_km=validation.get("fibre_km"),
        served_gbps=validation.get("served_gbps", 0),
        most_served_gbps=None if unserved_bound is None else offered - unserved_bound,
        moved=len(validation["changes"]["moved"]) if validation.get("changes") else 0,
        trace=[[round(point["seconds"], 4), point["objective"], point.get("lower_bound") or 0]
               for point in points if with_trace])
