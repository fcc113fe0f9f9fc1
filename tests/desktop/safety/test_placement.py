import pytest
from PySide6.QtWidgets import QApplication, QMessageBox

from desktop.cli import run


@pytest.mark.parametrize("first_run", [True, False])
def test_the_window_says_why_it_refuses_a_synced_folder(
    clerk, wsc, tmp_path, monkeypatch, first_run
):
    (tmp_path / ".stfolder").mkdir()
    shown = []
    monkeypatch.setattr("desktop.launch.QApplication", lambda _: QApplication.instance())
    monkeypatch.setattr(QMessageBox, "exec", lambda box: shown.append(box.text()))
    assert run(["--data", str(tmp_path / "new" if first_run else wsc.folder)]) == 1
    assert [f"Syncthing syncs {tmp_path}," in text for text in shown] == [True]
