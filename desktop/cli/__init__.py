"""The command line. Only opening the window loads Qt."""

import io
import sys
from collections.abc import Sequence

import click

from desktop.cli import calculators, customers, records, stations
from desktop.cli.meter_test import meter_test
from desktop.cli.options import data_folder, data_option
from rules.errors import BadInput, StorageError


@click.group(invoke_without_command=True, context_settings={"help_option_names": ["-h", "--help"]})
@data_option
@click.option("--demo", is_flag=True, help="Open sample records in a scratch folder.")
@click.option("--quit-when-ready", is_flag=True, help="Exit once the first screen is painted.")
@click.pass_context
def tapbook(context: click.Context, demo: bool, quit_when_ready: bool) -> None:
    """A small Texas water utility’s counter and field book. With no command, opens the window."""
    if context.invoked_subcommand is None:
        from desktop.launch import launch

        context.exit(launch(data_folder(), demo, quit_when_ready))


for command in (
    *calculators.COMMANDS,
    meter_test,
    *records.COMMANDS,
    *customers.COMMANDS,
    *stations.COMMANDS,
):
    tapbook.add_command(command)


def run(arguments: Sequence[str] | None = None) -> int:
    """Run one command and return its exit status."""
    try:
        return int(tapbook.main(arguments, "tapbook", standalone_mode=False) or 0)
    except click.ClickException as error:
        return _fail(error.format_message(), error.exit_code)
    except BadInput as error:
        return _fail(str(error), 2)
    except StorageError as error:
        return _fail(str(error), 1)
    except OSError as error:
        return _fail(f"{error.filename or 'A file'} cannot be used: {error.strerror}.", 1)
    except click.Abort:
        return _fail("Stopped.", 1)


def _fail(message: str, status: int) -> int:
    click.echo(" ".join(message.split()), err=True)
    return status


def main() -> None:
    for stream in (sys.stdout, sys.stderr):
        # A redirected stream on Windows would otherwise fail on a name like Nguyễn.
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(encoding="utf-8", errors="replace")
    sys.exit(run())
