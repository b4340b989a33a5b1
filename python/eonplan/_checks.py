"""Questions about a scenario or a plan, with the answers that the program's commands give."""

import json
from collections.abc import Iterable
from os import fspath
from typing import Any

from . import _core
from ._plan import Plan
from ._scenario import Scenario, core_of
from ._values import FileName, Record, risk_names


class Answer:
    """What a command prints: its text for print() and notebooks, and its JSON for to_dict()."""

    def __init__(self, text: str, json_text: str) -> None:
        self._text = text
        self._json = json_text

    def to_dict(self) -> Record:
        """All that the command prints with --json."""
        keys: Record = json.loads(self._json)
        return keys

    def __repr__(self) -> str:
        return self._text.rstrip()


class Check(Answer):
    """What check() found. It is true if the status is "ok".

    Attributes:
        status: "ok", "infeasible", or "undecided" if time ran out.
        obstacles: A record for each reason why demands have no pair of paths: its kind, cause, remedy, risks
            and demands.
        undecided: The ids of the demands with neither a pair nor a proof.
    """

    def __init__(self, text: str, json_text: str) -> None:
        super().__init__(text, json_text)
        keys = self.to_dict()
        self.status: str = keys["status"]
        self.obstacles: list[Record] = keys["obstacles"]
        self.undecided: list[str] = keys["undecided"]

    def __bool__(self) -> bool:
        return self.status == "ok"


class Validation(Answer):
    """What validate() found. It is true if the plan is valid. Its figures are worked out from the paths.

    Attributes:
        valid: Whether the plan breaks no rule.
        violations: A record for each rule broken: the rule, a message, and the demands, link and risk.
        objective, cost, occupied_cost: As a Plan's.
        failures: A record for each of `fail`, with the demands that are then `switched` and `lost`.
        maintenance: With `down`, the demands that are `switched`, `lost` and `exposed`; otherwise None.
    """

    def __init__(self, text: str, json_text: str) -> None:
        super().__init__(text, json_text)
        keys = self.to_dict()
        self.valid: bool = keys["valid"]
        self.violations: list[Record] = keys["violations"]
        self.objective: float = keys["objective"]
        self.cost: float = keys["cost"]
        self.occupied_cost: float | None = keys["occupied_cost"]
        self.failures: list[Record] = keys.get("failures", [])
        self.maintenance: Record | None = keys.get("maintenance")

    def __bool__(self) -> bool:
        return self.valid


class Availability(Answer):
    """What availability() found. Minutes are those of a year.

    Attributes:
        demands: A record for each demand, with its id, availability and downtime_minutes.
        mean_downtime_minutes, worst_downtime_minutes: Of the served demands; the mean is weighted by traffic.
        error_bound: No availability is further than this from the truth.
        missed: A record for each demand that may miss its min_availability, with a `remedy` if one was found.
        maintenance: As a Validation's.
    """

    def __init__(self, text: str, json_text: str) -> None:
        super().__init__(text, json_text)
        keys = self.to_dict()
        self.demands: list[Record] = keys["demands"]
        self.mean_downtime_minutes: float = keys["mean_downtime_minutes"]
        self.worst_downtime_minutes: float = keys["worst_downtime_minutes"]
        self.error_bound: float = keys["error_bound"]
        self.missed: list[Record] = keys["missed"]
        self.maintenance: Record | None = keys.get("maintenance")


def check(scenario: Scenario, *, time_limit: float = 2) -> Check:
    """Says what was read, and which demands cannot be protected, and why.

    It looks at each demand alone, and spends at most `time_limit` seconds on hard ones.
    """
    return Check(*_core.check(core_of(scenario), time_limit))


def validate(
    scenario: Scenario,
    plan: Plan | FileName,
    *,
    fail: str | Iterable[Any] = (),
    down: str | Iterable[Any] = (),
) -> Validation:
    """Checks a plan, or a plan's file, against every rule. A broken rule is a finding, and no exception.

    Args:
        fail: Links, SRLGs or nodes whose failure to replay, in this order: an id, or "link:ID", "srlg:ID"
            or "node:ID".
        down: Those that are down for maintenance, before any fails.
    """
    answer = _core.validate(core_of(scenario), core_plan(plan), risk_names(fail), risk_names(down))
    return Validation(*answer)


def availability(
    scenario: Scenario, plan: Plan | FileName, *, top: int = 5, down: str | Iterable[Any] = ()
) -> Availability:
    """Works out each demand's downtime when failures overlap. Raises InvalidPlan if the plan breaks a rule.

    Args:
        top: The most lines in each list of the printed text.
        down: Links, SRLGs or nodes that are down for maintenance. The figures then hold while that lasts.
    """
    return Availability(*_core.availability(core_of(scenario), core_plan(plan), top, risk_names(down)))


def core_plan(plan: Plan | FileName) -> _core.Plan:
    return plan._core if isinstance(plan, Plan) else _core.Plan.load(fspath(plan))
