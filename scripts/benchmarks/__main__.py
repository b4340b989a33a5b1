"""Runs the cases one at a time, and saves after each."""

import argparse
import shutil
import signal
import sys
import tempfile
import time
from collections.abc import Iterable
from pathlib import Path

from . import cases, comparison, details, page, records, samples
from .cells import percent, seconds, whole
from .faults import all_faults, faults_of
from .job import KEPT
from .measure import Bench
from .options import parse_options
from .records import RUNS_FILE, Case, Results, Run, UsageError


def say(text: str) -> None:
    print(text, file=sys.stderr, flush=True)


def summary_of(run: Run) -> str:
    plan = run.plan
    outcome = f"{whole(plan.objective)}, gap {percent(plan.gap)}" if plan else run.outcome
    return f"{run.case.name}: {outcome}, {seconds(run.seconds)} s, {whole(run.peak_mb)} MB"


def measure_each(benches: list[Bench], wanted: Iterable[Case], results: Results, file: Path | None) -> None:
    """Case by case, so that both programs meet the same noise."""
    began = time.monotonic()
    for case in wanted:
        for bench in benches_for(case, benches):
            run = bench.measure(case)
            results.add(run, bench.is_baseline)
            if file:
                records.save(results, file)
            side = "  baseline: " if bench.is_baseline else ""
            say(f"[{(time.monotonic() - began) / 60:4.1f} min] {side}{summary_of(run)}")
            if not bench.is_baseline:
                for fault in faults_of(run, results):
                    say(f"!!!!!!!! {fault}")


def benches_for(case: Case, benches: list[Bench]) -> list[Bench]:
    return [bench for bench in benches if not bench.is_baseline or cases.has_baseline(case)]


def is_wanted(case: Case, benches: list[Bench], results: Results) -> bool:
    """A baseline's failure is a result, and is not tried again."""
    return any(not results.baseline_of(case) if bench.is_baseline else not results.is_done(case)
               for bench in benches_for(case, benches))


def keep_earlier_runs(file: Path) -> None:
    """A forgotten --resume should not cost the whole benchmark."""
    if file.exists():
        KEPT.mkdir(parents=True, exist_ok=True)
        copy = shutil.copy(file, KEPT / time.strftime("runs-%Y%m%d-%H%M%S.json"))
        say(f"The earlier runs are copied to {copy}")


def run_in_full(options: argparse.Namespace, benches: list[Bench]) -> Results:
    file = options.into / RUNS_FILE
    parts = [cases.PARTS[name] for name in dict.fromkeys(options.only)] if options.only else cases.USUAL
    if cases.rwa in parts and not samples.best_widths():
        say("The min-RWA instances are skipped, as they are not in $EONPLAN_SAMPLES/rwa")
    wanted = list(cases.seeded(parts, options.seeds, options.scale))
    results = records.load(file)
    page.write_pages(results, options.into)  # so that a broken page shows now, and not after the runs
    keep_earlier_runs(file)
    if not options.resume:
        results.forget({case.part for case in wanted})
    wanted = cases.with_twins([case for case in wanted if is_wanted(case, benches, results)])
    limits = [case.limit or 0 for case in wanted for _ in benches_for(case, benches)]
    say(f"{len(limits)} runs, whose limits add up to {sum(limits) / 60:.1f} min; many end sooner")
    try:
        measure_each(benches, wanted, results, file)
    finally:
        page.write_pages(records.load(file), options.into)
    say(f"Wrote {RUNS_FILE}, {' and '.join(page.PAGES)} in {options.into}")
    return results


def run_quickly(options: argparse.Namespace, benches: list[Bench]) -> Results:
    results = Results()
    measure_each(benches, cases.seeded([cases.quick], options.seeds, options.scale), results, None)
    print("# This program", details.every_plan(results), "", sep="\n\n")
    if results.baseline:
        print("# The baseline", details.every_plan(Results(results.baseline)), "", sep="\n\n")
        print("# Side by side", comparison.case_by_case(results), "", sep="\n\n")
    return results


def results_of(options: argparse.Namespace) -> Results:
    if options.tables:
        results = records.load(options.into / RUNS_FILE)
        page.write_pages(results, options.into)
        return results
    if not options.program.is_file():
        raise UsageError(f"{options.program} is no file; leave out --program to have eonplan built")
    if not shutil.which("time"):
        raise UsageError("GNU time is missing; install it")
    with tempfile.TemporaryDirectory(prefix="eonplan-benchmark-") as scratch:
        benches = [Bench(options.program, Path(scratch))]
        if options.baseline:
            benches.append(Bench(options.baseline, Path(scratch), is_baseline=True))
        return run_quickly(options, benches) if options.quick else run_in_full(options, benches)


def main() -> int:
    options = parse_options()
    signal.signal(signal.SIGTERM, signal.default_int_handler)
    try:
        faults = all_faults(results_of(options))
    except UsageError as error:
        say(f"scripts/benchmark: {error}")
        return 2
    except KeyboardInterrupt:
        say("Interrupted." if options.quick else "Interrupted. Finished runs are saved; go on with --resume.")
        return 130
    for fault in faults:
        say(f"!!!!!!!! {fault}")
    return 1 if faults else 0


if __name__ == "__main__":
    sys.exit(main())
