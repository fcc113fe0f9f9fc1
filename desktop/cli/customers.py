"""Trading customer lists with the billing system."""

import sys
from datetime import date
from pathlib import Path

import click

from desktop.cli.options import DATE, data_option
from desktop.cli.signing_in import signed_in_office
from rules.core.errors import BadInput
from rules.core.text import fold, listed


@click.group("import", no_args_is_help=False)
@data_option
def import_group() -> None:
    """Bring records in from a file."""


@click.group("export", no_args_is_help=False)
@data_option
def export_group() -> None:
    """Write records to standard output."""


@import_group.command("customers")
@data_option
@click.argument("file", type=click.Path(dir_okay=False, path_type=Path))
@click.option(
    "--column",
    "columns",
    multiple=True,
    metavar="HEADING=DETAIL",
    help="Say what a column holds, by its heading in an export. HEADING= leaves it out.",
)
def import_list(file: Path, columns: tuple[str, ...]) -> None:
    """Add the customers in a CSV or XLSX file: all of them, or none."""
    from office.core.progress import Progress
    from office.importing.customers import import_customers, read_customers, summary
    from office.importing.files import read_list

    progress = Progress()
    with signed_in_office() as office:
        grid = read_list(file, progress)
        reading = read_customers(office, grid, _matches(grid.headings, columns), progress)
        plan = import_customers(office, reading, progress)
    for notice in plan.remarks:
        click.echo(notice, err=True)
    click.echo(summary(plan, "Added"))


def _matches(headings: list[str], columns: tuple[str, ...]) -> list[str | None]:
    from rules.importing.columns import DETAILS, matching_problems, recognize

    matches = recognize(headings)
    for column in columns:
        heading, sign, detail = column.rpartition("=")
        places = [place for place, each in enumerate(headings) if fold(each) == fold(heading)]
        if not sign or len(places) != 1:
            raise BadInput(f"--column {column} must name one of the file’s headings, then =.")
        if detail and detail not in DETAILS:
            raise BadInput(f"A column can hold {listed(list(DETAILS), 'or')}, but not {detail}.")
        matches[places[0]] = detail or None
    if problems := matching_problems(headings, matches):
        found = listed([f"“{heading}”" for heading in headings])
        advice = f"The headings are {found}. Match one with --column HEADING=DETAIL."
        raise BadInput(" ".join([*problems, advice]))
    return matches


@export_group.command("customers")
@data_option
@click.option("--since", type=DATE, help="Only accounts that are new or changed since this day.")
def export_list(since: date | None) -> None:
    """Write every account as CSV, sorted by account number."""
    from office.customers.exporting import customer_sheet, customers_csv

    with signed_in_office() as office:
        text = customers_csv(customer_sheet(office, since))
    sys.stdout.buffer.write(text.encode())  # As text, Windows would double each carriage return.
    sys.stdout.buffer.flush()


COMMANDS = (import_group, export_group)
