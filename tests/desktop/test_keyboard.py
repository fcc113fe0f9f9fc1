import pytest
from PySide6.QtGui import QKeySequence
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication

from office.customers.case_files import application_files
from tests.counter import apply, connect, pdf_text
from tests.desktop.faults import name_of


class Keyboard:
    """Keys go wherever the cursor is. Those that are not part of an answer are counted."""

    def __init__(self, clerk):
        self._clerk, self.count = clerk, 0

    @property
    def cursor(self):
        front = self._clerk.front
        front.activateWindow()
        QApplication.processEvents()
        return front.focusWidget()

    def press(self, *keys):
        for key in keys:
            self.count += 1
            QTest.keySequence(self.cursor, QKeySequence(key))

    def answer(self, caption, text):
        assert name_of(self.cursor) == caption
        QTest.keyClicks(self.cursor, text)


@pytest.fixture
def keys(clerk):
    return Keyboard(clerk)


def test_a_standard_new_member_takes_nine_keys_and_no_click(clerk, keys, wsc):
    clerk.open(wsc)
    keys.press("Ctrl+K")
    keys.answer("Search", "Nell Notreal")
    for caption, text in {
        "Service address": "12 Example Road",
        "City": "Belton",
        "ZIP code": "76513",
        "Cell phone": "2545550142",
    }.items():
        keys.press("Return")
        keys.answer(caption, text)
    keys.press("Ctrl+Return")
    keys.answer("Paid with", "ch")
    keys.press("Tab")
    keys.answer("Check number", "1042")
    keys.press("Return")

    assert keys.cursor.property("role") == "primary"  # Print, or with no printer, Save
    to_print = 1
    assert keys.count + to_print == 9
    packet = pdf_text(clerk.front.pdf)
    for expected in ("Nell Notreal", "12 Example Road", "(254) 555-0142", "1042", "$3,200.00"):
        assert expected in packet
    assert [file.due for file in application_files(wsc, False, 0, 10)] == [0]


def test_enter_in_the_form_never_presses_a_button(clerk, keys, wsc):
    apply(wsc)
    clerk.open(wsc)
    keys.press("Ctrl+N")
    keys.answer("Name of applicant or business", "Ada Example")
    assert "Same person" in clerk.sees()
    keys.press("Return")
    assert name_of(keys.cursor) == "Service address"
    keys.press("Shift+Tab")
    assert name_of(keys.cursor) == "Same person"


def test_a_row_of_choices_is_one_stop_and_the_arrows_choose(clerk, keys, wsc):
    clerk.open(wsc).press("Quote a caller")
    keys.press("Right", "Right")
    assert clerk.total() == "$100.00"
    keys.press("Tab")
    assert name_of(keys.cursor) == "Class"
    keys.press("Shift+Tab")
    assert name_of(keys.cursor) == "Is there a tap there already? Yes: transfer"


def test_ctrl_enter_leaves_a_note_and_presses_the_blue_button(clerk, keys, wsc):
    apply(wsc)
    clerk.open(wsc).open_row("Ada Example")
    clerk.more("Withdraw…")
    keys.answer("Reason", "The sale fell through.")
    keys.press("Ctrl+Return")
    assert "Withdrawn" in clerk.sees()


def test_the_customers_page_opens_on_what_is_due(clerk, keys, wsc):
    apply(wsc)
    clerk.open(wsc)
    keys.press("Ctrl+K")
    keys.answer("Search", "ada")
    keys.press("Return", "Return")
    assert clerk.front.windowTitle() == "Take payment"


def test_a_locked_application_can_be_read_through(clerk, keys, wsc):
    application = connect(wsc).application
    clerk.open(wsc).window.routes.application.emit(application.id)
    keys.press("PgDown")
    assert clerk.window.current.page.verticalScrollBar().value() > 0


def test_typing_replaces_what_a_dialog_suggests(clerk, keys, wsc):
    clerk.open(wsc).press("Settings")
    clerk.press("Test limits…")
    keys.answer("Mid and high, from", "98")
    assert clerk.typed("Mid and high, from") == "98"


def test_ctrl_and_a_number_goes_to_that_place_on_the_side_bar(clerk, keys, wsc):
    window = clerk.open(wsc).window
    for number, place in enumerate(window.places, 1):
        keys.press(f"Ctrl+{number}")
        assert window.current.place == place
