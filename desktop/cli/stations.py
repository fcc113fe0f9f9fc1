"""Commands for several computers."""

import os
import sys
from contextlib import closing
from pathlib import Path

import click

from desktop.cli.options import TEXT, data_folder, data_option
from desktop.cli.signing_in import signed_in_office
from rules.core.errors import BadInput

_FILE = click.Path(dir_okay=False, path_type=Path)


def _passphrase(*, twice: bool) -> str:
    if given := os.environ.get("TAPBOOK_PASSPHRASE"):
        return given
    if not sys.stdin.isatty():
        raise BadInput("The joining file needs a passphrase, so set TAPBOOK_PASSPHRASE.")
    return str(click.prompt("Passphrase", hide_input=True, confirmation_prompt=twice, err=True))


@click.group()
@data_option
def station() -> None:
    """Add, join, list and retire computers."""


@station.command()
@data_option
@click.argument("letter")
@click.option("--kind", type=click.Choice(["office", "field"]), default="office")
@click.option("--out", type=_FILE, required=True, metavar="FILE")
@click.option("--name", type=TEXT, default="", help="Such as “Front counter”.")
def add(letter: str, kind: str, out: Path, name: str) -> None:
    """Add a computer, and write the file that it joins with."""
    from office.stations.joining import add_station

    with signed_in_office() as office:
        added = add_station(
            office,
            letter,
            "field" if kind == "field" else "office",
            out,
            _passphrase(twice=True),
            name,
        )
    click.echo(f"Added computer {added.title}. It joins with {out} and the passphrase.")


@station.command()
@data_option
@click.argument("file", type=_FILE)
def join(file: Path) -> None:
    """Make a new data folder from a joining file."""
    from office.stations import joining

    with closing(joining.join(data_folder(), file, _passphrase(twice=False))) as office:
        click.echo(f"Joined {office.profile.name} as computer {office.store.station}.")


@station.command("list")
@data_option
def list_stations() -> None:
    """Show each computer, and what it has not confirmed."""
    from office.core.roster import standing, stations

    with signed_in_office() as office:
        for each in stations(office):
            click.echo(f"{each.title}: {standing(office, each)}")


@station.command()
@data_option
@click.argument("letter")
def retire(letter: str) -> None:
    """Shut a lost computer out."""
    from office.core import roster

    with signed_in_office() as office:
        found = [each for each in roster.in_use(office) if each.letter == letter.upper()]
        if not found:
            raise BadInput(f"No computer in use has the letter {letter}.")
        roster.retire(office, found[-1].id)
    click.echo(f"Retired computer {found[-1].title}. The others hear of it at their next exchange.")


@click.command()
@data_option
@click.argument("folder", metavar="DIR", type=click.Path(file_okay=False, path_type=Path))
def exchange(folder: Path) -> None:
    """Take in the packets in a folder, and leave this computer’s own."""
    from office.stations.exchange import exchange as exchange_through

    with signed_in_office() as office:
        if folder.parent.is_dir():
            folder.mkdir(exist_ok=True)
        done = exchange_through(office, folder)
    for line in done.lines:
        click.echo(line)
    if done.refused:
        raise BadInput(f"Refused: {' '.join(done.refused)}")


COMMANDS = (station, exchange)
