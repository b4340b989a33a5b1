"""Turns a case into a run."""

import datetime
import json
import shutil
import subprocess
import tempfile
from pathlib import Path

from . import machine, samples
from .contracts import measure_contracts
from .forecast import measure_forecast
from .geography import measure_geography
from .job import Job
from .process import execute
from .real import measure_real
from .records import Case, Run
from .service import measure_service

WRITING_SECONDS = 900
MINUTES_A_YEAR = 525_600


def measure_rwa(job: Job) -> None:
    if job.solve() and (plan := job.run.plan):
        plan.over_leaderboard = round(plan.objective) - samples.best_widths()[job.run.case.scenario]


def measure_one_way(job: Job) -> None:
    name, imported = job.run.case.scenario, str(job.folder / "imported.yaml")
    job.scenario = str(samples.ONE_WAY_FOLDER / f"{name}.txt")
    job.require("import", [], "-o", imported)
    job.scenario = imported
    if job.solve() and (plan := job.run.plan):
        plan.over_leaderboard = round(plan.objective) - samples.best_one_way_widths()[name]


def measure_availability(job: Job) -> None:
    """The plan is made first, and only its assessment is measured."""
    job.require("solve", job.overrides, *job.options, "-o", str(job.plan_file))
    assessed = job.eonplan("availability", job.overrides, str(job.plan_file), "--json")
    job.take_measures(assessed)
    if assessed.code == 0:
        result = json.loads(assessed.stdout)
        error = max(demand["error_bound"] for demand in result["demands"])
        job.run.downtime = {"mean": result["mean_downtime_minutes"],
                            "worst": result["worst_downtime_minutes"],
                            "error": error * MINUTES_A_YEAR, "demands": len(result["demands"])}
        job.run.outcome = "assessed"


def measure_writing(job: Job) -> None:
    model, data = job.folder / "flow.mps", str(job.folder / "flow.dat")
    if job.run.case.variant == "glpsol":
        job.run.version = machine.first_line("glpsol", "--version")
        job.require("generate", [], "--formulation", "flow", "-o", data)
        command = ["glpsol", "-m", "models/flow.mod", "-d", data, "--check", "--wfreemps", str(model)]
        written = execute(command, job.folder, WRITING_SECONDS)
    else:
        written = job.eonplan("generate", [], "--formulation", "flow", "-o", str(model))
    job.take_measures(written)
    if written.code == 0:
        job.run.file_mb = round(model.stat().st_size / 1e6, 1)
        job.run.outcome = "written"


MEASURES = {"service": measure_service, "real": measure_real, "rwa": measure_rwa, "one_way": measure_one_way,
            "availability": measure_availability, "writing": measure_writing, "geography": measure_geography,
            "forecast": measure_forecast, "contracts": measure_contracts}


class Bench:
    def __init__(self, program: Path, scratch: Path, is_baseline: bool = False) -> None:
        # A copy, so that a build in the meantime cannot change what is measured.
        self.program = str(shutil.copy(program, scratch / ("baseline" if is_baseline else "eonplan")))
        self.scratch, self.is_baseline = scratch, is_baseline
        self.machine = machine.hardware()
        self.version = machine.eonplan_version(self.program, is_baseline)

    def measure(self, case: Case) -> Run:
        """Whatever goes wrong becomes the run's outcome, so that the benchmark goes on."""
        run = Run(case, date=datetime.date.today().isoformat(), machine=self.machine, version=self.version)
        with tempfile.TemporaryDirectory(dir=self.scratch) as folder:
            try:
                job = Job(self.program, run, Path(folder), self.scratch, self.is_baseline)
                MEASURES.get(case.part, Job.solve)(job)
            except subprocess.TimeoutExpired as error:
                run.outcome, run.message = "failed", f"killed after {error.timeout:g} s"
            except Exception as error:
                run.outcome, run.message = "failed", f"{type(error).__name__}: {error}"
        for private in (self.scratch, samples.FOLDER, samples.ONE_WAY_FOLDER):
            run.message = run.message.replace(f"{private}/", "")
        run.message = " ".join(run.message.split())[:400]
        return run
