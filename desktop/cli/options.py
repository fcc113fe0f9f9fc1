"""Options that several commands share, read by the same rules as the window's fields."""

from collections.abc import Callable
from datetime import date
from pathlib import Path
from typing import Any

import click

from rules.core.dates import parse_date
from rules.core.errors import BadInput
from rules.core.meter_size import parse_meter_size
from rules.core.money import parse_count, parse_money, parse_number
from rules.core.text import as_it_looks, parse_line
from rules.tariff.request import MOST_UNITS


class Parsed(click.ParamType[Any]):
    def __init__(self, name: str, parse: Callable[[str], Any]) -> None:
        self.name = name
        self._parse = parse

    def convert(self, value: Any, param: click.Parameter | None, ctx: click.Context | None) -> Any:
        try:
            return self._parse(as_it_looks(value)) if isinstance(value, str) else value
        except BadInput as error:
            self.fail(str(error), param, ctx)


def pair(
    name: str, separator: str, left: Callable[[str], Any], right: Callable[[str], Any]
) -> Parsed:
    def parse(text: str) -> tuple[Any, Any]:
        first, _, second = text.partition(separator)
        if not first or not second:
            raise BadInput(f"Write it as {name}.")
        return left(first), right(second)

    return Parsed(name, parse)


def read_date(text: str) -> date:
    return parse_date(text, date.today())


DATE = Parsed("DATE", read_date)
COUNT = Parsed("N", parse_count)
UNITS = click.IntRange(0, MOST_UNITS)
NUMBER = Parsed("N", parse_number)
MONEY = Parsed("AMOUNT", parse_money)
TEXT = Parsed("TEXT", parse_line)
METER = Parsed("SIZE", parse_meter_size)


def _remember_folder(context: click.Context, _: click.Parameter, folder: Path | None) -> None:
    if folder:
        context.meta["tapbook.data"] = folder


data_option = click.option(
    "--data",
    type=click.Path(file_okay=False, path_type=Path),
    metavar="DIR",
    expose_value=False,
    callback=_remember_folder,
    help="The data folder, if not the usual one.",
)


def data_folder() -> Path:
    """`--data` may come before or after the command's name."""
    from office.core.open_office import default_folder

    return click.get_current_context().meta.get("tapbook.data") or default_folder()
