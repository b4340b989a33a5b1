"""Graphs, plans and scenarios that stand where a reader takes a file's name."""

import re
import tempfile
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from pathlib import Path

from . import _core
from ._errors import Error, show_notes
from ._graph import is_graph, node_link_lines
from ._values import as_json, plain

# A message quotes the override that it is about, which may be a whole table.
_LONGEST_QUOTED = 100


class Spool:
    """Writes them as files for one reading, and takes those files' names out of its messages again."""

    def __init__(self, folder: Path) -> None:
        self._folder = folder
        self._places: list[list[str]] = []  # for each file, what to call each line; the last, all others
        self._shortened: dict[str, str] = {}

    def document(self, keys: Mapping[str, object]) -> str:
        """The keys as one line of YAML."""
        return as_json({key: self._plain(key, value) for key, value in keys.items() if value is not None})

    def assignments(self, overrides: Mapping[str, object] | None) -> list[str]:
        """The overrides as --set takes them."""
        if overrides is None:
            return []
        if not isinstance(overrides, Mapping):
            raise TypeError(f"overrides must be a dict, as in {{'spectrum.slots': 384}}, not {overrides!r}")
        return [self._assignment(key, value) for key, value in overrides.items()]

    def write(self, text: str, called: str) -> Path:
        """A file that messages call by this name."""
        return self._write_lines([(text, called)])

    def warn(self, note: str) -> None:
        show_notes([self.reword(note)])

    def reword(self, message: str) -> str:
        def place(match: re.Match[str]) -> str:
            names = self._places[int(match[1])]
            return names[min(int(match[2] or len(names)), len(names)) - 1]

        for whole, short in self._shortened.items():
            message = message.replace(whole, short)
        return re.sub(rf"(?:{re.escape(str(self._folder))}/)?spooled-(\d+)\.json(?::(\d+))?", place, message)

    def _assignment(self, key: str, value: object) -> str:
        text = f"{key}={'' if value is None else as_json(self._plain(key, value))}"
        if len(text) > _LONGEST_QUOTED:
            self._shortened[text] = f"{key}=..."
        return text

    def _plain(self, key: str, value: object) -> object:
        if key in ("network", "existing") and (is_graph(value) or _plan_in(value)):
            value = {"file": value}
        return plain(value, self._as_file)

    def _as_file(self, value: object) -> object:
        if is_graph(value):
            return self._write_lines(node_link_lines(value))
        plan = _plan_in(value)
        return self.write(plan.json(), "plan") if plan else value

    def _write_lines(self, lines: list[tuple[str, str]]) -> Path:
        file = self._folder / f"spooled-{len(self._places)}.json"
        file.write_text("\n".join(text for text, _ in lines), encoding="utf-8")
        self._places.append([name for _, name in lines])
        return file


def _plan_in(value: object) -> _core.Plan | None:
    """A Plan is known by its compiled part, as its class builds on Scenario, which builds on this module."""
    core = getattr(value, "__dict__", {}).get("_core")
    return core if isinstance(core, _core.Plan) else None


@contextmanager
def spooling() -> Iterator[Spool]:
    with tempfile.TemporaryDirectory(prefix="eonplan-") as folder:
        spool = Spool(Path(folder))
        try:
            yield spool
        except Error as error:
            raise type(error)(spool.reword(str(error))) from None
