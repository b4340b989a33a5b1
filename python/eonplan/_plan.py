"""A plan: its figures, its tables and its report."""

import html
import json
from collections.abc import Mapping
from functools import cached_property
from os import fspath
from typing import Any

from . import _core
from ._scenario import Scenario
from ._values import FileName, Record, as_json, plain


class Plan:
    """Paths and slots for the demands of a scenario. It never changes.

    One from solve() has passed the validator. One that was read may be wrong, and may lack any figure.
    print() gives its summary, and a notebook shows its report.
    """

    def __init__(self, core: _core.Plan, scenario: Scenario) -> None:
        self._core = core
        self._scenario = scenario

    @staticmethod
    def load(file: FileName, scenario: Scenario) -> "Plan":
        """Reads a plan's JSON file, without validating it."""
        return Plan(_core.Plan.load(fspath(file)), scenario)

    @staticmethod
    def from_dict(keys: Mapping[str, Any], scenario: Scenario) -> "Plan":
        """Reads a dict with the keys of the file, such as a changed to_dict(), without validating it."""
        return Plan(_core.Plan.parse(as_json(plain(keys))), scenario)

    @property
    def scenario(self) -> Scenario:
        """What it is a plan of."""
        return self._scenario

    @property
    def status(self) -> str | None:
        """"optimal" if the objective meets the bound, or else "feasible"."""
        return self._stated.get("status") or None

    @property
    def stopped_by(self) -> str | None:
        """What ended the search: "proof", "gap", "time", "work", "interrupt" ..."""
        return self._stated.get("stopped_by") or None

    @property
    def objective(self) -> float | None:
        """The cost, the occupied cost or the width, as the scenario's `minimize` says."""
        return self._stated.get("objective")

    @property
    def lower_bound(self) -> float | None:
        """No plan of the scenario has a lower objective, within bound_scope."""
        return self._stated.get("lower_bound")

    @property
    def bound_scope(self) -> str | None:
        """"packing" if the bounds and the status hold only for this packing of the services."""
        return self._stated.get("bound_scope")

    @property
    def gap(self) -> float | None:
        """(objective - lower_bound) / objective."""
        return self._stated.get("gap")

    @property
    def cost(self) -> float | None:
        """The cost with spare as counted: on each link, the most that one failure needs."""
        return self._stated.get("cost")

    @property
    def occupied_cost(self) -> float | None:
        """The cost with the slots that lightpaths really hold, if slots were assigned."""
        return self._stated.get("occupied_cost")

    @property
    def width(self) -> int | None:
        """The highest slot in use, plus one, if slots were assigned."""
        return self._stated.get("width")

    @property
    def fibre_km(self) -> float | None:
        """The km of lit fibre, where links may have several fibres."""
        return self._stated.get("fibre_km")

    @property
    def missed_targets(self) -> int | None:
        """How many served demands may miss their min_availability, if any has one."""
        return self._stated.get("missed_targets")

    @property
    def transceivers(self) -> int | None:
        """Their number, if the scenario has noise, regenerators or a price for them."""
        return self._stated.get("transceivers")

    @property
    def currency(self) -> str | None:
        """The unit of its costs, if the scenario states one."""
        return self._stated.get("currency")

    @property
    def watts(self) -> float | None:
        """The power of its transceivers, where their kinds state it."""
        return self._stated.get("watts")

    @property
    def spend(self) -> float | None:
        """The price of all that is to buy, if it has a bill and the scenario has `existing`."""
        return self._stated.get("spend")

    @property
    def notes(self) -> list[str]:
        """What the planner has to say about it."""
        return list(self._stated.get("notes", []))

    @property
    def lightpaths(self) -> list[Record]:
        """A record for each segment of each path, and for each unserved demand, as in --lightpaths-csv."""
        return self._records("lightpaths")

    @property
    def links(self) -> list[Record]:
        """A record for each link, with its load, as in --links-csv."""
        return self._records("links")

    @property
    def nodes(self) -> list[Record]:
        """A record for each node, with its transceivers; none unless those are counted."""
        return self._records("nodes")

    @property
    def bill(self) -> list[Record]:
        """A record for each item at each place, as in --bill-csv."""
        return self._records("bill")

    @property
    def services(self) -> list[Record]:
        """A record for each service, with the demand that carries it, as in --services-csv."""
        return self._records("services")

    @property
    def unserved(self) -> list[Record]:
        """A record for each demand that is left out, with the reason."""
        columns = ("demand", "from", "to", "gbps", "reason")
        rows = [row for row in self.lightpaths if row["role"] == "unserved"]
        return [{key: row.get(key) for key in columns} for row in rows]

    @property
    def changes(self) -> dict[str, list[str]] | None:
        """The ids of the demands "added", "released" and "moved", if the scenario has `existing`."""
        changes = self._stated.get("changes")
        return None if changes is None else {kind: list(ids) for kind, ids in changes.items()}

    def to_json(self) -> str:
        """The text of the plan's file."""
        return self._core.json()

    def to_dict(self) -> Record:
        """All that the plan's file holds; there, a path's links and nodes are lists."""
        keys: Record = json.loads(self.to_json())
        return keys

    def to_html(self) -> str:
        """The report: one page that works offline."""
        return _core.report(self._scenario._core, self._core)

    def save(self, file: FileName) -> None:
        """Writes to_json(), whole or not at all."""
        self._core.save(file)

    def save_report(self, file: FileName) -> None:
        """Writes to_html(), whole or not at all."""
        _core.write_report(self._scenario._core, self._core, file)

    def save_workbook(self, file: FileName) -> None:
        """Writes the figures and tables as an .xlsx file, whole or not at all."""
        _core.write_workbook(self._scenario._core, self._core, file)

    def __str__(self) -> str:
        return _core.summary(self._scenario._core, self._core).rstrip()

    def __repr__(self) -> str:
        figures = f"status={self.status!r}, objective={self.objective}, lower_bound={self.lower_bound}"
        return f"<eonplan.Plan of {self._scenario.name!r}: {figures}>"

    def _repr_html_(self) -> str:
        # A frame keeps the page's styles and scripts apart from the notebook's.
        return (
            '<iframe title="eonplan report" sandbox="allow-scripts allow-downloads" '
            f'style="width: 100%; height: 800px; border: 0" srcdoc="{html.escape(self.to_html())}"></iframe>'
        )

    def __reduce__(self) -> tuple[Any, ...]:
        return Plan.from_dict, (self.to_dict(), self._scenario)

    @cached_property
    def _stated(self) -> Record:
        return self.to_dict()

    @cached_property
    def _tables(self) -> dict[str, tuple[list[str], list[list[Any]]]]:
        return _core.tables(self._scenario._core, self._core)

    def _records(self, table: str) -> list[Record]:
        columns, rows = self._tables[table]
        return [dict(zip(columns, plain(row))) for row in rows]
