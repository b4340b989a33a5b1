"""A plan as another tool's files."""

import json
import os
import tempfile
from collections.abc import Callable, Iterable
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

        def write(place: FileName, is_news: Callable[[str], bool]) -> list[Path]:
            printed = run_program([*arguments, f"--output={os.fspath(place)}", *inputs], is_news=is_news)
            return _files_in(json.loads(printed), not measure)

        # The program may be given a copy of the scenario, and then cannot guard the files behind it.
        target = Path(output).resolve()
        if at_risk := [file for file in scenario._origin.files if file.is_relative_to(target)]:
            with tempfile.TemporaryDirectory(prefix="eonplan-") as scratch:
                trial = Path(scratch, target.name)
                for file in write(trial, lambda _: False):
                    if (real := target / file.relative_to(trial)) in at_risk:
                        raise InputError(f"{real}: the scenario was read from that file; choose another output")
        return write(output, lambda note: note not in known_notes)


def _as_arguments(scenario: Scenario, spool: Spool) -> tuple[list[str], list[str]]:
    """Its own file if that still reads the same, or else a copy; and the notes that reading it gives."""
    yaml, origin = core_of(scenario).yaml(), scenario._origin
    if origin.file is not None:
        try:
            again = _core.Scenario.load(origin.file, list(origin.assignments))
            if again.yaml() == yaml:
                return [*(f"--set={one}" for one in origin.assignments), "--", str(origin.file)], again.notes()
        except Error:
            pass  # the file has changed or gone, so the copy stands in
    copy = spool.write(yaml, "scenario")
    return ["--", str(copy)], _core.Scenario.load(copy, []).notes()


def _files_in(printed: Record, with_network: bool) -> list[Path]:
    """Requests for the user's own topology and equipment come without those two."""
    if "files" in printed:
        return [Path(name) for name in printed["files"]]
    network = [printed["topology"], printed["equipment"]] if with_network else []
    files = [Path(printed["folder"], name) for name in [*network, *printed["requests"]]]
    return files + (_files_in(printed["original"], False) if printed.get("original") else [])
