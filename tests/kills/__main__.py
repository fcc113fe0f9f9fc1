"""Kills Tapbook at random moments of its work, and checks the records after each kill."""

import argparse
import random
import shutil
import tempfile
import time
from collections import Counter
from functools import partial
from pathlib import Path

from tests.kills.scenes import SCENES
from tests.kills.traces import hot_journals, journals, overwritten_files, partial_files
from tests.kills.victim import run_until

LONGEST_LAG = 0.0004  # seconds
TRACES = {
    "in a transaction": journals,
    "in a commit": hot_journals,
    "overwritten": overwritten_files,
    "partial file": partial_files,
}


def kill_repeatedly(scene, count, chance):
    """A process that finished before its kill is checked too, but is not counted as a kill."""
    start = {path: path.read_bytes() for path in scene.root.rglob("*") if path.is_file()}

    def attempt(moment=None):
        put_back(scene.root, start)
        run = run_until(scene.work, moment)
        left = [name for name, find in TRACES.items() if find(scene.root)]
        scene.check(run.confirmed)
        return run, left

    seconds = min(attempt()[0].seconds for _ in range(2))
    tally = Counter()
    while tally["kills"] < count:
        # A commit is a small part of the time, so every other kill waits for a write under way.
        aim = None if tally["kills"] % 2 else scene.aims[tally["kills"] // 2 % len(scene.aims)]
        delay, lag = chance.uniform(0, seconds), chance.uniform(0, LONGEST_LAG)
        run, left = attempt(partial(wait, scene.root, delay, aim, lag))
        tally.update(["too late"] if run.finished else ["kills", *left])
        assert tally["too late"] < 50 + 5 * count, "The kills keep coming after the work is done."
    return tally


def wait(root, delay, aim, lag, is_alive):
    time.sleep(delay)
    if aim:
        while is_alive() and not aim(root):
            time.sleep(0.00005)
    if aim is hot_journals:  # at its first sign, the records file has not been touched yet
        time.sleep(lag)


def put_back(root, start):
    """Overwritten where they are, since Tapbook would take a new file for a copy."""
    for path in list(root.rglob("*")):
        if path.is_file() and path not in start:
            path.unlink()
    for path, content in start.items():
        path.write_bytes(content)


def main():
    parser = argparse.ArgumentParser(prog="python -m tests.kills", description=__doc__)
    parser.add_argument("--count", type=int, default=1000, help="kills, shared among the kinds")
    parser.add_argument("--seed", type=int, default=1)
    parser.add_argument("--only", choices=SCENES, help="one kind of work")
    parser.add_argument("--folder", type=Path, help="where to work, on the disk to be tried")
    options = parser.parse_args()
    if not __debug__:
        parser.error("the checks are assertions, which -O removes")
    names = [options.only] if options.only else list(SCENES)
    columns = ["kills", *TRACES, "too late"]
    print(f"{'':10}", *columns, sep="  ")
    for place, name in enumerate(names):
        root = Path(tempfile.mkdtemp(prefix="tapbook-kills-", dir=options.folder))
        count = len(range(place, options.count, len(names)))
        try:
            tally = kill_repeatedly(SCENES[name](root), count, random.Random(options.seed))
        except Exception:
            print(f"{name} failed. Its files are kept in {root}.")
            raise
        shutil.rmtree(root)
        print(f"{name:10}", *(f"{tally[c]:{len(c)}}" for c in columns), sep="  ", flush=True)
    print(f"The records were sound after each of {options.count} kills.")


if __name__ == "__main__":
    main()
