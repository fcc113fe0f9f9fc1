"""The real preview, through Qt, to a real CUPS queue."""

import io

import pytest
from PIL import Image
from pypdf import PdfReader, PdfWriter
from PySide6.QtCore import Qt, QTimer
from PySide6.QtWidgets import QApplication, QComboBox, QLineEdit, QRadioButton, QSpinBox

from desktop.preferences import preferences
from desktop.printing import preview as preview_module
from desktop.printing.preview import Preview
from forms.core.finished_pdfs import bytes_of
from office.applications.papers import application_printouts, was_printed
from office.core.documents import Printout
from rules.core.errors import StorageError
from tests.counter import apply, pay
from tests.cups import Cups, forget_server, is_available
from tests.paper import edge_shift, ink, page_sizes, stray_ink

pytestmark = pytest.mark.skipif(not is_available(), reason="needs CUPS and cups-pdf, as root")


@pytest.fixture
def cups(monkeypatch):
    server = Cups()
    with monkeypatch.context() as patch:
        patch.setenv("CUPS_SERVER", str(server.socket))
        for name in ("LPDEST", "PRINTER"):
            patch.delenv(name, raising=False)
        forget_server()
        yield server
    forget_server()
    server.close()


class Counter:
    """A paid application, whose packet ends with the quote, the agreement and the receipt."""

    def __init__(self, clerk, office):
        self.clerk, self.office = clerk.open(office), office
        file = apply(office, inspection_reason="new-construction", temporary_water=True)
        pay(office, file)
        self.id = file.application.id

    def packet(self):
        return application_printouts(self.office, self.id)

    def show(self, printouts=None):
        self.clerk.window.current.preview("Packet", lambda: printouts or self.packet())
        self.preview = self.clerk.front
        return self.preview

    def show_receipt(self):
        return self.show(self.packet()[-1:])

    def enter(self):
        self.clerk.qtbot.keyClick(self.preview.focusWidget(), Qt.Key.Key_Return)

    def wait(self):
        self.clerk.qtbot.waitUntil(lambda: self.preview.job is None, timeout=30_000)

    def use_dialog(self, label, act):
        button = self.clerk.button(label)
        QTimer.singleShot(0, lambda: act(QApplication.activeModalWidget()))
        button.click()
        self.wait()

    @property
    def receipt_is_out(self):
        return "(copy)" in self.packet()[-1].title

    def assert_nothing_lost(self, words):
        assert self.clerk.front is self.preview
        assert words in self.clerk.sees()
        assert not self.receipt_is_out
        saved = self.clerk.saved_pdf()
        assert "A-000001" in saved
        assert "COPY" not in saved


@pytest.fixture
def counter(cups, clerk, wsc):
    return Counter(clerk, wsc)


def only_job(cups):
    [file] = cups.printed()
    return file.read_bytes()


def assert_came_out(printed, source, pages):
    """`pages` names the source's page on each side, or None for a blank one."""
    assert page_sizes(printed) == [(612, 792)] * len(pages)
    for side, page in enumerate(pages):
        got = ink(printed, side)
        if page is None:
            assert got.getbbox() is None
        else:
            wanted = ink(source, page)
            shift, stray = edge_shift(wanted, got), stray_ink(wanted, got)
            print(f"Side {side + 1}: edges moved {shift} dots, {stray:.3%} of the ink differs")
            assert shift <= 1
            assert stray < 0.005


@pytest.mark.parametrize("laser", [False, True], ids=["no margins", "quarter-inch margins"])
def test_one_key_prints_every_page_on_letter_at_actual_size(cups, counter, laser):
    cups.add("Counter", default=True, laser=laser)
    source = counter.show().pdf
    assert counter.preview.print_button.text() == "Print on Counter"
    counter.enter()
    counter.wait()
    assert_came_out(only_job(cups), source, range(len(page_sizes(source))))
    assert not isinstance(counter.clerk.front, Preview)
    assert counter.receipt_is_out
    assert was_printed(counter.office, counter.id)


def test_enter_prints_what_is_still_ticked(cups, counter):
    cups.add("Counter", default=True)
    _, quote, _, receipt = counter.packet()
    counter.show([quote, receipt])
    counter.clerk.button(receipt.title).setFocus()
    counter.clerk.tick(receipt.title)
    counter.enter()
    counter.wait()
    assert_came_out(only_job(cups), quote.pdf, [0])
    assert not counter.receipt_is_out


def test_a_two_sided_printer_starts_each_paper_on_a_new_sheet(cups, counter):
    cups.add("Counter", "Duplex=DuplexNoTumble", default=True, laser=True)
    _, quote, _, receipt = counter.packet()
    source = counter.show([quote, receipt]).pdf
    counter.enter()
    counter.wait()
    assert_came_out(only_job(cups), source, [0, None, 1, None])


def test_a_range_prints_its_copies_and_hands_out_only_what_is_in_it(cups, counter):
    cups.add("Counter", default=True)
    source = counter.show().pdf

    def choose(dialog):
        dialog.findChild(QRadioButton, "pagesRadioButton").click()
        dialog.findChild(QLineEdit, "pagesLineEdit").setText("1,3")
        dialog.findChild(QSpinBox, "copies").setValue(2)
        dialog.accept()

    counter.use_dialog("Other printer or pages…", choose)
    assert_came_out(only_job(cups), source, [0, 2, 0, 2])
    assert was_printed(counter.office, counter.id)
    assert not counter.receipt_is_out


def test_a_range_past_the_end_sends_nothing(cups, counter):
    cups.add("Counter", default=True)
    counter.show()

    def choose(dialog):
        dialog.findChild(QRadioButton, "pagesRadioButton").click()
        dialog.findChild(QLineEdit, "pagesLineEdit").setText("90-99")
        dialog.accept()

    counter.use_dialog("Other printer or pages…", choose)
    assert not cups.printed()
    counter.assert_nothing_lost("Those pages are not in it")


def test_a_wide_scan_is_turned_and_not_shrunk(cups, counter):
    cups.add("Counter", default=True)
    upright = counter.packet()[-1].pdf
    wide = PdfWriter(clone_from=PdfReader(io.BytesIO(upright)))
    wide.pages[0].rotate(90)
    counter.show([Printout("Map", bytes_of(wide))])
    counter.enter()
    counter.wait()
    assert_came_out(only_job(cups), upright, [0])


def test_a_scan_larger_than_the_paper_is_scaled_to_fit(cups, counter):
    cups.add("Counter", default=True)
    Image.new("L", (850, 1400)).save(legal := io.BytesIO(), "PDF", resolution=100)
    counter.show([Printout("Deed", legal.getvalue())])
    counter.enter()
    counter.wait()
    assert ink(only_job(cups), 0).getbbox() == pytest.approx((0, 0, 1275 * 11 / 14, 1650), abs=2)


def test_the_chosen_printer_is_remembered_until_it_is_gone(cups, counter):
    cups.add("Counter", default=True)
    cups.add("Office")
    counter.show_receipt()

    def choose(dialog):
        dialog.findChild(QComboBox, "printers").setCurrentText("Office")
        dialog.accept()

    counter.use_dialog("Other printer or pages…", choose)
    assert only_job(cups)
    assert cups.run("lpstat", "-W", "completed", "-o").startswith("Office-")
    assert counter.show().print_button.text() == "Print on Office"
    counter.clerk.press("Close")
    cups.run("lpadmin", "-x", "Office")
    assert counter.show().print_button.text() == "Print on Counter"
    assert "Office is no longer on this computer. This will go to Counter." in counter.clerk.sees()
    assert preferences(counter.office.folder).value("printer") == "Office"


def test_with_no_printer_enter_saves(cups, counter):
    preview = counter.show()
    assert preview.focusWidget() is preview.save_button
    counter.clerk.press("Print…")
    counter.assert_nothing_lost("No printer was found")


def test_ctrl_enter_presses_the_blue_button(cups, counter):
    cups.add("Counter", default=True)
    preview = counter.show_receipt()
    counter.clerk.qtbot.waitUntil(preview.isActiveWindow)
    preview.save_button.setFocus()
    counter.clerk.qtbot.keyClick(
        preview.save_button, Qt.Key.Key_Return, Qt.KeyboardModifier.ControlModifier
    )
    counter.wait()
    assert len(page_sizes(only_job(cups))) == 1


def test_a_cancelled_dialog_loses_nothing(cups, counter):
    cups.add("Counter")
    counter.show()
    counter.use_dialog("Print…", lambda dialog: dialog.reject())
    assert not cups.printed()
    counter.assert_nothing_lost("Nothing was printed")


@pytest.mark.parametrize(
    ("command", "words"),
    [
        (["cupsreject"], "Counter did not take the job"),
        (["cupsdisable"], "Counter is paused"),
        (["lpadmin", "-x"], "Counter could not be reached"),
    ],
)
def test_a_queue_that_will_not_print_loses_nothing(cups, counter, command, words):
    cups.add("Counter", default=True)
    cups.add("Office")
    counter.show_receipt()
    cups.run(*command, "Counter")
    counter.enter()
    counter.wait()
    assert not cups.printed()
    counter.assert_nothing_lost(words)


def test_a_server_that_stops_during_the_job_loses_nothing(cups, counter):
    cups.add("Counter", default=True)
    counter.show_receipt()
    counter.enter()
    cups.stop()
    counter.wait()
    counter.assert_nothing_lost("Counter did not take the job")


def test_a_job_cancelled_part_way_prints_nothing_and_can_be_sent_again(cups, counter):
    cups.add("Counter", default=True)
    preview = counter.show(counter.packet()[-2:])
    counter.enter()
    counter.enter()  # a key that bounced neither cancels it nor starts another
    preview.job.progressed.connect(lambda: counter.clerk.qtbot.keyClick(preview, Qt.Key.Key_Escape))
    counter.wait()
    assert not cups.printed()
    assert "Cancelled. Nothing was printed" in counter.clerk.sees()
    assert not counter.receipt_is_out
    counter.enter()
    counter.wait()
    assert len(page_sizes(only_job(cups))) == len(page_sizes(preview.pdf))


def test_a_job_cancelled_in_the_queue_can_be_reprinted_as_a_copy(cups, counter):
    cups.add("Counter", "job-hold-until-default=indefinite", default=True)
    counter.show_receipt()
    counter.enter()
    counter.wait()
    cups.run("cancel", "Counter-1")
    assert not cups.printed()
    counter.show_receipt()
    assert "COPY" in counter.clerk.saved_pdf()


def test_a_job_that_could_not_be_noted_says_that_it_was_sent(cups, counter, monkeypatch):
    def full(*_):
        raise StorageError("The disk is full.")

    monkeypatch.setattr(preview_module, "mark_handed_out", full)
    cups.add("Counter", default=True)
    counter.show_receipt()
    counter.enter()
    counter.wait()
    assert only_job(cups)
    assert "It was sent to Counter, but that was not noted" in counter.clerk.sees()
