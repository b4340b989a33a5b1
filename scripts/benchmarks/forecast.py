"""Measures a forecast, and has the validator check each of its years."""

import json

from .cells import of_runs, peak, percent, seconds, table, whole
from .job import Job
from .records import Results, Run


def measure_forecast(job: Job) -> None:
    folder = job.folder / "forecast"
    finished = job.eonplan("forecast", job.overrides, *job.options, "-o", str(folder), "--json", "--quiet")
    job.take_measures(finished)
    if finished.code != 0:
        return
    years = json.loads(finished.stdout)["years"]
    for year in years:
        job.scenario = str(folder / f"{year['year']}.yaml")
        job.require("validate", [], str(folder / f"{year['year']}.json"))
        if year["lightpaths"]["moved"]:
            raise RuntimeError(f"lightpaths have moved in {year['year']}")
    job.run.forecast = {"years": len(years), "first_services": years[0]["services"],
                        "last_services": years[-1]["services"], "gap": max(year["gap"] for year in years),
                        "spend": sum(year["spend"] for year in years)}
    job.run.outcome = "assessed"


def forecast_table(results: Results) -> str:
    def row(scenario: str, variant: str) -> list[str]:
        runs = results.select("forecast", scenario, variant)

        def figure(key: str) -> str:
            def value(run: Run) -> float | None:
                return run.forecast[key] if run.forecast else None

            return of_runs(runs, value, percent if key == "gap" else whole)

        return [scenario, variant, *map(figure, ("years", "first_services", "last_services", "spend", "gap")),
                of_runs(runs, lambda run: run.seconds, seconds), peak(runs)]

    cases = dict.fromkeys((run.case.scenario, run.case.variant) for run in results.select("forecast"))
    headings = ["scenario", "band", "years", "services at first", "at last", "spend", "widest gap", "took, s",
                "peak MB"]
    return table(headings, (row(*case) for case in cases), 2)
