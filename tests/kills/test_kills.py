import subprocess
import sys
from pathlib import Path

import pytest

from tests.kills.scenes import SCENES


@pytest.mark.parametrize("work", SCENES)
def test_a_killed_process_leaves_sound_records(work, tmp_path):
    """In a process of its own, since one that has loaded Qt is not safe to fork."""
    options = ["--count", "4", "--only", work, "--folder", str(tmp_path)]
    done = subprocess.run(
        [sys.executable, "-m", "tests.kills", *options],
        cwd=Path(__file__).parents[2],
        capture_output=True,
        text=True,
    )
    assert done.returncode == 0, done.stdout + done.stderr
    assert done.stdout.splitlines()[1].split()[:2] == [work, "4"]
