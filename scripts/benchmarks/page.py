"""Fills the marked blocks of the two pages."""

import re
from collections import Counter
from collections.abc import Callable, Iterable
from pathlib import Path

from . import cases, comparison, details, tables
from .cells import NOT_RUN
from .contracts import contracts_table
from .faults import all_faults
from .forecast import forecast_table
from .geography import geography_table
from .records import ROOT, Results, UsageError, write_whole

Block = Callable[[Results], str]


def distinct(values: Iterable[str]) -> str:
    return "; ".join(dict.fromkeys(value for value in values if value))


def seeds_text(results: Results) -> str:
    counts = Counter((run.case.part, run.case.scenario, run.case.variant) for run in results.runs).values()
    if max(counts) == 1:
        return "Each figure is from a single run."
    seeds = str(max(counts)) if min(counts) == max(counts) else f"{min(counts)} to {max(counts)}"
    return f"Each figure is the median of {seeds} runs, with their range where they differ."


def conditions(*parts: str) -> Block:
    def block(all_results: Results) -> str:
        results = Results([run for run in all_results.runs if run.case.part in parts])
        runs = results.runs
        if not runs:
            return NOT_RUN
        programs = [run.version for run in runs] + [run.plan.solver for run in runs if run.plan]
        faults, minutes = all_faults(results), sum(run.seconds for run in runs) / 60
        return "\n".join([
            distinct([*(run.machine for run in runs), *(run.date for run in runs), *programs]) + ".",
            f"{seeds_text(results)} The measured commands took {minutes:.1f} minutes in all."
            + (f" **Faults: {len(faults)}**" if faults else " No run had a fault."),
            *(f"- {fault}" for fault in faults)])

    return block


USUAL_CONDITIONS = conditions(*(part.__name__ for part in cases.USUAL))
PAGES: dict[str, dict[str, Block]] = {
    "docs/benchmark.md": {
        "conditions": USUAL_CONDITIONS,
        "baseline": comparison.summary,
        "dense": tables.dense,
        "sparse": lambda results: tables.objectives(results, "sparse", "cost"),
        "proofs": tables.proofs,
        "occupied": tables.occupied,
        "width": lambda results: tables.objectives(results, "width", "width"),
        "rwa": tables.rwa,
        "one way": tables.one_way,
        "service": tables.service,
        "real": tables.real,
        "regenerators": lambda results: tables.objectives(results, "regenerators", "cost"),
        "money": lambda results: tables.objectives(results, "money", "cost"),
        "contracts": contracts_table,
        "cores": tables.cores,
        "availability": tables.availability,
        "geography": geography_table,
        "forecast": forecast_table,
    },
    "results/benchmark/README.md": {
        "conditions": USUAL_CONDITIONS,
        "baseline": comparison.case_by_case,
        "plans": details.every_plan,
        "flow conditions": conditions("flow"),
        "flow": details.flow,
        "writing conditions": conditions("writing"),
        "writing": details.writing,
    },
}


def filled_page(page: str, results: Results) -> str:
    text = (ROOT / page).read_text(encoding="utf-8")
    for name, block in PAGES[page].items():
        begin, end = f"<!-- begin {name} -->", f"<!-- end {name} -->"
        found = re.search(f"{begin}(.*?){end}", text, re.DOTALL)
        if not found:
            raise UsageError(f"{page} lacks the markers {begin} and {end}; put them back")
        text = f"{text[:found.start(1)]}\n{block(results)}\n{text[found.end(1):]}"
    return text


def write_pages(results: Results, root: Path) -> None:
    for page, text in [(page, filled_page(page, results)) for page in PAGES]:
        write_whole(root / page, text)
