"""A plan as another tool's files."""

import json
import os
import tempfile
from collections.abc import Callable, Iterable
from contextlib import suppress
from pathlib import Path
from typing import Any, Literal

from . import _core
from ._errors import Error, InputError
from ._plan import Plan
from ._program import run_program
from ._scenario import Scenario, core_of
from ._spool import Spool, spooling
from ._values import FileName, Record, risk_names


def export(
    scenario: Scenario,
    plan: Plan | FileName | None,
    output: FileName,
    *,
    to: Literal["gnpy", "geojson"],
    fail: str | Iterable[Any] = (),
    few_failures: bool = False,
    measure: bool = False,
) -> list[Path]:
    """Writes a plan for GNPy, or as GeoJSON for a GIS, as `eonplan export` does. Returns the files written.

    Raises InvalidPlan if the plan breaks a rule. No file that the scenario was read from is replaced.

    Args:
        scenario: Requests that run on GNPy's original files need one that came from Scenario.load().
        plan: A Plan or its file; None only with `measure`.
        output: A folder, which is made if absent; or for GeoJSON, one file that ends in .geojson.
        fail: For GNPy, write the requests of only these failures, named as for validate().
        few_failures: For GNPy, write only enough failures to light every backup once.
        measure: Write requests that have GNPy measure each link, in place of a plan's.
    """
    if plan is None and not measure:
        raise InputError("give a plan, or measure=True")
    flags = {"--few-failures": few_failures, "--measure": measure}
    arguments = ["export", "--json", f"--to={to}", *(flag for flag, raised in flags.items() if raised)]
    arguments += [f"--fail={risk}" for risk in risk_names(fail)]
    with spooling() as spool:
        inputs, known_notes = _as_arguments(scenario, spool)
        if plan is not None:
            inputs.append(os.fspath(spool.write(plan.to_json(), "plan") if isinstance(plan, Plan) else plan))

        def write(place: FileName, on_note: Callable[[str], object]) -> list[Path]:
            printed = run_program([*arguments, f"--output={os.fspath(place)}", *inputs], on_note)
            return _files_in(json.loads(printed), not measure)

        _refuse_overwriting(scenario, Path(output).resolve(), lambda place: write(place, lambda _: None))
        return write(output, lambda note: None if note in known_notes else spool.warn(note))


def _refuse_overwriting(scenario: Scenario, output: Path, write: Callable[[Path], list[Path]]) -> None:
    """The program cannot guard the files behind a copy. If any is at the output, a trial shows its fate."""
    at_risk = [file for file in scenario._origin.files if file.is_relative_to(output)]
    if not at_risk:
        return
    with tempfile.TemporaryDirectory(prefix="eonplan-") as scratch:
        trial = Path(scratch, output.name)
        for file in write(trial):
            if (real := output / file.relative_to(trial)) in at_risk:
                raise InputError(f"{real}: the scenario was read from that file; choose another output")


def _as_arguments(scenario: Scenario, spool: Spool) -> tuple[list[str], list[str]]:
    """Its own file if that still reads the same, or else a copy; and the notes that reading it gives."""
    yaml, origin = core_of(scenario).yaml(), scenario._origin
    if origin.file is not None:
        with suppress(Error):
            again = _core.Scenario.load(origin.file, list(origin.assignments))
            if again.yaml() == yaml:
                options = [f"--set={assignment}" for assignment in origin.assignments]
                return [*options, "--", str(origin.file)], again.notes()
    copy = spool.write(yaml, "scenario")
    return ["--", str(copy)], _core.Scenario.load(copy, []).notes()


def _files_in(printed: Record, with_network: bool) -> list[Path]:
    """Requests for the user's own topology and equipment come without those two."""
    if "files" in printed:
        return [Path(name) for name in printed["files"]]
    network = [printed["topology"], printed["equipment"]] if with_network else []
    files = [Path(printed["folder"], name) for name in [*network, *printed["requests"]]]
    return files + (_files_in(printed["original"], False) if printed.get("original") else [])
