import shutil
from contextlib import closing
from pathlib import Path

import pytest

from tests.released.running import RunningRelease


@pytest.fixture(scope="session")
def release(tmp_path_factory):
    """Release 0.1.0, which knows the functions of released_office.py."""
    with closing(RunningRelease("0.1.0", tmp_path_factory.mktemp("release"))) as running:
        running.run(Path(__file__).with_name("released_office.py").read_text(encoding="utf-8"))
        yield running


@pytest.fixture(scope="session")
def _made_by_the_release(release, tmp_path_factory):
    release.call("set_up", root := tmp_path_factory.mktemp("made"))
    return root


@pytest.fixture
def root(_made_by_the_release, tmp_path):
    """The data folders of A, B and F, their stick, their joining files and a backup."""
    return shutil.copytree(_made_by_the_release, tmp_path / "office")
