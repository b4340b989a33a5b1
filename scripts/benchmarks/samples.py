"""The public min-RWA instances, which are not shipped."""

import csv
import os
from pathlib import Path

from .records import ROOT

SAMPLES = Path(os.environ.get("EONPLAN_SAMPLES") or ROOT.parent / "shared/samples").resolve()
FOLDER, ONE_WAY_FOLDER = SAMPLES / "rwa", SAMPLES / "rwa-one-way"


def best_rows(folder: Path) -> list[dict[str, str]]:
    """Empty where the samples are absent."""
    if not (folder / "BEST.tsv").is_file():
        return []
    lines = (folder / "BEST.tsv").read_text(encoding="utf-8").splitlines()
    return list(csv.DictReader((line for line in lines if not line.startswith("#")), delimiter="\t"))


def best_widths() -> dict[str, int]:
    """The least width on the leaderboard, by duplex scenario."""
    return {row["scenario"]: int(row["leaderboard"]) for row in best_rows(FOLDER)}


def best_one_way_widths() -> dict[str, int]:
    """The same by instance, as it was published."""
    return {Path(row["file"]).stem: int(row["best"]) for row in best_rows(ONE_WAY_FOLDER)}
