"""The command line. Only opening the window loads Qt."""

import atexit
import gc
import io
import os
import sys
from collections.abc import Sequence
from importlib import import_module

import click

from desktop.cli.options import data_folder, data_option
from rules.core.errors import BadInput, StorageError

OBJECTS_BETWEEN_COLLECTIONS = 100_000
_MODULES = ("records", "stations", "customers", "calculators", "meter_test")


class _Commands(click.Group):
    """Its commands are loaded only as far as the one that is asked for."""

    def _load(self, until: str = "") -> None:
        for module in _MODULES:
            if until not in self.commands:
                for command in import_module(f"{__name__}.{module}").COMMANDS:
                    self.add_command(command)

    def list_commands(self, ctx: click.Context) -> list[str]:
        self._load()
        return super().list_commands(ctx)

    def get_command(self, ctx: click.Context, cmd_name: str) -> click.Command | None:
        self._load(cmd_name)
        return super().get_command(ctx, cmd_name)


@click.group(
    cls=_Commands,
    invoke_without_command=True,
    context_settings={"help_option_names": ["-h", "--help"]},
)
@data_option
@click.option("--demo", is_flag=True, help="Open sample records in a scratch folder.")
@click.option("--quit-when-ready", is_flag=True, help="Exit once the first screen is painted.")
@click.pass_context
def tapbook(context: click.Context, demo: bool, quit_when_ready: bool) -> None:
    """A small Texas water utility’s counter and field book. With no command, opens the window."""
    if context.invoked_subcommand is None:
        gc.disable()  # until the window is up: what is made meanwhile is all kept
        for module in ("office.today.gathering", "concurrent.futures.thread"):
            import_module(module)  # before Qt, which reads the source of every later import
        from desktop.launch import launch

        context.exit(launch(data_folder(), demo, quit_when_ready))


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
    os.environ["PYDANTIC_DISABLE_PLUGINS"] = "1"  # looking for them reads every installed package
    gc.set_threshold(OBJECTS_BETWEEN_COLLECTIONS)
    atexit.register(gc.freeze)  # or Python looks through every module for garbage as it exits
    for stream in (sys.stdout, sys.stderr):
        # A redirected stream on Windows would otherwise fail on a name like Nguyễn.
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(encoding="utf-8", errors="replace")
    sys.exit(run())
