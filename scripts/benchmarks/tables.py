"""The tables of docs/benchmark.md."""

from collections.abc import Callable

from . import cases
from .cells import (NOT_RUN, Text, demands, gap, limit, of_plans, of_runs, peak, percent, seconds,
                    signed_percent, spread, table, tenths, took, whole)
from .figures import gap_between
from .merit import merit_of
from .records import Figures, Results, Run
from .reference import best_occupied

Pairs = list[tuple[Figures, Figures]]


def by_seed(first: list[Run], second: list[Run]) -> Pairs:
    return [(one.plan, two.plan) for one in first for two in second
            if one.plan and two.plan and one.case.number == two.case.number]


def saved_by_cbc(runs: list[Run]) -> str:
    if any(run.plan and not run.plan.solver for run in runs):
        return "not started"
    return of_plans(runs, lambda plan: 1 - plan.cost / plan.first_objective,
                    lambda saved: percent(saved) if saved > 1e-9 else "nothing")


def dense(results: Results) -> str:
    def row(scenario: str) -> list[str]:
        defaults, auto, path = (results.select("dense", scenario, one)
                                for one in ("defaults", "auto", "path"))
        fewer = any("listing candidates" in note for run in path if run.plan for note in run.plan.notes)
        path_gap = spread((gap_between(own.cost, best.bound) for own, best in by_seed(path, auto)), percent)
        return [scenario, demands(defaults), took(defaults), gap(defaults), limit(auto), gap(auto),
                path_gap + (", with fewer candidates" if fewer else ""), saved_by_cbc(path)]

    return table(["scenario", "demands", "defaults: s", "gap", "limit, s", "auto: gap", "path model: gap",
                  "CBC saved"], map(row, results.scenarios("dense")))


def objectives(results: Results, part: str, name: str) -> str:
    def row(scenario: str) -> list[str]:
        runs = results.select(part, scenario)
        return [scenario, demands(runs), limit(runs), took(runs),
                of_plans(runs, lambda plan: plan.objective, whole),
                of_plans(runs, lambda plan: plan.bound, whole), gap(runs), peak(runs)]

    return table(["scenario", "demands", "limit, s", "took, s", name, "bound", "gap", "peak MB"],
                 map(row, results.scenarios(part)))


def proofs(results: Results) -> str:
    def time_to_proof(runs: list[Run]) -> str:
        proven = all(run.plan and run.plan.to_proof is not None for run in runs)
        return f"{took(runs)} s" if proven else f"not in {limit(runs)} s (gap {gap(runs)})"

    times = [time_to_proof(results.select("proofs", scenario)) for scenario in results.scenarios("proofs")]
    return f"Proofs of the optimum for NSFNET's sets of 50 demands: {', '.join(times)}." if times else NOT_RUN


def occupied(results: Results) -> str:
    def row(scenario: str) -> list[str]:
        together, counted = (results.select("occupied", scenario, one) for one in ("together", "counted"))
        pairs = [(own, other.occupied_cost or 0) for own, other in by_seed(together, counted)]
        best = best_occupied().get((scenario, cases.BANDS[scenario]), 0)
        return [scenario, whole(cases.BANDS[scenario]), limit(together),
                of_plans(together, lambda plan: plan.objective, whole), gap(together),
                of_plans(together, lambda plan: plan.objective / best - 1, signed_percent) if best else "",
                of_plans(counted, lambda plan: plan.occupied_cost, whole),
                spread((gap_between(other, own.bound) for own, other in pairs), percent),
                spread((1 - own.objective / other for own, other in pairs), percent)]

    return table(["scenario", "band", "limit, s", "together", "gap", "over the best known",
                  "routes, then slots", "gap", "saved"], map(row, results.scenarios("occupied")))


def rwa(results: Results) -> str:
    runs = results.select("rwa")
    if not runs:
        return NOT_RUN
    over = [run.plan.over_leaderboard for run in runs if run.plan and run.plan.over_leaderboard is not None]
    above = [slots for slots in over if slots > 0]
    instances, below = len(results.scenarios("rwa")), sum(slots < 0 for slots in over)
    return (f"In {len(runs)} runs of up to {limit(runs)} s on {instances} public min-RWA instances, the "
            f"width is below the leaderboard's in {below}, equal in {over.count(0)}, and above it "
            f"in {len(above)}" + (f", by at most {max(above)}." if above else "."))


def one_way(results: Results) -> str:
    def row(scenario: str) -> list[str]:
        runs = results.select("one_way", scenario)
        return [scenario.partition(".")[0], demands(runs), took(runs),
                of_plans(runs, lambda plan: plan.objective - (plan.over_leaderboard or 0), whole),
                of_plans(runs, lambda plan: plan.objective, whole),
                of_plans(runs, lambda plan: plan.bound, whole)]

    return table(["instance", "requests", "took, s", "leaderboard", "width", "bound"],
                 map(row, results.scenarios("one_way")))


def service(results: Results) -> str:
    def row(runs: list[Run], measure: str, own: Callable[[Figures], float | None], key: str,
            best: Callable[[Figures], float | None] | None, text: Text) -> list[str]:
        def over_best(run: Run, value: float | None) -> float | None:
            reference = best(run.plan) if best and run.plan else 1
            return value / reference if value is not None and reference else None

        left_out = max((run.first_fit or {}).get("unserved_gbps", 0) for run in runs)
        return [runs[0].case.scenario, measure, took(runs),
                of_runs(runs, lambda run: over_best(run, own(run.plan) if run.plan else None), text),
                of_runs(runs, lambda run: over_best(run, (run.first_fit or {}).get(key)), text)
                + (f", with {whole(left_out)} Gb/s left out" if left_out and key != "served_gbps" else "")]

    def groups(variant: str) -> list[list[Run]]:
        return [results.select("service", one, variant) for one in results.scenarios("service", variant)]

    rows = [*(row(runs, "Fibres as needed: lit km, of what eonplan's counted loads need",
                  lambda plan: plan.fibre_km, "fibre_km", lambda plan: plan.counted_fibre_km, percent)
              for runs in groups("fibres")),
            *(row(runs, "One fibre: traffic served, of the bound",
                  lambda plan: plan.served_gbps, "served_gbps", lambda plan: plan.most_served_gbps, percent)
              for runs in groups("served")),
            *(row(runs, f"{cases.ADDED_DEMANDS} more demands, `minimize: {objective}`: added occupied cost",
                  lambda plan: plan.added_cost, "added_cost", None, whole)
              for variant, objective in cases.ADDING.items() for runs in groups(variant))]
    return table(["scenario", "case", "took, s", "eonplan", "first fit"], rows, text_columns=2)


def real(results: Results) -> str:
    def row(scenario: str, variant: str) -> list[str]:
        runs = results.select("real", scenario, variant)
        case, twin = runs[0].case, cases.twin_of(runs[0].case)
        merit, twin_merit = merit_of(case), merit_of(twin)
        pairs = by_seed(runs, results.select("real", scenario, twin.variant)) if case != twin else []
        figures = [(merit.of(own), twin_merit.of(plain)) for own, plain in pairs]
        changes = [own / plain - 1 for own, plain in figures if own is not None and plain]
        return [scenario, cases.kind_of(case), merit.name, limit(runs), of_plans(runs, merit.of, whole),
                spread(changes, signed_percent)]

    keys = dict.fromkeys((run.case.scenario, run.case.variant) for run in results.select("real"))
    return table(["scenario", "network", "figure", "limit, s", "value", "against plain"],
                 (row(*key) for key in keys), text_columns=3)


def speed_up(one: Figures, two: Figures, of_bound: bool) -> float | None:
    """The ratio of the times at which the two runs first had what both ended with."""
    close = 1e-4  # a run that has all but converged gets its last digits by chance
    level = min(one.bound, two.bound) * (1 - close) if of_bound else max(one.objective, two.objective)
    first, second = (next((time for time, objective, bound in plan.trace
                           if (bound >= level if of_bound else objective <= level * (1 + close))), None)
                     for plan in (one, two))
    return first / second if first and second else None


def cores(results: Results) -> str:
    def row(scenario: str) -> list[str]:
        one, two = (results.select("cores", scenario, variant) for variant in ("one", "two"))
        objective = "occupied" if "minimize=occupied" in one[0].case.overrides else "cost"
        return [scenario, objective, limit(one), gap(one), gap(two),
                *(spread((speed_up(*pair, of_bound) for pair in by_seed(one, two)), "{:.2f}".format)
                  for of_bound in (True, False)),
                of_runs(two, lambda run: run.cpu_seconds / run.seconds, "{:.2f}".format)]

    return table(["scenario", "objective", "limit, s", "gap: one core", "two", "speed-up: bound", "search",
                  "cores busy"], map(row, results.scenarios("cores", "one")), text_columns=2)


def availability(results: Results) -> str:
    def row(scenario: str) -> list[str]:
        runs = results.select("availability", scenario)

        def figure(key: str, text: Text) -> str:
            return of_runs(runs, lambda run: (run.downtime or {}).get(key), text)

        return [scenario, figure("demands", whole), of_runs(runs, lambda run: run.seconds, seconds),
                peak(runs), *(figure(key, tenths) for key in ("mean", "worst", "error"))]

    return table(["scenario", "demands", "took, s", "peak MB", "mean downtime", "worst", "error at most"],
                 map(row, results.scenarios("availability")))
