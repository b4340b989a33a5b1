import html
import json
import pickle
from pathlib import Path

import openpyxl
import pandas as pd
import pytest
from places import ROOT, config, program, shipped

import eonplan


@pytest.fixture(scope="module")
def plan() -> eonplan.Plan:
    return eonplan.solve(shipped("example"), work_limit=1, threads=1)


def test_records_are_the_programs_tables() -> None:
    tables = ["--lightpaths-csv", "lightpaths.csv", "--links-csv", "links.csv"]
    printed = program("solve", config("example"), "--work-limit", "1", "-o", "plan.json", *tables)
    plan = eonplan.Plan.load("plan.json", shipped("example"))
    pd.testing.assert_frame_equal(pd.DataFrame(plan.lightpaths), pd.read_csv("lightpaths.csv"))
    pd.testing.assert_frame_equal(pd.DataFrame(plan.links), pd.read_csv("links.csv"))
    assert printed.stdout.startswith(str(plan))


def test_answers_are_the_programs(plan: eonplan.Plan) -> None:
    plan.save("plan.json")
    scenario, file = plan.scenario, config("example")
    answers: list[tuple[eonplan.Check | eonplan.Validation | eonplan.Availability, list[str | Path]]] = [
        (eonplan.check(scenario), ["check", file]),
        (eonplan.validate(scenario, "plan.json"), ["validate", file, "plan.json"]),
        (eonplan.validate(scenario, plan, fail="coast"), ["validate", file, "plan.json", "--fail", "coast"]),
        (eonplan.availability(scenario, plan, top=2), ["availability", file, "plan.json", "--top", "2"]),
        (eonplan.validate(scenario, plan, down="coast"), ["validate", file, "plan.json", "--down", "coast"]),
        (
            eonplan.availability(scenario, plan, down=["coast"]),
            ["availability", file, "plan.json", "--down", "coast"],
        ),
    ]
    for answer, command in answers:
        assert f"{answer}\n" == program(*command).stdout
        assert answer.to_dict() == json.loads(program(*command, "--json").stdout)


def test_check_names_what_cannot_be_protected() -> None:
    found = eonplan.check(shipped("trap", srlgs=[{"id": "exit", "links": ["S-A", "S-B"]}]))
    assert not found
    assert [(one["kind"], one["demands"]) for one in found.obstacles] == [("unavoidable_risk", ["S-T"])]


def test_a_broken_plan_is_shown_as_broken(plan: eonplan.Plan) -> None:
    keys = plan.to_dict()
    keys["demands"][1]["backup"] = keys["demands"][1]["active"]
    keys["demands"][2]["active"]["links"] = ["nowhere"]
    broken = eonplan.Plan.from_dict(keys, plan.scenario)
    validation = eonplan.validate(plan.scenario, broken)
    assert not validation
    assert {"IST-IZM", "IST-ANT"} <= {violation["demand"] for violation in validation.violations}
    assert str(broken) == str(validation)
    assert len(broken.links) == len(plan.links)
    with pytest.raises(eonplan.InvalidPlan):
        eonplan.availability(plan.scenario, broken)


def test_a_plan_gives_its_fibres_its_unserved_demands_and_its_changes() -> None:
    fixtures = ROOT / "tests/fixtures/format-2"
    plan = eonplan.Plan.load(fixtures / "service.json", eonplan.Scenario.load(fixtures / "service.yaml"))
    assert plan.fibre_km == 400
    assert plan.changes is not None and plan.changes["released"] == ["gone"]
    assert [row["reason"] for row in plan.unserved] == [plan.to_dict()["demands"][3]["reason"]]
    assert "1" in {row["fibres"] for row in plan.lightpaths}


def test_a_regenerated_path_has_a_record_for_each_segment() -> None:
    links = [{"from": "A", "to": "B", "km": 900}, {"from": "B", "to": "C", "km": 900}]
    scenario = eonplan.Scenario.from_dict({
        "network": {"links": links},
        "modulations": [{"name": "short", "reach_km": 1000, "gbps": 100}],
        "regenerators": ["B"],
        "costs": {"transceiver": 10},
        "demands": [{"from": "A", "to": "C", "gbps": 100, "protection": "none"}],
    })
    plan = eonplan.solve(scenario)
    assert [(row["segment"], row["links"]) for row in plan.lightpaths] == [(1, "A-B"), (2, "B-C")]
    assert {row["node"]: row["transceivers"] for row in plan.nodes} == {"A": 1, "B": 2, "C": 1}
    assert plan.transceivers == 4


def test_a_plan_can_be_what_is_in_service(plan: eonplan.Plan) -> None:
    demands = [{"from": "IST", "to": "IZM", "gbps": 400}, {"from": "BUR", "to": "ADA", "gbps": 100}]
    later = eonplan.solve(plan.scenario.override({"existing": plan, "demands": demands}), work_limit=1)
    assert later.changes is not None and later.changes["added"] == ["BUR-ADA"]
    assert later.lightpaths[:2] == [row for row in plan.lightpaths if row["demand"] == "IST-IZM"]


def test_the_report_is_the_programs_and_a_notebook_gets_it_whole(plan: eonplan.Plan) -> None:
    plan.save("plan.json")
    plan.save_report("library.html")
    program("report", config("example"), "plan.json", "-o", "program.html")
    page = Path("program.html").read_text()
    assert Path("library.html").read_text() == page
    assert html.unescape(plan._repr_html_().split('srcdoc="')[1].split('"')[0]) == page


def test_the_workbook_opens(plan: eonplan.Plan) -> None:
    plan.save_workbook("plan.xlsx")
    sheets = {sheet.title.lower(): sheet for sheet in openpyxl.load_workbook("plan.xlsx")}
    assert sheets["links"].max_row == len(plan.links) + 1
    with pytest.raises(eonplan.InputError, match="absent"):
        plan.save_workbook("absent/plan.xlsx")


def test_a_plan_survives_pickling_and_changes_to_its_records(plan: eonplan.Plan) -> None:
    copy = pickle.loads(pickle.dumps(plan))
    plan.lightpaths[0].clear()
    assert (copy.objective, copy.lightpaths) == (plan.objective, plan.lightpaths)


def test_a_plan_gives_its_bill() -> None:
    saved = ROOT / "tests/fixtures/format-3"
    plan = eonplan.Plan.load(saved / "billed.json", eonplan.Scenario.load(saved / "billed.yaml"))
    bill = pd.DataFrame(plan.bill)
    assert plan.currency == "EUR"
    assert bill["total"].sum() == pytest.approx(plan.objective)
    assert (bill["spend"].sum(), bill["watts"].sum()) == pytest.approx((plan.spend, plan.watts))
    plan.save_workbook("plan.xlsx")
    sheet = pd.read_excel("plan.xlsx", "Bill")
    pd.testing.assert_frame_equal(sheet.fillna(0), bill.fillna(0), check_dtype=False)


def test_services_come_from_a_frame_and_stay_on_their_carriers() -> None:
    orders = pd.DataFrame({"id": ["bank"], "from": "S", "to": "T", "gbps": 10, "class": "gold", "count": 3})
    keys = {"demands": None, "services": orders, "classes": {"gold": {"protection": "dedicated"}}}
    plan = eonplan.solve(shipped("trap").override(keys))
    later = eonplan.solve(plan.scenario.override({"services.bank#3.gbps": 5, "existing": plan}))
    assert plan.bound_scope == "packing"
    assert [row["demand"] for row in later.services] == [row["demand"] for row in plan.services]
    assert {row["state"] for row in later.services} == {"kept"}
