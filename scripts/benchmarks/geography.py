"""Draws a large map, and measures how eonplan reads it and finds its risks."""

import json
import math
import random
from pathlib import Path

from .cells import of_runs, peak, seconds, table, whole
from .job import Job
from .records import Results

Point = tuple[float, float]

POINTS_A_LINK = 1000
STEP_DEGREES = 0.7
SHARED_POINTS = 300  # every other link begins beside another for so long
SETTINGS: dict[str, list[str]] = {"import": [], "corridors": ["corridors={}"], "disasters": ["disasters={}"]}


def winding(start: Point, end: Point, points: int, draw: random.Random) -> list[Point]:
    waves = [(draw.uniform(-0.05, 0.05) / turns, turns) for turns in (1, 3, 8, 21, 55, 144)]
    line = []
    for i in range(points):
        share = i / (points - 1)
        aside = sum(size * math.sin(math.pi * turns * share) for size, turns in waves)
        line.append((start[0] + share * (end[0] - start[0]) + aside,
                     start[1] + share * (end[1] - start[1]) - aside))
    return line


def write_map(file: Path, links: int) -> None:
    """A grid, in which the link north from each site first follows the link east."""
    draw, side = random.Random(1), math.ceil(math.sqrt(links / 2))
    lines = []
    for site in range(links // 2):
        x, y = STEP_DEGREES * (site % side), 40 + STEP_DEGREES * (site // side)
        east = winding((x, y), (x + STEP_DEGREES, y), POINTS_A_LINK, draw)
        shared = [(lon, lat + 0.0002) for lon, lat in east[:SHARED_POINTS]]
        north = shared + winding(shared[-1], (x, y + STEP_DEGREES), POINTS_A_LINK - len(shared), draw)
        lines += [[(round(lon, 6), round(lat, 6)) for lon, lat in line] for line in (east, north)]
    features = [{"type": "Feature", "properties": {}, "geometry": {"type": "LineString", "coordinates": line}}
                for line in lines]
    file.write_text(json.dumps({"type": "FeatureCollection", "features": features}), encoding="utf-8")


def measure_geography(job: Job) -> None:
    """The import comes first, and leaves its scenario for the other cases of its size."""
    case = job.run.case
    scenario, drawn = job.shared / f"{case.scenario}.yaml", job.folder / "map.geojson"
    if case.variant == "import" or not scenario.exists():
        write_map(drawn, int(case.scenario.split()[0]))
        job.scenario = str(drawn)
        finished = job.eonplan("import", ["protection=none"], "-o", str(scenario))
    if case.variant != "import":
        job.scenario = str(scenario)
        finished = job.eonplan("check", SETTINGS[case.variant], "--json")
    job.take_measures(finished)
    if finished.code == 0:
        job.run.outcome = "assessed"
        if case.variant != "import":
            job.run.srlgs = len(json.loads(finished.stdout)["derived_srlgs"])


def geography_table(results: Results) -> str:
    def row(scenario: str, variant: str) -> list[str]:
        runs = results.select("geography", scenario, variant)
        srlgs = "" if variant == "import" else of_runs(runs, lambda run: run.srlgs, whole)
        return [scenario, variant, srlgs, of_runs(runs, lambda run: run.seconds, seconds), peak(runs)]

    rows = (row(scenario, variant) for scenario in results.scenarios("geography") for variant in SETTINGS)
    return table(["map", "step", "SRLGs", "took, s", "peak MB"], rows, 2)
