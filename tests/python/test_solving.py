import os
import signal
import subprocess
import sys
import threading
from pathlib import Path
from typing import Any

import pytest
from places import config, program, shipped

import eonplan

# No proof of this scenario ends within the limit, so only a stop ends the search.
ENDLESS: dict[str, Any] = {"gap": 0, "time_limit": 600, "threads": 1}


def test_solve_gives_the_programs_plan() -> None:
    options = ["--work-limit", "2", "--threads", "1", "--seed", "7", "--gap", "0.1%"]
    program("solve", config("nsfnet-10-multi"), *options, "-o", "plan.json")
    plan = eonplan.solve(shipped("nsfnet-10-multi"), work_limit=2, threads=1, seed=7, gap="0.1%")
    assert plan.lightpaths == eonplan.Plan.load("plan.json", plan.scenario).lightpaths


@pytest.mark.parametrize("method", ["auto", "path", "flow", "compact"])
def test_each_method_finds_the_same_optimum(method: Any) -> None:
    links = [{"from": a, "to": b, "km": km} for a, b, km in zip("ABA", "BCC", [400, 500, 600])]
    keys = {"network": {"links": links}, "demands": [{"from": "A", "to": "C", "gbps": 400}]}
    plan = eonplan.solve(eonplan.Scenario.from_dict(keys), method=method, gap=0, candidates="all")
    assert (plan.status, plan.objective, plan.gap, plan.width) == ("optimal", (8 + 1) * 1500, 0, 8)


def test_failures_are_exceptions_of_their_kind() -> None:
    with pytest.raises(eonplan.NoPlanExists, match="slots"):
        eonplan.solve(shipped("trap", spectrum={"slots": 4}))
    with pytest.raises(eonplan.InputError, match="^gap: must be a fraction"):
        eonplan.solve(shipped("trap"), gap=1)
    with pytest.raises(eonplan.InputError, match="^time_limit: "):
        eonplan.solve(shipped("trap"), time_limit=float("nan"))


def test_progress_comes_on_the_calling_thread_and_ends_with_the_plans_figures() -> None:
    seen: list[tuple[int, eonplan.Progress]] = []
    plan = eonplan.solve(shipped("trap"), progress=lambda one: seen.append((threading.get_ident(), one)))
    assert {thread for thread, _ in seen} == {threading.get_ident()}
    assert seen[-1][1].objective == plan.objective
    assert f"objective {plan.objective:,.0f}" in str(seen[-1][1])


def test_another_thread_runs_meanwhile_and_can_stop_the_search() -> None:
    has_plan, stop = threading.Event(), threading.Event()

    def stop_once_there_is_a_plan() -> None:
        has_plan.wait()
        stop.set()

    threading.Thread(target=stop_once_there_is_a_plan, daemon=True).start()
    plan = eonplan.solve(
        shipped("germany50"), progress=lambda one: has_plan.set() if one.objective else None, stop=stop,
        **ENDLESS
    )
    assert plan.stopped_by == "interrupt"


def test_ctrl_c_gives_the_best_plan_so_far() -> None:
    timer = threading.Timer(0.05, os.kill, [os.getpid(), signal.SIGINT])

    def press_once_there_is_a_plan(progress: eonplan.Progress) -> None:
        if progress.objective and timer.ident is None:
            timer.start()

    with pytest.warns(eonplan.Note, match="interrupted"):
        plan = eonplan.solve(shipped("germany50"), progress=press_once_there_is_a_plan, **ENDLESS)
    assert plan.stopped_by == "interrupt"
    assert eonplan.validate(plan.scenario, plan)


def test_ctrl_c_in_generate_is_raised_and_leaves_no_file() -> None:
    def press(_: eonplan.Progress) -> None:
        signal.raise_signal(signal.SIGINT)

    with pytest.raises(KeyboardInterrupt):
        eonplan.generate(shipped("nobel-eu"), "model.mps", candidates="priced", progress=press, **ENDLESS)
    assert not list(Path().iterdir())


def test_an_exception_from_progress_ends_the_search() -> None:
    with pytest.raises(ZeroDivisionError):
        eonplan.solve(shipped("germany50"), progress=lambda _: 1 / 0, **ENDLESS)


def test_python_can_exit_while_a_daemon_thread_solves() -> None:
    script = f"""
import eonplan, threading
started = threading.Event()
scenario = eonplan.Scenario.load({str(config("germany50"))!r})
options = dict(progress=lambda _: started.set(), **{ENDLESS})
threading.Thread(target=eonplan.solve, args=[scenario], kwargs=options, daemon=True).start()
started.wait()
"""
    assert subprocess.run([sys.executable, "-c", script]).returncode == 0


def test_a_model_goes_to_another_solver_and_its_solution_comes_back() -> None:
    scenario = shipped("trap")
    model = eonplan.generate(scenario, "library.lp", candidates="priced", gap=0, threads=1)
    assert model.holds_optimum and model.start is not None and model.start.exists()
    subprocess.run(["cbc", model.file, "solve", "solu", "model.sol"], check=True, capture_output=True)
    plan = eonplan.read_solution(scenario, "model.sol", model.map)
    assert plan.objective == eonplan.solve(scenario, gap=0).objective
    with pytest.raises(eonplan.InputError, match="scenario"):
        eonplan.read_solution(shipped("ring5"), "model.sol", model.map)
    Path("none.sol").write_text("Infeasible - objective value 0.00000000\n")
    with pytest.raises(eonplan.InvalidPlan, match="^none.sol: "):
        eonplan.read_solution(scenario, "none.sol", model.map)
