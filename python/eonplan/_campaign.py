"""Many runs, with their tables and plots."""

import json
import os
import threading
from collections import Counter
from collections.abc import Callable, Iterable, Mapping
from pathlib import Path
from typing import Any, Literal, overload

from ._checks import Answer
from ._errors import InputError, show_notes
from ._plan import Plan
from ._program import run_program
from ._scenario import Overrides, Scenario
from ._spool import Spool, spooling
from ._values import FileName, Record, as_json, plain, require_function


class Results(Answer):
    """What a campaign's folder holds. It prints as the summary, and is true once every run has a row.

    Attributes:
        rows: A record for each finished run, with the columns of results.csv.
        groups: A record for each row of the summary, with the statistics of each measure.
        unfinished: How many have no row yet: they are queued on Slurm, or the campaign was stopped.
        folder: Where the tables, plots and runs are.
    """

    def __init__(self, folder: Path, json_text: str) -> None:
        keys = json.loads(json_text)
        summary = folder / "summary.md"
        text = summary.read_text(encoding="utf-8") if keys["rows"] and summary.exists() else ""
        left = f"\n{keys['unfinished']} unfinished" if keys["unfinished"] else ""
        super().__init__((text + left).strip(), json_text)
        self.rows: list[Record] = keys["rows"]
        self.groups: list[Record] = keys["groups"]
        self.unfinished: int = keys["unfinished"]
        self.folder = folder

    def plan(self, row: Mapping[str, Any]) -> Plan:
        """The plan of one of the rows, with its scenario. Raises InputError if that run has none."""
        run = self.folder / "runs" / row["run"]
        if not (run / "plan.json").exists():
            raise InputError(f"the run {row['run']} has no plan; its status is {row['status']}")
        return Plan.load(run / "plan.json", Scenario.load(run / "scenario.yaml"))

    def __bool__(self) -> bool:
        return self.unfinished == 0


class DryRun(Answer):
    """What a campaign would do.

    Attributes:
        runs: A record for each run, with its title, time_limit, threads and status.
        to_do: How many of them are still to do.
        longest_seconds: By their time limits; None if one has no limit.
    """

    def __init__(self, json_text: str) -> None:
        keys = json.loads(json_text)
        self.runs: list[Record] = keys["runs"]
        self.to_do: int = keys["to_do"]
        self.longest_seconds: float | None = keys["longest_seconds"]
        lines = [f"{run['title']}: {run['status']}" for run in self.runs]
        super().__init__("\n".join([*lines, f"{self.to_do} of {len(self.runs)} to do"]), json_text)


@overload
def campaign(
    source: FileName | Mapping[str, Any], folder: FileName, *, dry_run: Literal[False] = False,
    overrides: Overrides | None = None, jobs: int | None = None, retry_failed: bool = False,
    slurm: bool = False, sbatch: str | Iterable[str] = (), progress: Callable[[str], object] | None = None,
    stop: threading.Event | None = None,
) -> Results:
    ...


@overload
def campaign(
    source: FileName | Mapping[str, Any], folder: FileName | None = None, *, dry_run: Literal[True],
    overrides: Overrides | None = None, jobs: int | None = None, retry_failed: bool = False,
    slurm: bool = False, sbatch: str | Iterable[str] = (),
) -> DryRun:
    ...


def campaign(
    source: FileName | Mapping[str, Any], folder: FileName | None = None, *, dry_run: bool = False,
    overrides: Overrides | None = None, jobs: int | None = None, retry_failed: bool = False,
    slurm: bool = False, sbatch: str | Iterable[str] = (), progress: Callable[[str], object] | None = None,
    stop: threading.Event | None = None,
) -> Results | DryRun:
    """Runs scenarios times a matrix of options, and writes tables and plots, as `eonplan campaign` does.

    Runs that are finished in the folder are not repeated. Ctrl-C ends the runs and raises KeyboardInterrupt;
    the same call then finishes the rest.

    Args:
        source: A campaign's file, or a dict of its keys. In a dict, a Scenario may stand for a file, and
            paths are relative to the working directory.
        folder: For the results. Only a dry run can do without.
        dry_run: Only check and list the runs.
        overrides: The program's --set, as a dict: {"time_limit": 600, "demands.seed": [1, 2]}.
        jobs: Runs at a time; by default, as many as the cores allow.
        retry_failed: Also repeat the runs that crashed, overran or found no plan.
        slurm: Submit the unfinished runs and return; a later call gathers them.
        sbatch: Long options for sbatch: ["--constraint=avx2"].
        progress: Called on this thread with a line of text as each run ends; `print` will do.
        stop: Set it, from another thread or from `progress`, to get the rows so far.
    """
    if folder is None and not dry_run:
        raise InputError("give the folder for the results, or list the runs with dry_run=True")
    require_function(progress)
    flags = {"--dry-run": dry_run, "--retry-failed": retry_failed, "--slurm": slurm}
    arguments = ["campaign", "--json", *(flag for flag, raised in flags.items() if raised)]
    arguments += [f"--sbatch={option}" for option in ([sbatch] if isinstance(sbatch, str) else sbatch)]
    arguments += [] if jobs is None else [f"--jobs={jobs}"]
    arguments += [] if folder is None else [f"--output={os.fspath(folder)}"]
    with spooling() as spool:
        arguments += [f"--set={assignment}" for assignment in spool.assignments(overrides)]
        file = _spooled(source, spool) if isinstance(source, Mapping) else source
        printed = run_program([*arguments, "--", os.fspath(file)], spool.warn, progress, stop)
    if dry_run or folder is None:
        return DryRun(printed)
    results = Results(Path(folder).absolute(), printed)
    if failed := sum(row["status"] in ("not_found", "timeout", "failed") for row in results.rows):
        show_notes([f"{failed} of {len(results.rows)} runs failed or found no plan; their rows say why"])
    return results


def _spooled(keys: Mapping[str, Any], spool: Spool) -> Path:
    """The campaign as a file. That lies elsewhere, so its scenarios' paths become absolute."""
    listed = keys.get("scenarios")
    if listed is not None:
        is_one = isinstance(listed, str | Mapping) or not isinstance(listed, Iterable)
        items = [listed] if is_one else listed
        entries = [dict(item) if isinstance(item, Mapping) else {"file": item} for item in items]
        files = [entry.get("file") for entry in entries]
        stems = Counter(Path(file).stem for file in files if isinstance(file, str | os.PathLike))
        for entry, file in zip(entries, files):
            if isinstance(file, Scenario):
                entry.setdefault("name", file.name)
                entry["file"] = spool.write(file.to_yaml(), f"the scenario {file.name}")
            elif isinstance(file, str | os.PathLike):
                entry.setdefault("name", os.fspath(file) if stems[Path(file).stem] > 1 else None)
                entry["file"] = Path(file).absolute()
        keys = {**keys, "scenarios": entries}
    return spool.write(as_json(plain({"name": "campaign", **keys})), "campaign")
