"""Scenarios, from files, text, dicts and graphs."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, replace
from os import fspath
from pathlib import Path
from typing import Any

from . import _core
from ._errors import InputError, show_notes
from ._graph import demands_by_id, is_graph, nodes_by_id
from ._spool import Spool, spooling
from ._values import FileName, option_texts

Overrides = Mapping[str, Any]


@dataclass(frozen=True)
class Origin:
    """Every file that a scenario was read from; and if it was loaded, how to load it again."""

    files: tuple[Path, ...] = ()
    file: Path | None = None
    assignments: tuple[str, ...] = ()


class Scenario:
    """A network, what can fail in it, and the demands to carry. It has been checked, and never changes.

    Make one with load(), parse(), from_dict(), from_networkx() or eonplan.import_network(). Each raises
    InputError for bad input, and warns of every guess with a Note. Their `overrides` are the program's
    --set, as a dict: {"spectrum.slots": 384}. None returns a key to its default.
    """

    def __init__(self, core: _core.Scenario, notes: list[str], origin: Origin = Origin()) -> None:
        self._core = core
        self._origin = origin
        self._notes = notes

    @staticmethod
    def load(file: FileName, overrides: Overrides | None = None) -> "Scenario":
        """Reads a scenario's YAML file. For another tool's file, use eonplan.import_network()."""
        assignments: list[str] = []

        def reader(spool: Spool) -> _core.Scenario:
            assignments.extend(spool.assignments(overrides))
            return _core.Scenario.load(fspath(file), assignments)

        scenario = _read(reader)
        scenario._origin = replace(scenario._origin, file=Path(file).absolute(), assignments=(*assignments,))
        return scenario

    @staticmethod
    def parse(yaml: str, overrides: Overrides | None = None) -> "Scenario":
        """Reads the text of such a file. Paths in it are relative to the working directory."""
        return _read(lambda spool: _core.Scenario.parse(yaml, spool.assignments(overrides)))

    @staticmethod
    def from_dict(keys: Mapping[str, Any], overrides: Overrides | None = None) -> "Scenario":
        """Reads a dict with the keys of the file.

        A DataFrame may stand for any list of dicts, and a graph or a Plan for a file, as in
        {"existing": plan} or {"existing": {"file": plan, "may_move": "backups"}}.
        """
        if not isinstance(keys, Mapping):
            raise TypeError(f"from_dict() takes a dict, not {type(keys).__name__}")
        try:
            return _read(
                lambda spool: _core.Scenario.parse(spool.document(keys), spool.assignments(overrides))
            )
        except InputError as error:
            # The text is one line, whose number says nothing.
            raise InputError(str(error).removeprefix("scenario:1: ")) from None

    @staticmethod
    def from_networkx(
        graph: Any, demands: Any = None, *, reading: Mapping[str, Any] | None = None, **keys: Any
    ) -> "Scenario":
        """Reads a NetworkX graph of any kind, as the program reads one from a file.

        An edge's length is its `km`, `length`, `distance` or `weight`, or else comes from the `lat` and `lon`
        of its ends. Its `srlg` names the groups that it fails with. A node's id is its text.

        Args:
            demands: A list of (from, to, gbps) or of dicts, a DataFrame, a file's name, {(from, to): gbps},
                or {"all_pairs": True, "gbps": 100}. With none, the demands are a placeholder.
            reading: Options of import_network() that overrule a guess: {"length_key": "span"}.
            keys: Any other keys of a scenario: minimize="occupied", spectrum={"slots": 384}.
        """
        if not is_graph(graph):
            raise TypeError(f"from_networkx() takes a NetworkX graph, not {type(graph).__name__}")
        # Nodes keep their own names, by which the demands know them, whatever labels they have.
        network = {"file": graph, "node_ids": "ids", **option_texts(**(reading or {}))}
        own = {"name": str(graph.name or "graph"), "network": network, "demands": demands_by_id(demands)}
        keys["services"] = demands_by_id(keys.get("services"))
        keys["regenerators"] = nodes_by_id(keys.get("regenerators"))
        try:
            return Scenario.from_dict({**own, **keys})
        except InputError as error:
            if not (str(error).startswith("network: graph") and "`" in str(error)):
                raise
            raise InputError(f"{error}\nPass such an option as reading={{'NAME': VALUE}}.") from None

    @property
    def name(self) -> str:
        """What plans and reports call it."""
        return self._core.name()

    @property
    def notes(self) -> list[str]:
        """Every guess that was made in reading it."""
        return list(self._notes)

    def override(self, overrides: Overrides) -> "Scenario":
        """A copy with these values set. They apply to to_yaml(), in which generated demands are a list."""
        copy = Scenario.parse(self.to_yaml(), overrides)
        copy._origin = Origin(self._origin.files + copy._origin.files)
        return copy

    def to_yaml(self) -> str:
        """Text that needs no other file, and reads back to the same scenario."""
        return self._core.yaml()

    def save(self, file: FileName) -> None:
        """Writes to_yaml(), or a workbook if the name ends in .xlsx, whole or not at all."""
        self._core.save(file)

    def __repr__(self) -> str:
        return f"<eonplan.Scenario {self.name!r}>"

    def __reduce__(self) -> tuple[Any, ...]:
        return _unpickle, (self.to_yaml(), self._notes, self._origin)


def import_network(
    file: FileName,
    *,
    demands: FileName | None = None,
    srlgs: FileName | None = None,
    overrides: Overrides | None = None,
    **reading: Any,
) -> Scenario:
    """Reads another tool's network file, a CSV table or a workbook, as `eonplan import` does.

    Args:
        demands, srlgs: Files that replace the network file's own.
        overrides: Values to set in the scenario that results.
        reading: The command's other options, with _ for -: route_factor=1.3, link_columns={"length": 3}.
    """
    texts = option_texts(**reading)
    return _read(
        lambda spool: _core.import_network(fspath(file), srlgs, demands, texts, spool.assignments(overrides))
    )


def core_of(scenario: Scenario) -> _core.Scenario:
    if not isinstance(scenario, Scenario):
        raise TypeError(
            f"expected an eonplan.Scenario, not {type(scenario).__name__}; make one with Scenario.load(), "
            "Scenario.from_dict() or Scenario.from_networkx()"
        )
    return scenario._core


def _read(reader: Callable[[Spool], _core.Scenario]) -> Scenario:
    with spooling() as spool:
        core = reader(spool)
    notes = [spool.reword(note) for note in core.notes()]
    show_notes(notes)
    return Scenario(core, notes, Origin(tuple(file.resolve() for file in core.files())))


def _unpickle(yaml: str, notes: list[str], origin: Origin = Origin()) -> Scenario:
    return Scenario(_core.Scenario.parse(yaml, []), notes, origin)
