"""Running a piece of work in a real process, and killing it part of the way through."""

import multiprocessing
import sys
import time
from contextlib import suppress
from dataclasses import dataclass

# A fork starts with everything loaded. On macOS the system's own libraries do not survive one.
_PROCESSES = multiprocessing.get_context("fork" if sys.platform == "linux" else "spawn")
_PATIENCE_SECONDS = 120
_BEGUN, _DONE = "begun", "done"


@dataclass(frozen=True)
class Run:
    confirmed: list  # what the process said was saved
    finished: bool
    seconds: float


def run_until(work, moment=None):
    """`moment(is_alive)` returns when it is time to kill. With none, the work runs to its end."""
    hear, tell = _PROCESSES.Pipe(duplex=False)
    process = _PROCESSES.Process(target=_work, args=(work, tell))
    process.start()
    tell.close()
    try:
        assert hear.poll(_PATIENCE_SECONDS) and hear.recv() == _BEGUN
        start = time.perf_counter()
        moment(process.is_alive) if moment else process.join(_PATIENCE_SECONDS)
        seconds = time.perf_counter() - start
    finally:
        process.kill()  # SIGKILL, or TerminateProcess on Windows
        process.join()
    said = []
    with hear, suppress(EOFError, OSError):
        while True:
            said.append(hear.recv())
    finished = _DONE in said
    assert finished or (moment and process.exitcode < 0), "The work failed without being killed."
    return Run([each for each in said if each != _DONE], finished, seconds)


def _work(work, tell):
    tell.send(_BEGUN)
    work(tell.send)
    tell.send(_DONE)
