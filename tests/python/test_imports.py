import ast
from graphlib import CycleError, TopologicalSorter

import pytest
from places import ROOT


def imports_in(source: str) -> set[str]:
    """The package's own modules that the source imports anywhere, even in a function or only for types."""
    names: list[str] = []
    for node in ast.walk(ast.parse(source)):
        if isinstance(node, ast.Import):
            names += [alias.name for alias in node.names]
        elif isinstance(node, ast.ImportFrom):
            module = ".".join(filter(None, ["eonplan" if node.level else "", node.module]))
            names += [f"{module}.{alias.name}" for alias in node.names]
    # Every module's name starts with _, so any other name comes from __init__.
    inner = [f"{name}.".split(".")[1] for name in names if name.split(".")[0] == "eonplan"]
    return {name if name.startswith("_") else "__init__" for name in inner}


def import_order(sources: dict[str, str]) -> list[str]:
    return list(TopologicalSorter({name: imports_in(text) for name, text in sources.items()}).static_order())


def test_the_modules_import_one_another_in_no_cycle() -> None:
    order = import_order({file.stem: file.read_text() for file in (ROOT / "python/eonplan").glob("*.py")})
    assert order.index("_spool") < order.index("_scenario") < order.index("_plan") < order.index("__init__")


@pytest.mark.parametrize("statement", [
    "from ._a import A", "from . import _a", "import eonplan._a", "from eonplan._a import A",
    "import eonplan", "from . import A",
])
def test_a_cycle_through_a_function_is_found(statement: str) -> None:
    with pytest.raises(CycleError):
        import_order({"__init__": "from ._a import A", "_a": "from ._b import f",
                      "_b": f"def f():\n    {statement}"})
