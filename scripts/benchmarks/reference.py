"""The known costs and bounds of configs/reference.tsv and configs/occupied.tsv."""

import csv
import functools
from dataclasses import dataclass

from .records import ROOT


@dataclass(frozen=True)
class Reference:
    bound: float
    best: float
    proven: bool


def rows_of(name: str) -> list[dict[str, str]]:
    lines = (ROOT / "configs" / name).read_text(encoding="utf-8").splitlines()
    return list(csv.DictReader((line for line in lines if not line.startswith("#")), delimiter="\t"))


@functools.cache
def references() -> dict[str, Reference]:
    return {row["scenario"]: Reference(float(row["bound"]), float(row["best"]), row["proven"] == "yes")
            for row in rows_of("reference.tsv")}


@functools.cache
def best_occupied() -> dict[tuple[str, int], float]:
    """By scenario and band."""
    return {(row["scenario"], int(row["slots"])): float(row["best"]) for row in rows_of("occupied.tsv")}
