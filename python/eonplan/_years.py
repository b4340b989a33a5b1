"""Planning year on year, and the work from one plan to another."""

import threading
from collections.abc import Callable
from pathlib import Path
from typing import Literal

from . import _core
from ._checks import Answer, core_plan
from ._errors import InputError, show_notes
from ._plan import Plan
from ._scenario import Scenario, core_of
from ._solving import Progress, listener_for
from ._values import FileName, Record, option_texts, plain


class Forecast(Answer):
    """What forecast() planned. It is true if all its years are done.

    Attributes:
        folder: Where its files are.
        complete: False if it was stopped.
        years: A record for each year that is done, with its gbps, unserved_gbps and spend.
        purchases: A record for each item to buy, with its year and place.
        links: A record for each link, with the years lights_fibre_in and runs_out_in.
    """

    def __init__(self, text: str, json_text: str, folder: Path) -> None:
        super().__init__(text, json_text)
        keys = self.to_dict()
        self.folder = folder
        self.complete: bool = keys["complete"]
        self.years: list[Record] = keys["years"]
        self.purchases: list[Record] = [
            {"year": year["year"], **row} for year in self.years for row in year.pop("purchases")
        ]
        self.links: list[Record] = keys["links"]

    def plan(self, year: int) -> Plan:
        """That year's plan, with its scenario."""
        if all(done["year"] != year for done in self.years):
            raise InputError(f"the forecast has no plan for {year!r}")
        return Plan.load(self.folder / f"{year}.json", Scenario.load(self.folder / f"{year}.yaml"))

    def __bool__(self) -> bool:
        return self.complete


class WorkOrder(Answer):
    """What diff() found.

    Attributes:
        lightpaths: A record for each that differs, in the order of the work, with the paths before and after.
        steps: The same as the workbook's flat rows, one for each step.
        services: A record for each service that is added, released or moved to another demand.
        bill: A record for each item at each place whose quantity or price differs.
        hits: The ids of the demands whose traffic is hit.
        breaks: Those of them that are down until a later step.
    """

    def __init__(self, before: _core.Plan, after: _core.Plan) -> None:
        text, json_text, columns, rows = _core.diff(before, after)
        super().__init__(text, json_text)
        keys = self.to_dict()
        self._plans = before, after
        self.lightpaths: list[Record] = keys["lightpaths"]
        self.steps: list[Record] = [dict(zip(columns, plain(row))) for row in rows]
        self.services: list[Record] = keys["services"]
        self.bill: list[Record] = keys["bill"]
        self.hits: list[str] = keys["hits"]
        self.breaks: list[str] = keys["breaks"]

    def save_workbook(self, file: FileName) -> None:
        """Writes the steps, the services and the bill as an .xlsx file, whole or not at all."""
        _core.write_work_order(*self._plans, file)


def forecast(
    scenario: Scenario,
    folder: FileName,
    *,
    afresh: bool = False,
    method: Literal["auto", "flow", "compact", "path", "channel"] = "auto",
    time_limit: float | None = None,
    work_limit: int | None = None,
    gap: float | str | None = None,
    threads: int | None = None,
    seed: int | None = None,
    candidates: int | Literal["all"] | None = None,
    solver: str | None = None,
    start: Literal["greedy", "search", "none"] | None = None,
    progress: Callable[[Progress], object] | None = None,
    stop: threading.Event | None = None,
) -> Forecast:
    """Plans each of the scenario's `years` on top of the last, and writes the files of `eonplan forecast`.

    Ctrl-C and `stop` return the years that are done, and the same call goes on from there.

    Args:
        afresh: Plan again the years that the folder has.
        time_limit: Seconds for all years together. The other options are those of solve(), for each year.

    Raises:
        NoPlanExists, NoPlanFound, InputError, Fault. The folder then has the years before.
    """
    texts = option_texts(
        method=method, time_limit=time_limit, work_limit=work_limit, gap=gap, threads=threads, seed=seed,
        candidates=candidates, solver=solver, start=start,
    )
    text, json_text = _core.forecast(core_of(scenario), folder, afresh, texts, listener_for(progress), stop)
    result = Forecast(text, json_text, Path(folder).absolute())
    if not result.complete:
        show_notes(["interrupted; the same call goes on from the years that are done"])
    return result


def diff(before: Plan | FileName, after: Plan | FileName) -> WorkOrder:
    """The work from one plan, or a plan's file, to another, in an order that can be carried out."""
    return WorkOrder(core_plan(before), core_plan(after))
