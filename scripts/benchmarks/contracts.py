"""Measures what diverse pairs and enforced targets cost."""

import re

from .cases import CONTRACTS
from .cells import gap, of_plans, of_runs, signed_percent, table, took, whole
from .job import Job
from .records import ROOT, Results

PAIRS = 50
TARGET = 0.99999


def measure_contracts(job: Job) -> None:
    """Each pair is two neighbours in the file's list of demands, and every third demand has the target."""
    text = (ROOT / job.scenario).read_text(encoding="utf-8")
    ids = [f"{ends[0]}-{ends[1]}" for ends in re.findall(r"\{from: (\w+), to: (\w+), gbps", text)]
    variant, step = job.run.case.variant.partition(", ")[2], len(ids) // PAIRS
    if variant != "plain":
        job.overrides += [f"demands.{ids[step * n + k]}.diverse=pair-{n}"
                          for n in range(PAIRS) for k in (0, 1)]
    if variant == "targets enforced":
        job.overrides.append("availability.enforce=true")
    if variant == "those dedicated":
        job.overrides += [f"demands.{one}.protection=dedicated" for one in ids[::3]]
    job.overrides += [f"demands.{one}.min_availability={TARGET}" for one in ids[::3]]
    job.solve()


def contracts_table(results: Results) -> str:
    def row(objective: str, variant: str) -> list[str]:
        runs = results.select("contracts", variant=f"{objective}, {variant}")
        plain = results.select("contracts", variant=f"{objective}, plain")[0].plan
        return [objective, variant, took(runs), of_plans(runs, lambda plan: plan.objective, whole), gap(runs),
                of_plans(runs, lambda plan: plan.objective / plain.objective - 1 if plain else None,
                         signed_percent),
                of_plans(runs, lambda plan: plan.occupied_cost, whole),
                of_runs(runs, lambda run: run.plan.missed_targets if run.plan else None, whole)]

    rows = (row(objective, variant) for objective in ("cost", "occupied") for variant in CONTRACTS
            if results.select("contracts", variant=f"{objective}, plain"))
    return table(["objective", "case", "took, s", "value", "gap", "against plain", "occupied cost",
                  "targets missed"], rows, 2)
