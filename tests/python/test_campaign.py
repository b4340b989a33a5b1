import json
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

RINGS: dict[str, Any] = {
    "scenarios": [str(config("ring5"))], "matrix": {"protection": ["shared", "dedicated"]}
}
# The first run ends at once, and the second would take minutes.
SLOW: dict[str, Any] = {
    "scenarios": [config("ring5"), config("germany50")], "options": {"gap": 0, "time_limit": 600}
}


def test_a_file_gives_the_programs_results_and_nothing_is_repeated() -> None:
    Path("-rings.yaml").write_text(json.dumps(RINGS))
    lines: list[str] = []
    results = eonplan.campaign("-rings.yaml", "out", jobs=1, progress=lines.append)
    assert results and [row["protection"] for row in results.rows] == ["shared", "dedicated"]
    assert any(line.startswith("[2/2 done") for line in lines)
    assert results.to_dict() == json.loads(program("campaign", "./-rings.yaml", "-o", "out", "--json").stdout)
    assert repr(results) == Path("out/summary.md").read_text().strip()
    assert eonplan.campaign("-rings.yaml", "out", dry_run=True).to_do == 0
    plan = results.plan(results.rows[1])
    assert plan.objective == results.rows[1]["objective"] and eonplan.validate(plan.scenario, plan)


def test_a_dict_takes_scenarios_and_relative_paths_and_is_resumed() -> None:
    for folder in "ab":
        Path(folder).mkdir()
        shipped("trap").save(f"{folder}/net.yaml")
    ring = shipped("ring5")
    keys = {"scenarios": [ring, {"file": ring, "name": "again"}, "a/net.yaml", Path("b/net.yaml")]}
    results = eonplan.campaign(keys, "out")
    assert [row["scenario"] for row in results.rows] == ["ring5", "again", "a/net.yaml", "b/net.yaml"]
    assert results.rows[0]["objective"] == eonplan.solve(ring).objective
    assert eonplan.campaign(keys, "out", dry_run=True).to_do == 0
    assert str(Path.cwd()) not in Path("out/results.json").read_text()


def test_a_dry_run_lists_the_runs_with_overrides_and_writes_nothing() -> None:
    keys = {**RINGS, "matrix": {"seed": range(1, 3)}}
    listed = eonplan.campaign(keys, dry_run=True, jobs=1, overrides={"time_limit": 7, "seed": [4, 5, 6]})
    assert (listed.to_do, listed.longest_seconds, len(listed.runs)) == (3, 21, 3)
    assert not list(Path().iterdir())


def test_a_run_with_no_plan_is_a_row() -> None:
    results = eonplan.campaign({"scenarios": config("ring5"), "options": {"spectrum.slots": 1}}, "out")
    with pytest.raises(eonplan.InputError, match="no plan; its status is infeasible"):
        results.plan(results.rows[0])


@pytest.mark.parametrize(("keys", "options", "message"), [
    ({**RINGS, "matrics": {}}, {}, "^campaign: .*did you mean 'matrix'"),
    ({"scenarios": ["absent.yaml"]}, {}, "there is no file"),
    ({}, {}, "scenarios"),
    (RINGS, {"jobs": -1}, "jobs"),
    (RINGS, {"sbatch": "--constraint=avx2"}, "needs --slurm"),
    (RINGS, {"folder": None}, "give the folder"),
])
def test_bad_input_is_refused(keys: dict[str, Any], options: dict[str, Any], message: str) -> None:
    options = {"folder": "out", **options}
    with pytest.raises(eonplan.InputError, match=message):
        eonplan.campaign(keys, **options)
    assert not Path("out").exists()


def test_stop_gives_the_rows_so_far() -> None:
    stop = threading.Event()
    results = eonplan.campaign(
        SLOW, "out", jobs=1, stop=stop, progress=lambda line: stop.set() if "[1/2" in line else None
    )
    assert not results and (len(results.rows), results.unfinished) == (1, 1)


def test_ctrl_c_is_raised_and_keeps_the_finished_runs() -> None:
    def press(line: str) -> None:
        if line.startswith("[1/2"):
            signal.raise_signal(signal.SIGINT)

    with pytest.raises(KeyboardInterrupt):
        eonplan.campaign(SLOW, "out", jobs=1, progress=press)
    assert eonplan.campaign(SLOW, "out", dry_run=True).to_do == 1


def test_the_runs_end_with_a_python_that_is_killed() -> None:
    keys = {**SLOW, "scenarios": [str(config("germany50"))]}
    die = "lambda _: os.kill(os.getpid(), 9)"
    script = f"import eonplan, os; eonplan.campaign({keys}, 'out', progress={die})"
    assert subprocess.run([sys.executable, "-c", script]).returncode == -signal.SIGKILL
    # This waits for the folder, which the first campaign would hold for minutes.
    subprocess.run(["flock", "--timeout", "120", "out/.lock", "true"], check=True)


def test_the_module_is_the_program() -> None:
    command = [sys.executable, "-m", "eonplan", "check", os.devnull]
    ran = subprocess.run(command, capture_output=True, text=True)
    assert (ran.returncode, ran.stderr) == (2, program("check", os.devnull).stderr)
