import pytest
from PySide6.QtCore import Qt, QUrl
from PySide6.QtWidgets import QApplication

from desktop.manual import pages
from desktop.manual.pages import TASK_PAGES, Section
from desktop.manual.typesetting import runs
from desktop.manual.viewer import Manual, open_manual
from desktop.money.payment_dialog import PaymentDialog
from desktop.theme import apply_theme, tone_colour
from desktop.widgets.dialog import Confirm
from tests.counter import apply


def activate(qtbot, window):
    window.activateWindow()
    qtbot.waitUntil(window.isActiveWindow)


def opened(window):
    [manual] = [each for each in window.findChildren(Manual) if each.isVisible()]
    QApplication.processEvents()
    return manual


def heading(manual):
    """The line that the page was opened at, which has to be in view."""
    reader = manual.reader
    assert reader.viewport().rect().contains(reader.cursorRect())
    return reader.textCursor().block().text()


@pytest.fixture
def manual(clerk, wsc):
    window = clerk.open(wsc).window
    manual = open_manual(window, window.current)
    activate(clerk.qtbot, manual)
    return manual


def test_f1_opens_one_manual_at_the_screen_and_its_tab(clerk, wsc):
    window = clerk.open(wsc).window
    activate(clerk.qtbot, window)
    clerk.qtbot.keyClick(window, Qt.Key.Key_F1)
    assert heading(opened(window)) == "Today"
    window.go("Money")
    window.current.view.set_value("reports")
    clerk.press("Help (F1)")
    assert heading(opened(window)) == "Reports"


def test_f1_works_over_a_modal_dialog_and_leaves_it_open(clerk, wsc):
    window = clerk.open(wsc).window
    dialog = PaymentDialog(window, wsc, apply(wsc).account.id)
    dialog.start()
    activate(clerk.qtbot, dialog)
    clerk.qtbot.keyClick(dialog, Qt.Key.Key_F1)
    manual = opened(window)
    assert heading(manual) == "Payments"
    activate(clerk.qtbot, manual)
    clerk.qtbot.keyClick(manual.windowHandle(), Qt.Key.Key_Escape)
    assert dialog.isVisible()
    assert not any(each.isVisible() for each in window.findChildren(Manual))


def test_a_general_dialog_opens_its_screens_section(clerk, wsc):
    window = clerk.open(wsc).window
    window.go("Settings")
    Confirm(window.current, "Sure", "Are you?", "Yes", lambda: None).start()
    assert heading(open_manual(window, window.current)) == "Settings"


def test_a_link_is_followed_from_the_keyboard_and_back_returns(clerk, manual):
    manual.go(Section("counter.md"))
    clerk.qtbot.keyClick(manual.reader, Qt.Key.Key_Tab)
    clerk.qtbot.keyClick(manual.reader, Qt.Key.Key_Return)
    assert heading(manual) == manual.pages.currentItem().text() == "Your tariff"
    clerk.qtbot.keyClick(manual.reader, Qt.Key.Key_Left, Qt.KeyboardModifier.AltModifier)
    assert heading(manual) == "At the counter"


def test_find_goes_on_to_other_pages(clerk, manual):
    clerk.qtbot.keyClick(manual.reader, Qt.Key.Key_F, Qt.KeyboardModifier.ControlModifier)
    clerk.qtbot.keyClicks(manual.focusWidget(), "bitlocker\r")
    assert manual.reader.page == "safety.md"
    assert manual.reader.textCursor().selectedText() == "BitLocker"
    clerk.qtbot.keyClicks(manual.search, " <b>\r")
    assert manual.banner.message.text() == "“bitlocker <b>” is not in the manual."


@pytest.mark.parametrize("link", ["https://example.invalid/a.md", "../README.md", "gone.md"])
def test_a_link_out_of_the_manual_is_named_and_not_opened(manual, link):
    manual.reader.anchorClicked.emit(QUrl(link))
    assert manual.reader.page == "books.md"
    assert link in manual.banner.message.text()


@pytest.mark.parametrize("width", [700, 1000])
def test_tables_and_pictures_fit_the_width(manual, width):
    manual.resize(width, 690)
    pictures = 0
    for number in range(len(TASK_PAGES)):
        manual.pages.setCurrentRow(number)
        QApplication.processEvents()
        assert manual.reader.horizontalScrollBar().maximum() == 0, manual.reader.page
        styles = [s.toImageFormat() for _, s in runs(manual.reader.document()) if s.isImageFormat()]
        assert all(300 < style.width() < manual.reader.width() for style in styles)
        pictures += len(styles)
    assert pictures


def test_links_follow_a_change_to_dark(clerk, manual):
    manual.go(Section("counter.md"))
    apply_theme("dark")

    def colours():
        found = runs(manual.reader.document())
        return {style.foreground().color().name() for _, style in found if style.isAnchor()}

    clerk.qtbot.waitUntil(lambda: colours() == {tone_colour("info").name()})
    assert colours() == {"#7db9f5"}


def test_a_missing_page_says_so(manual, tmp_path, monkeypatch):
    monkeypatch.setattr(pages, "FOLDER", tmp_path / "resources")
    manual.go(Section("counter.md", "quotes"))
    assert "is missing" in manual.reader.toPlainText()
