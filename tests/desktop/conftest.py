import pytest

from desktop.theme import apply_theme
from tests.desktop.clerk import Clerk


@pytest.fixture
def clerk(qtbot, monkeypatch, tmp_path, make_office):
    apply_theme("light")
    yield (clerk := Clerk(qtbot, monkeypatch, tmp_path))
    clerk.put_away()
