import json
import threading
from pathlib import Path

import pytest
from places import program, shipped

import eonplan

YEARS = {"years": {"from": 2027, "to": 2029, "growth": 1.5}}


def test_a_forecast_and_its_work_are_the_programs() -> None:
    # The years outlast a second override, which goes through the scenario's text.
    costs = {"currency": "EUR", "slot_km": 1, "path_km": 0}
    scenario = shipped("ring5").override(YEARS).override({"costs": costs})
    phases: list[str] = []
    outlook = eonplan.forecast(scenario, "out", threads=1, progress=lambda now: phases.append(now.phase))
    assert outlook and [year["year"] for year in outlook.years] == [2027, 2028, 2029]
    assert phases[-1].startswith("2029: ")
    assert outlook.to_dict() == json.loads(Path("out/forecast.json").read_text())
    assert sum(row["spend"] for row in outlook.purchases) == pytest.approx(outlook.to_dict()["spend"])
    plan = outlook.plan(2028)
    assert eonplan.validate(plan.scenario, plan)

    work = eonplan.diff("out/2027.json", plan)
    assert work.to_dict() == json.loads(program("diff", "out/2027.json", "out/2028.json", "--json").stdout)
    assert {step["change"] for step in work.steps} == {"added"} and not work.hits
    assert sum(row["total"] for row in work.bill) == pytest.approx(outlook.years[1]["spend"])
    work.save_workbook("work.xlsx")
    assert Path("work.xlsx").read_bytes().startswith(b"PK")


def test_a_stopped_forecast_is_not_complete() -> None:
    stop = threading.Event()
    stop.set()
    with pytest.warns(eonplan.Note, match="interrupted"):
        outlook = eonplan.forecast(shipped("germany50").override(YEARS), "out", gap=0, stop=stop)
    assert not outlook
    with pytest.raises(eonplan.InputError, match="no plan for 2027"):
        outlook.plan(2027)
