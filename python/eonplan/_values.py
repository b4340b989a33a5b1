"""Python's values as the text that the library reads."""

import json
import math
import os
from collections.abc import Callable, Iterable, Mapping
from typing import Any

from ._errors import InputError

FileName = str | os.PathLike[str]
Record = dict[str, Any]


def is_missing(value: object) -> bool:
    """Whether a cell is empty, in any of pandas's ways."""
    is_nan = isinstance(value, float) and math.isnan(value)
    return value is None or is_nan or type(value).__name__ == "NAType"


def plain(value: Any, substitute: Callable[[object], object] = lambda value: value) -> Any:
    """The value in JSON's types. `substitute` may first replace any part of it.

    NumPy and pandas are known by their methods, so that the package needs neither.
    """
    value = substitute(value)
    if isinstance(value, float):
        # One empty cell makes floats of a column of whole numbers.
        return int(value) if value.is_integer() and abs(value) < 2**53 else float(value)
    if value is None or isinstance(value, str | int):
        return value
    if isinstance(value, os.PathLike):
        return os.fspath(value)
    if hasattr(value, "columns") and hasattr(value, "to_dict"):
        rows = value.to_dict("records")
        value = [{key: cell for key, cell in row.items() if not is_missing(cell)} for row in rows]
    elif hasattr(value, "tolist"):
        return plain(value.tolist(), substitute)
    if isinstance(value, Mapping):
        return {str(key): plain(item, substitute) for key, item in value.items() if item is not None}
    if isinstance(value, set | frozenset):
        value = sorted(value, key=str)
    if isinstance(value, Iterable) and not isinstance(value, bytes):
        return [plain(item, substitute) for item in value]
    raise InputError(f"{value!r} cannot be a value here; use text, numbers, lists, dicts or a DataFrame")


def risk_names(fail: str | Iterable[Any]) -> list[str]:
    return [fail] if isinstance(fail, str) else [str(risk) for risk in fail]


def require_function(progress: object) -> None:
    if progress is not None and not callable(progress):
        raise TypeError(f"progress must be a function, such as print, not {progress!r}")


def as_json(value: object) -> str:
    """One line of JSON, which is YAML too as long as no letter is escaped."""
    return json.dumps(value, ensure_ascii=False)


def option_texts(**options: object) -> dict[str, str]:
    """The options that are given, as the command line writes them."""
    return {name: _option_text(plain(value)) for name, value in options.items() if value is not None}


def _option_text(value: object) -> str:
    if isinstance(value, dict):
        return ",".join(f"{field}={column}" for field, column in value.items())
    return ",".join(map(str, value)) if isinstance(value, list) else str(value)
