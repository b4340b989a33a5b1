import shutil
from pathlib import Path

import pytest
from places import ROOT, program, shipped

import eonplan

SAVED = ROOT / "tests/fixtures/format-2/regenerated"
SCENARIO, PLAN = SAVED.with_suffix(".yaml"), SAVED.with_suffix(".json")
VALLEY = {"network": {"file": "links.geojson"}, "corridors": {}, "demands": [
    {"from": "West", "to": "East", "gbps": 100}
]}


def contents(folder: str) -> dict[Path, bytes]:
    return {file.relative_to(folder): file.read_bytes() for file in Path(folder).rglob("*.*json")}


def valley() -> eonplan.Scenario:
    shutil.copy(ROOT / "configs/maps/valley.geojson", "links.geojson")
    with pytest.warns(eonplan.Note):
        return eonplan.Scenario.from_dict(VALLEY)


@pytest.mark.parametrize("copied", [False, True])
def test_gnpys_files_are_the_programs(copied: bool) -> None:
    scenario = eonplan.Scenario.load(SCENARIO)
    scenario = scenario.override({}) if copied else scenario
    files = eonplan.export(scenario, eonplan.Plan.load(PLAN, scenario), "ours", to="gnpy", fail="north")
    program("export", SCENARIO, PLAN, "--to", "gnpy", "-o", "theirs", "--fail", "north")
    assert contents("ours") == contents("theirs")
    assert sorted(files) == sorted(Path("ours").iterdir()) and sum("link" in file.name for file in files) == 1
    assert len(eonplan.export(scenario, PLAN, "few", to="gnpy", few_failures=True)) < len(
        eonplan.export(scenario, PLAN, "all", to="gnpy")
    )


def test_geojson_is_the_programs_routes_and_all() -> None:
    scenario = valley()
    plan = eonplan.solve(scenario)
    plan.save("plan.json")
    Path("valley.yaml").write_text(str(VALLEY))
    files = eonplan.export(scenario, plan, "ours", to="geojson")
    program("export", "valley.yaml", "plan.json", "--to", "geojson", "-o", "theirs")
    assert contents("ours") == contents("theirs") and sorted(files) == sorted(Path("ours").iterdir())
    assert eonplan.export(scenario, plan, "-one.geojson", to="geojson") == [Path("-one.geojson")]


@pytest.mark.parametrize("output", [".", "links.geojson"])
def test_a_file_that_the_scenario_was_read_from_is_kept(output: str) -> None:
    scenario = valley().override({"name": "copy"})
    before = contents(".")
    with pytest.raises(eonplan.InputError, match="links.geojson: the scenario was read from that file"):
        eonplan.export(scenario, eonplan.solve(scenario), output, to="geojson")
    assert contents(".") == before


def test_a_scenario_is_exported_as_it_was_loaded_whatever_became_of_its_file() -> None:
    shutil.copy(SCENARIO, "net.yaml")
    scenario = eonplan.Scenario.load("net.yaml")
    eonplan.export(scenario, PLAN, "first", to="gnpy")
    Path("net.yaml").write_text(SCENARIO.read_text().replace("km: 40}", "km: 41}"))
    eonplan.export(scenario, PLAN, "second", to="gnpy")
    assert contents("first") == contents("second")


def test_what_cannot_be_exported_is_refused() -> None:
    scenario = eonplan.Scenario.load(SCENARIO, {"optics.margin_db": 9})
    with pytest.raises(eonplan.InvalidPlan, match="^plan: the plan is invalid"):
        eonplan.export(scenario, eonplan.Plan.load(PLAN, scenario), "out", to="gnpy")
    ring = shipped("ring5")
    with pytest.raises(eonplan.InputError, match="no link is on the map"):
        eonplan.export(ring, eonplan.solve(ring), "out", to="geojson")
    with pytest.raises(eonplan.InputError, match="gnpy"):
        eonplan.export(ring, PLAN, "out", to="kml")  # type: ignore[arg-type]
    assert not Path("out").exists()
