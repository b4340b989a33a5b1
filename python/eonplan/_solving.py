"""Finding a plan: here, or by a model for another solver."""

import threading
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path
from typing import Literal

from . import _core
from ._errors import show_notes
from ._plan import Plan
from ._scenario import Scenario, core_of
from ._values import FileName, option_texts, require_function


@dataclass(frozen=True)
class Progress:
    """The state of a search. The objective and the bound are the best so far, or None before the first."""

    seconds: float
    objective: float | None
    lower_bound: float | None
    phase: str

    def __str__(self) -> str:
        plan = "no plan yet" if self.objective is None else f"objective {self.objective:,.10g}"
        bound = "" if self.lower_bound is None else f"  bound {self.lower_bound:,.10g}"
        return f"{self.seconds:6.1f} s  {plan}{bound}  {self.phase}"


@dataclass(frozen=True)
class Model:
    """The files that generate() wrote, the model's size, and what a bound on it would prove."""

    file: Path
    map: Path
    start: Path | None
    rows: int
    columns: int
    nonzeros: int
    holds_optimum: bool
    bound_meaning: str


def solve(
    scenario: Scenario,
    *,
    method: Literal["auto", "flow", "compact", "path", "channel"] = "auto",
    time_limit: float | None = None,
    work_limit: int | None = None,
    gap: float | str | None = None,
    threads: int | None = None,
    seed: int | None = None,
    candidates: int | Literal["all"] | None = None,
    solver: str | None = None,
    start: Literal["greedy", "search", "none"] | None = None,
    keep: FileName | None = None,
    progress: Callable[[Progress], object] | None = None,
    stop: threading.Event | None = None,
) -> Plan:
    """The best plan found, which the validator has passed. An option that is None has the program's default.

    Other threads run meanwhile. Ctrl-C ends the search and returns the best plan so far; with none yet, it
    raises KeyboardInterrupt.

    Args:
        method: The priced search, or one of the formulations.
        time_limit: Seconds of wall clock; 60, unless there is a work limit.
        work_limit: Rounds of work, for a run that repeats exactly with the same seed and threads.
        gap: Stop this close to the bound: 0.01 or "1%", which is the default. 0 asks for a proof.
        threads: All cores by default.
        seed: Of the search.
        candidates: Pairs a demand, for the methods path and channel; 30 by default.
        solver: One that `eonplan solvers` lists, in place of the linked CBC.
        start: The plan that a formulation starts from.
        keep: A folder for the solver's files and log.
        progress: Called on this thread when the objective, the bound or the phase changes; `print` will do.
            An exception from it ends the search, and is raised.
        stop: Set it, from another thread or from `progress`, to get the best plan so far.

    Raises:
        NoPlanExists, NoPlanFound, InputError, Fault.
    """
    texts = option_texts(
        method=method, time_limit=time_limit, work_limit=work_limit, gap=gap, threads=threads, seed=seed,
        candidates=candidates, solver=solver, start=start,
    )
    core, interrupted = _core.solve(core_of(scenario), texts, keep, listener_for(progress), stop)
    if interrupted:
        show_notes(["interrupted; this is the best plan so far"])
    return Plan(core, scenario)


def generate(
    scenario: Scenario,
    file: FileName,
    *,
    formulation: Literal["flow", "compact", "path", "channel"] = "path",
    candidates: int | Literal["all", "priced"] | None = None,
    max_pairs: int | None = None,
    start_for: str = "cbc",
    start: Literal["greedy", "search", "none"] | None = None,
    prune: bool = False,
    time_limit: float | None = None,
    work_limit: int | None = None,
    gap: float | str | None = None,
    threads: int | None = None,
    seed: int | None = None,
    progress: Callable[[Progress], object] | None = None,
    stop: threading.Event | None = None,
) -> Model:
    """Writes a model for any solver, and beside it the map that read_solution() needs.

    Ctrl-C raises KeyboardInterrupt, and `stop` NoPlanFound; neither leaves a file.

    Args:
        file: Ends in .mps, .lp or .dat (MathProg data), then .gz to compress.
        candidates: For path and channel, each demand's so many shortest pairs (30 by default) or "all". For
            path also "priced": the pairs that can be in the optimum, with a start file.
        max_pairs: Where a priced list is cut.
        start_for: The solver that is to read the start file.
        start: The plan in that file.
        prune: For compact: leave out routes that an optimum does not need. Not if you add rows.
        time_limit, work_limit, gap, threads, seed, progress, stop: As for solve(), in finding the pairs.
    """
    priced = candidates == "priced"
    texts = option_texts(
        candidates=None if priced else candidates, start=start,
        time_limit=time_limit, work_limit=work_limit, gap=gap, threads=threads, seed=seed,
    )
    written = _core.generate(
        core_of(scenario), file, formulation, priced, max_pairs, start_for, prune, texts,
        listener_for(progress), stop,
    )
    show_notes(written[8])
    return Model(*written[:8])


def read_solution(scenario: Scenario, solution: FileName, map: FileName) -> Plan:
    """The plan in a solver's solution file, for a model that generate() wrote with this map.

    The plan states no bound: what the solver claims is in its notes. Raises InvalidPlan if the file holds no
    plan, or one that breaks a rule.
    """
    return Plan(_core.read_solution(core_of(scenario), solution, map), scenario)


def listener_for(progress: Callable[[Progress], object] | None) -> Callable[..., object] | None:
    require_function(progress)
    if progress is None:
        return None
    tell = progress
    return lambda *fields: tell(Progress(*fields))
