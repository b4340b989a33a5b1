"""The commands of one run."""

import json
import re
import shutil
from pathlib import Path

from . import samples
from .figures import Json, figures_of
from .process import Finished, execute
from .records import ROOT, Outcome, Run

KEPT = ROOT / "build/benchmark"
OUTCOME_OF_EXIT: dict[int, Outcome] = {3: "no plan exists", 4: "no plan found"}
GRACE_SECONDS = 120


class Job:
    def __init__(self, program: str, run: Run, folder: Path, shared: Path, is_baseline: bool) -> None:
        """`folder` is this run's own, and `shared` lasts for all runs of both programs."""
        case = run.case
        self.program, self.run, self.folder = program, run, folder
        self.shared, self.is_baseline = shared, is_baseline
        self.scenario = f"{samples.FOLDER if case.part == 'rwa' else 'configs'}/{case.scenario}.yaml"
        self.overrides = list(case.overrides)
        self.options = [*case.options, "--seed", str(case.number), "--time-limit", str(case.limit)]
        self.plan_file = folder / "plan.json"

    def eonplan(self, command: str, overrides: list[str], *more: str) -> Finished:
        settings = (word for override in overrides for word in ("--set", override))
        return execute([self.program, command, self.scenario, *more, *settings], self.folder,
                       (self.run.case.limit or 0) + GRACE_SECONDS)

    def require(self, command: str, overrides: list[str], *more: str) -> str:
        """For a step that is not measured. Returns its output."""
        finished = self.eonplan(command, overrides, *more)
        if finished.code != 0:
            raise RuntimeError(f"`eonplan {command}` gave exit {finished.code}: {finished.complaint()}")
        return finished.stdout

    def take_measures(self, finished: Finished) -> None:
        self.run.seconds = round(finished.seconds, 4)
        self.run.cpu_seconds = round(finished.cpu_seconds, 2)
        self.run.peak_mb = round(finished.peak_mb, 1)
        if finished.code != 0:
            self.run.message = f"exit {finished.code}: {finished.complaint()}"

    def solve(self) -> Json | None:
        """Returns what the validator says of the plan, if that is valid."""
        solved = self.eonplan("solve", self.overrides, *self.options, "--quiet", "-o", str(self.plan_file))
        self.take_measures(solved)
        if solved.code == 0:
            return self.validate()
        too_large = solved.code == 2 and "too large" in solved.stderr
        self.run.outcome = "too large" if too_large else OUTCOME_OF_EXIT.get(solved.code, "failed")
        return None

    def validate(self) -> Json | None:
        run = self.run
        checked = self.eonplan("validate", self.overrides, str(self.plan_file), "--json")
        if checked.code == 0:
            validation: Json = json.loads(checked.stdout)
            plan = json.loads(self.plan_file.read_bytes())
            run.plan = figures_of(plan, validation, with_trace=run.case.part == "cores")
            run.outcome = "plan"
            return validation
        run.outcome = "invalid plan"
        name = f"baseline {run.case.name}" if self.is_baseline else run.case.name
        kept = KEPT / (re.sub(r"\W+", "-", name) + ".json")
        KEPT.mkdir(parents=True, exist_ok=True)
        shutil.copy(self.plan_file, kept)
        run.message = f"`eonplan validate` gave exit {checked.code} for {kept.relative_to(ROOT)}"
        return None
