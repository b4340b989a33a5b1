"""The command line."""

import argparse
import math
import os
from pathlib import Path

from .cases import PARTS
from .records import ROOT

EXAMPLES = """examples:
  scripts/benchmark
  scripts/benchmark --baseline old/build/eonplan
  scripts/benchmark --resume --seeds 3
  scripts/benchmark --only width --only cores
  scripts/benchmark --scale 0.1 --into trial
  scripts/benchmark --quick --program build/eonplan"""


def parse_options() -> argparse.Namespace:
    parser = argparse.ArgumentParser(
        prog="scripts/benchmark", allow_abbrev=False, formatter_class=argparse.RawDescriptionHelpFormatter,
        description="Remakes results/benchmark/ and the tables of docs/benchmark.md.", epilog=EXAMPLES)
    parser.add_argument("--program", type=Path, default=os.environ.get("EONPLAN") or ROOT / "build/eonplan",
                        help="measure this eonplan, and build none (default: $EONPLAN, or a fresh build)")
    parser.add_argument("--baseline", type=Path, metavar="PROGRAM",
                        help="run each case with this eonplan too, and compare the two")
    parser.add_argument("--scale", type=float, default=1, metavar="F", help="multiply every time limit by F")
    parser.add_argument("--seeds", type=int, default=1, metavar="N", help="runs of each case (default: 1)")
    parser.add_argument("--only", action="append", choices=PARTS, metavar="PART",
                        help=f"run this part, and keep the saved runs of the others: {', '.join(PARTS)}; "
                             "the last two are run only in this way")
    parser.add_argument("--into", type=Path, default=ROOT, metavar="FOLDER",
                        help="keep the runs and the pages below this folder, and leave the checkout alone")
    mode = parser.add_mutually_exclusive_group()
    mode.add_argument("--resume", action="store_true", help="run only what is missing or failed")
    mode.add_argument("--quick", action="store_true",
                      help="for tuning: a few scenarios; prints its table and saves nothing")
    mode.add_argument("--tables", action="store_true", help="run nothing; remake the tables from saved runs")
    options = parser.parse_args()
    if not 0.001 <= options.scale < math.inf:
        parser.error("--scale must be a number from 0.001")
    if options.seeds < 1:
        parser.error("--seeds must be at least 1")
    if options.only and (options.quick or options.tables):
        parser.error("--only does not go with --quick or --tables")
    if options.baseline and options.tables:
        parser.error("--baseline does not go with --tables, which compares the saved runs")
    if options.baseline and not options.baseline.is_file():
        parser.error(f"--baseline takes a program, and {options.baseline} is no file")
    return options
