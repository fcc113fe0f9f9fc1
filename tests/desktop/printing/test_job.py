from PySide6.QtGui import QPageRanges
from PySide6.QtPrintSupport import QPrinter

from desktop.printing.job import PrintJob
from desktop.printing.pages import count_pages, open_pdf
from desktop.printing.printer import letter_printer
from office.applications.papers import application_printouts
from office.core.documents import joined
from tests.counter import connect
from tests.paper import page_sizes


def test_a_range_is_printed_to_a_file_on_letter_paper(clerk, wsc, tmp_path):
    papers, window = application_printouts(wsc, connect(wsc).application.id), clerk.open(wsc).window
    printer = letter_printer("Packet")
    printer.setOutputFormat(QPrinter.OutputFormat.PdfFormat)
    printer.setOutputFileName(str(tmp_path / "job.pdf"))
    printer.setPageRanges(QPageRanges.fromString("2-3"))
    lengths = [count_pages(paper.pdf) for paper in papers]
    job = PrintJob(window, printer, open_pdf(joined(papers), window), lengths)
    with clerk.qtbot.waitSignal(job.sent, timeout=60_000):
        job.start()
    assert page_sizes((tmp_path / "job.pdf").read_bytes()) == [(612, 792)] * 2
