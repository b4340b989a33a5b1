"""Measures the networks that have traffic in service, two fibres or regenerators, and their plain twins."""

import json
import shutil
from pathlib import Path

from .cases import IN_SERVICE, PLAIN, kind_of, twin_of
from .job import Job
from .records import write_whole


def twin_plan(job: Job) -> Path:
    twin = twin_of(job.run.case)
    return job.shared / f"{twin.scenario}, {twin.variant}, {twin.number}.json"


def put_half_in_service(job: Job) -> None:
    """Every other served demand keeps the twin's lightpaths, so the twin's figure can still be reached."""
    if not twin_plan(job).exists():
        raise RuntimeError("the plain twin has no plan to take the lightpaths in service from")
    plan = json.loads(twin_plan(job).read_bytes())
    served = [demand for demand in plan["demands"] if demand["active"]]
    file = job.folder / "in-service.json"
    write_whole(file, json.dumps({"format": plan["format"], "demands": served[::2]}))
    job.overrides.append(f"existing={json.dumps({'file': str(file)})}")


def measure_real(job: Job) -> None:
    kind = kind_of(job.run.case)
    if kind == IN_SERVICE:
        put_half_in_service(job)
    # The baseline gets the measured program's lightpaths, so that both solve one problem.
    if job.solve() and kind == PLAIN and not job.is_baseline:
        shutil.copy(job.plan_file, twin_plan(job))
