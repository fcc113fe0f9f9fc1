"""Opening the records from the command line, which sign-in binds as it does the window."""

import os
import sys
from collections.abc import Iterator
from contextlib import closing, contextmanager
from typing import TYPE_CHECKING

import click

from desktop.cli.options import data_folder
from rules.core.errors import BadInput

if TYPE_CHECKING:
    from office.core.open_office import Office


def sign_in_if_needed(office: "Office") -> None:
    if not office.needs_sign_in:
        return
    from office.safety.people import sign_in

    name, password = os.environ.get("TAPBOOK_USER"), os.environ.get("TAPBOOK_PASSWORD")
    if not (name and password) and not sys.stdin.isatty():
        raise BadInput("These records have sign-in, so set TAPBOOK_USER and TAPBOOK_PASSWORD.")
    name = name or click.prompt("Name", err=True)
    sign_in(office, str(name), password or click.prompt("Password", hide_input=True, err=True))


@contextmanager
def signed_in_office() -> Iterator["Office"]:
    from office.core.open_office import open_office

    with closing(open_office(data_folder())) as office:
        sign_in_if_needed(office)
        yield office
