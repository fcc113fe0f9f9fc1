"""Letters that ask for backflow assemblies to be tested, in one batch to print."""

from collections.abc import Iterator, Sequence
from datetime import date

from forms.core.finished_pdfs import join_pdfs
from forms.core.stationery import Stationery
from forms.kit.letter import closing, opening
from forms.kit.letterhead import Numbered
from forms.kit.page import build_pdf
from forms.kit.styles import LETTER_BODY, WARNING, Flowables
from forms.kit.tables import TableCell, TableColumn, table
from forms.kit.text import gap, paragraph
from rules.core.dates import short_date
from rules.customers.records import Served
from rules.field.backflow import ASSEMBLY_KINDS
from rules.field.records import Assembly

_COLUMNS = (
    TableColumn("Assembly", 4),
    TableColumn("Serial number", 2.2),
    TableColumn("Where it is", 3.5),
    TableColumn("Test due", 1.6),
)
_WHY = (
    "A backflow assembly keeps water on your property from flowing back into the public supply. "
    "Only a test shows that it still works."
)
_IF_DONE = (
    "If the test has already been done, or an assembly has been replaced or removed, tell us so "
    "that we can correct our records."
)


def backflow_letters_pdf(
    paper: Stationery, due: Sequence[tuple[Served, Sequence[Assembly]]], on: date
) -> bytes:
    if not due:
        return _letter(paper, None, (), on)
    return join_pdfs([_letter(paper, served, assemblies, on) for served, assemblies in due])


def _letter(
    paper: Stationery, served: Served | None, assemblies: Sequence[Assembly], on: date
) -> bytes:
    overdue = any(_is_overdue(assembly, on) for assembly in assemblies)
    title = "Backflow test overdue" if overdue else "Backflow test reminder"
    number = served.account.number if served else ""
    return build_pdf(
        paper, title, Numbered("Account", number), _parts(paper, served, assemblies, on, overdue)
    )


def _parts(
    paper: Stationery,
    served: Served | None,
    assemblies: Sequence[Assembly],
    on: date,
    overdue: bool,
) -> Iterator[Flowables]:
    yield opening(served, on, "Backflow testing")
    news = (
        "Our records show that a backflow test at this address is overdue."
        if overdue
        else "Our records show that each assembly below is due for a test."
    )
    yield paragraph(f"{news} {_WHY}", LETTER_BODY)
    rows = [_row(assembly, on) for assembly in assemblies]
    yield table(_COLUMNS, rows, blank_rows=0 if rows else 4) + gap(14)
    when = (
        "each overdue test as soon as you can, and any other by its due date"
        if overdue
        else "each test by its due date"
    )
    yield paragraph(
        f"Please have a licensed backflow prevention assembly tester do {when}. Then send us the "
        "signed report.",
        LETTER_BODY,
    )
    yield paragraph(_IF_DONE, LETTER_BODY)
    yield closing(paper)


def _is_overdue(assembly: Assembly, on: date) -> bool:
    return assembly.next_test_on is not None and assembly.next_test_on < on


def _row(assembly: Assembly, on: date) -> list[TableCell]:
    facts, day = assembly.facts, short_date(assembly.next_test_on)
    made = " ".join(filter(None, (facts.main.maker, facts.main.model, facts.main.size)))
    return [
        (ASSEMBLY_KINDS[facts.kind], made),
        facts.main.serial,
        (facts.where, facts.serves),
        [(f"{day}\nOverdue", WARNING)] if _is_overdue(assembly, on) else day,
    ]
