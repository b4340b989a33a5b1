"""What is to be run, what came of it, and the file that keeps both."""

import json
import os
from dataclasses import asdict, dataclass, field
from pathlib import Path
from typing import Any, Literal

ROOT = Path(__file__).resolve().parents[2]
RUNS_FILE = "results/benchmark/runs.json"
FORMAT = 2

Outcome = Literal["plan", "written", "assessed", "too large", "no plan found", "no plan exists",
                  "invalid plan", "failed"]
SUCCESSES = ("plan", "written", "assessed")


class UsageError(Exception):
    """The benchmark cannot start. The message says what to do."""


@dataclass
class Case:
    """One command to measure. `variant` and `number`, a seed or a repeat, tell a scenario's runs apart."""

    part: str
    scenario: str
    variant: str
    limit: float | None = None  # in seconds
    options: list[str] = field(default_factory=list)
    overrides: list[str] = field(default_factory=list)
    number: int = 1

    @property
    def name(self) -> str:
        return f"{self.part}: {self.scenario}, {self.variant} #{self.number}"


@dataclass
class Figures:
    """What is kept of a valid plan. The times are seconds on its trace; None is "not reached"."""

    objective: float
    cost: float
    bound: float
    gap: float
    width: int | None
    demands: int
    first_objective: float
    to_first_plan: float
    to_one_percent: float | None
    to_proof: float | None
    stopped_by: str
    solver: str
    notes: list[str]
    occupied_cost: float | None = None
    fibre_km: float | None = None
    served_gbps: float | None = None
    most_served_gbps: float | None = None  # by the bound, where demands may be left out
    moved: int = 0
    trace: list[list[float]] = field(default_factory=list)  # seconds, objective and bound; mostly left out
    counted_fibre_km: float | None = None
    added_cost: float | None = None  # to the occupied cost of the network in service
    over_leaderboard: int | None = None
    missed_targets: int | None = None


@dataclass
class Run:
    case: Case
    outcome: Outcome = "failed"
    message: str = ""
    seconds: float = 0
    cpu_seconds: float = 0
    peak_mb: float = 0
    file_mb: float | None = None
    plan: Figures | None = None
    first_fit: dict[str, float] | None = None  # the validator's figures for the baseline
    downtime: dict[str, float] | None = None  # "mean", "worst" and "error", in minutes a year; "demands"
    srlgs: int | None = None  # derived from a map
    forecast: dict[str, float] | None = None  # as its table has them
    date: str = ""
    machine: str = ""
    version: str = ""


@dataclass
class Results:
    runs: list[Run] = field(default_factory=list)
    baseline: list[Run] = field(default_factory=list)  # another program's runs of the same cases

    def select(self, part: str, scenario: str | None = None, variant: str | None = None) -> list[Run]:
        return [run for run in self.runs if run.case.part == part
                and scenario in (None, run.case.scenario) and variant in (None, run.case.variant)]

    def scenarios(self, part: str, variant: str | None = None) -> list[str]:
        return list(dict.fromkeys(run.case.scenario for run in self.select(part, variant=variant)))

    def is_done(self, case: Case) -> bool:
        return any(run.case == case and run.outcome != "failed" for run in self.runs)

    def baseline_of(self, case: Case) -> Run | None:
        return next((run for run in self.baseline if run.case == case), None)

    def add(self, run: Run, of_baseline: bool) -> None:
        runs = self.baseline if of_baseline else self.runs
        names = [other.case.name for other in runs]
        if run.case.name in names:
            runs[names.index(run.case.name)] = run
        else:
            runs.append(run)

    def forget(self, parts: set[str]) -> None:
        self.runs = [run for run in self.runs if run.case.part not in parts]
        self.baseline = [run for run in self.baseline if run.case.part not in parts]


def write_whole(path: Path, text: str) -> None:
    path.parent.mkdir(parents=True, exist_ok=True)
    partial = path.with_name(f"{path.name}.{os.getpid()}.partial")
    try:
        with partial.open("w", encoding="utf-8") as file:
            file.write(text)
            file.flush()
            os.fsync(file.fileno())
        partial.replace(path)
    finally:
        partial.unlink(missing_ok=True)


def save(results: Results, file: Path) -> None:
    runs, baseline = (",\n".join(json.dumps(asdict(run)) for run in side)
                      for side in (results.runs, results.baseline))
    write_whole(file, f'{{"format": {FORMAT}, "runs": [\n{runs}\n], "baseline": [\n{baseline}\n]}}\n')


def run_from(keys: dict[str, Any]) -> Run:
    keys = keys | {"case": Case(**keys["case"]), "plan": keys["plan"] and Figures(**keys["plan"])}
    return Run(**keys)


def load(file: Path) -> Results:
    if not file.exists():
        return Results()
    try:
        saved = json.loads(file.read_text(encoding="utf-8"))
        if saved["format"] != FORMAT:
            raise UsageError(f"{file} has format {saved['format']}; this script reads format {FORMAT}")
        return Results(list(map(run_from, saved["runs"])), list(map(run_from, saved.get("baseline", []))))
    except (OSError, ValueError, KeyError, TypeError) as error:
        raise UsageError(f"cannot read {file} ({error}); remove it, and run the benchmark anew") from error
