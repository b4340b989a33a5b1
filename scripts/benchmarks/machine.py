"""Says on what, and with what, a run was made."""

import hashlib
import os
import platform
import re
import subprocess
from pathlib import Path

from .records import ROOT, UsageError


def first_line(*command: str) -> str:
    """Empty if the command is missing or fails."""
    try:
        finished = subprocess.run(command, cwd=ROOT, capture_output=True, text=True, check=True)
    except (OSError, subprocess.CalledProcessError):
        return ""
    return finished.stdout.partition("\n")[0]


def hardware() -> str:
    named = re.search(r"^model name\s*: (.+)$", Path("/proc/cpuinfo").read_text(), re.MULTILINE)
    processor = named[1] if named else "unnamed processor"
    cores = len(os.sched_getaffinity(0))
    memory = os.sysconf("SC_PHYS_PAGES") * os.sysconf("SC_PAGE_SIZE") / 1e9
    return f"{processor} ({platform.machine()}), {cores} cores, {memory:.0f} GB, {platform.system()}"


def eonplan_version(program: str, is_baseline: bool) -> str:
    version = first_line(program, "--version")
    if not version.startswith("eonplan"):
        option = "--baseline" if is_baseline else "--program"
        raise UsageError(f"the program does not answer --version as eonplan does; check {option}")
    checksum = hashlib.sha256(Path(program).read_bytes()).hexdigest()[:8]
    commit = "" if is_baseline else first_line("git", "rev-parse", "--short", "HEAD")
    return f"{version} (SHA-256 {checksum}" + (f", checkout at {commit})" if commit else ")")
