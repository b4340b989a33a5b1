"""The program, which the package carries for campaigns, whose runs are processes, and for exports."""

import ctypes
import os
import select
import signal
import subprocess
import tempfile
import threading
from collections.abc import Callable, Iterator
from pathlib import Path

from ._errors import BY_EXIT_CODE, Fault, NoPlanFound

PROGRAM = Path(__file__).with_name("eonplan")

_PR_SET_PDEATHSIG = 1
_POLL_SECONDS = 0.05


def run_program(
    arguments: list[str],
    on_note: Callable[[str], object],
    progress: Callable[[str], object] | None = None,
    stop: threading.Event | None = None,
) -> str:
    """Its standard output. Its error becomes an exception, and the lines that are no notes go to `progress`.

    `stop` interrupts it, and what it then prints is returned. Any exception here interrupts it too.
    """
    with tempfile.TemporaryFile() as output, _start(arguments, output.fileno()) as process:
        error: list[str] = []
        try:
            for line in _lines_of(process, stop):
                if error or line.startswith("eonplan: "):
                    error.append(line)
                elif line.startswith("note: "):
                    on_note(line.removeprefix("note: "))
                elif progress is not None:
                    progress(line)
        except BaseException:
            process.send_signal(signal.SIGINT)
            process.communicate()
            raise
        code = process.wait()
        output.seek(0)
        printed = output.read().decode(errors="replace")
    stopped = stop is not None and stop.is_set()
    if code == 0 or (stopped and code == NoPlanFound.exit_code and printed):
        return printed
    if stopped and code < 0:
        raise NoPlanFound("stopped before it had begun")
    message = "\n".join(error).removeprefix("eonplan: ") or f"{PROGRAM} ended with the status {code}"
    raise BY_EXIT_CODE.get(code, Fault)(message)


def _start(arguments: list[str], output: int) -> subprocess.Popen[bytes]:
    prctl = ctypes.CDLL(None).prctl
    try:
        return subprocess.Popen(
            [PROGRAM, *arguments], stdin=subprocess.DEVNULL, stdout=output, stderr=subprocess.PIPE,
            # It must not outlive a Python that is killed.
            preexec_fn=lambda: prctl(_PR_SET_PDEATHSIG, signal.SIGTERM.value),
        )
    except OSError as error:
        raise Fault(f"cannot run {PROGRAM}: {error.strerror}; install eonplan again") from None


def _lines_of(process: subprocess.Popen[bytes], stop: threading.Event | None) -> Iterator[str]:
    assert process.stderr is not None
    waiting = select.poll()
    waiting.register(process.stderr, select.POLLIN)
    unended = b""
    while True:
        if stop is not None and stop.is_set():
            process.send_signal(signal.SIGINT)
            stop = None
        if not waiting.poll(1000 * _POLL_SECONDS):
            continue
        arrived = os.read(process.stderr.fileno(), 1 << 16)
        if not arrived:
            return
        *lines, unended = (unended + arrived).split(b"\n")
        yield from (line.decode(errors="replace") for line in lines)
