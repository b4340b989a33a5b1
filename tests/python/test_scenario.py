import pickle
from pathlib import Path
from typing import Any

import networkx as nx
import pandas as pd
import pytest
from places import config, program, shipped

import eonplan
from eonplan import Scenario

TRIANGLE = """
network:
  links: [{from: A, to: B, km: 400}, {from: A, to: C, km: 600.5}, {from: B, to: C, km: 500}]
demands: [{from: A, to: C, gbps: 400}]
"""
LINKS = [("A", "B", 400), ("A", "C", 600.5), ("B", "C", 500)]
DEMAND: dict[str, object] = {"from": "A", "to": "C", "gbps": 400}


def triangle(kind: Any = nx.Graph, length: str = "km") -> Any:
    graph = kind(name="scenario")
    graph.add_weighted_edges_from(LINKS, weight=length)
    return graph


def test_a_dict_a_frame_and_a_graph_give_what_the_text_gives() -> None:
    expected = Scenario.parse(TRIANGLE).to_yaml()
    frame = pd.DataFrame(LINKS, columns=["from", "to", "km"])
    for links in (frame, frame.to_dict("records")):
        assert Scenario.from_dict({"network": {"links": links}, "demands": [DEMAND]}).to_yaml() == expected
    Path("traffic.csv").write_text("from,to,gbps\nA,C,400\n")
    for demands in ([("A", "C", 400)], {("A", "C"): 400}, pd.DataFrame([DEMAND]), Path("traffic.csv")):
        assert Scenario.from_networkx(triangle(), demands).to_yaml() == expected
    assert Scenario.from_dict({"network": triangle(), "demands": [DEMAND]}).to_yaml() == expected


def test_a_frame_of_demands_may_be_headed_as_networkx_or_pandas_heads_it() -> None:
    for columns in (["source", "target", "gbps"], None):
        demands = pd.DataFrame([("A", "C", 400)], columns=columns)
        assert Scenario.from_networkx(triangle(), demands).to_yaml() == Scenario.parse(TRIANGLE).to_yaml()


def test_regenerators_are_named_by_the_graphs_own_nodes() -> None:
    graph = nx.relabel_nodes(triangle(), {"B": (0, 1)})
    scenario = Scenario.from_networkx(graph, [DEMAND], regenerators={(0, 1)}, costs={"transceiver": 1})
    assert 'regenerators: ["0,1"]' in scenario.to_yaml()


def test_a_links_own_key_on_an_edge_is_read() -> None:
    graph = triangle()
    graph.edges["A", "B"].update(loss_db_km=0.3, colour=2)
    scenario = Scenario.from_networkx(graph, [DEMAND], modulations={"catalogue": "openroadm"})
    assert "loss_db_km: 0.3" in scenario.to_yaml()


def test_an_empty_cell_is_an_absent_key() -> None:
    demands = pd.DataFrame([DEMAND | {"count": 2}, DEMAND | {"protection": "none"}])
    found = eonplan.check(Scenario.from_networkx(triangle(), demands)).to_dict()
    assert found["protection"] == {"shared": 2, "dedicated": 0, "none": 1}


@pytest.mark.parametrize("names", [(0, 1, 2), ((0, 0), (0, 1), (1, 1)), ("NO", "İzmir: 😀", "null")])
def test_nodes_of_any_kind_keep_their_names(names: tuple[Any, ...]) -> None:
    graph = nx.relabel_nodes(triangle(), dict(zip("ABC", names)))
    nx.set_node_attributes(graph, {node: f"site {n}" for n, node in enumerate(graph)}, "label")
    nx.set_edge_attributes(graph, object(), "shape")
    with pytest.warns(eonplan.Note, match="not used: 'shape'"):
        scenario = Scenario.from_networkx(graph, [(names[1], names[2], 100)])
    demand = eonplan.solve(scenario).lightpaths[0]
    ids = [",".join(map(str, name)) if isinstance(name, tuple) else str(name) for name in names]
    assert [demand["from"], demand["to"]] == ids[1:]


def test_a_graph_gives_its_parallel_links_and_its_srlgs() -> None:
    graph = nx.MultiGraph()
    for km, ducts in [(1, {"d"}), (2, ["d"]), (9, [])]:
        graph.add_edge("A", "B", km=km, srlg=ducts)
    with pytest.warns(eonplan.Note, match="parallel"):
        scenario = Scenario.from_networkx(graph, [("A", "B", 50)])
    assert sorted(row["km"] for row in eonplan.solve(scenario, gap=0).lightpaths) == [1, 9]


def test_both_directions_of_a_digraph_are_one_link() -> None:
    with pytest.warns(eonplan.Note):
        scenario = Scenario.from_networkx(triangle().to_directed(), [DEMAND])
    assert eonplan.check(scenario).to_dict()["links"] == 3


def test_a_guess_is_a_warning_at_the_callers_line_and_can_be_overruled() -> None:
    with pytest.warns(eonplan.Note, match="^graph: .*weight") as caught:
        scenario = Scenario.from_networkx(triangle(length="weight"), [DEMAND])
    assert caught[0].filename == __file__
    assert scenario.notes == [str(note.message) for note in caught]
    reading = {"link_columns": {"length": "ditch"}, "length_unit": "m"}
    scenario = Scenario.from_networkx(triangle(length="ditch"), [DEMAND], reading=reading)
    assert eonplan.check(scenario).to_dict()["km"]["least"] == 0.4


def test_errors_name_the_item_and_no_file_of_ours() -> None:
    graph = triangle()
    graph.edges["A", "C"]["km"] = "far"
    with pytest.raises(eonplan.InputError, match=r"^network: graph, edge \('A', 'C'\): .*'far'"):
        Scenario.from_networkx(graph, [DEMAND])
    with pytest.raises(ValueError, match="^demand A-X: to: unknown node 'X'"):
        Scenario.from_networkx(triangle(), [("A", "X", 1)])
    with pytest.raises(eonplan.InputError, match="minimize"):
        Scenario.from_networkx(triangle(), [DEMAND], minimise="cost")
    with pytest.raises(eonplan.InputError, match="neither"):
        Scenario.from_networkx(triangle(), [("A", "C")])
    with pytest.raises(eonplan.InputError, match="(?s)no length.*missing_km.*reading="):
        Scenario.from_networkx(nx.cycle_graph("ABC"), [DEMAND])
    with pytest.raises(eonplan.InputError, match=r"^--set demands=\.\.\.: demand A-X: to: unknown node"):
        Scenario.parse(TRIANGLE, {"demands": [DEMAND] * 500 + [DEMAND | {"to": "X"}]})


def test_an_error_has_the_programs_message_and_exit_code() -> None:
    Path("bad.yaml").write_text(TRIANGLE.replace("400}, ", "-4}, "))
    for file in ("bad.yaml", "absent.yaml"):
        with pytest.raises(eonplan.InputError) as caught:
            Scenario.load(file)
        printed = program("check", file)
        assert (printed.returncode, printed.stderr) == (caught.value.exit_code, f"eonplan: {caught.value}\n")


def test_overrides_set_and_reset_keys_of_a_copy() -> None:
    scenario = Scenario.parse(TRIANGLE)
    banded = scenario.override({"spectrum.slots": 40, "spectrum.reserved": [(0, 3)]})
    assert "slots: 40, reserved: [[0, 3]]" in banded.to_yaml()
    reset = banded.override({"spectrum.slots": None, "spectrum.reserved": None})
    assert reset.to_yaml() == scenario.to_yaml()


def test_import_gives_the_programs_scenario() -> None:
    Path("net.csv").write_text("Von;Nach;Strecke\nUlm;Hof;310\nHof;Trier;480\nUlm;Trier;350\n")
    Path("traffic.csv").write_text("from,to,gbps\nUlm,Hof,100\n")
    options = ["--link-columns", "from=1,to=2,length=3", "--length-unit", "km", "--traffic-scale", "2"]
    program("import", "net.csv", "--demands", "traffic.csv", *options, "-o", "net.yaml")
    columns = {"from": 1, "to": 2, "length": 3}
    with pytest.warns(eonplan.Note, match="scale of 2"):
        imported = eonplan.import_network(
            "net.csv", demands="traffic.csv", link_columns=columns, length_unit="km", traffic_scale=2
        )
    assert imported.to_yaml() == Scenario.load("net.yaml").to_yaml()
    with pytest.raises(eonplan.InputError, match="route_factor"):
        eonplan.import_network("net.csv", rout_factor=2)


def test_a_scenario_survives_saving_and_pickling() -> None:
    scenario = shipped("example")
    scenario.save("copy.yaml")
    assert Scenario.load("copy.yaml").to_yaml() == pickle.loads(pickle.dumps(scenario)).to_yaml()


def test_a_file_name_is_not_taken_for_a_scenario() -> None:
    name: Any = config("trap")
    with pytest.raises(TypeError, match=r"Scenario\.load"):
        eonplan.solve(name)
