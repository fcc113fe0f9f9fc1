"""Dollars as Decimal: rounding, printing and strict reading."""

import re
from collections.abc import Iterable
from decimal import ROUND_HALF_UP, Decimal
from typing import Annotated

from pydantic import AfterValidator, BeforeValidator

from rules.core.errors import BadInput

CENT = Decimal("0.01")
ZERO = Decimal("0.00")
LARGEST_AMOUNT = Decimal("999999999.99")

_TYPED = re.compile(r"\$?\s*((?:[1-9]\d{0,2}(?:,\d{3})+|\d+)(?:\.\d*)?|\.\d+)", re.ASCII)


def to_the_cent(amount: Decimal) -> Decimal:
    """Round half up. Adding zero turns -0.00 into 0.00."""
    return amount.quantize(CENT, ROUND_HALF_UP) + ZERO


def total(amounts: Iterable[Decimal]) -> Decimal:
    return sum(amounts, ZERO)


def dollars(amount: Decimal) -> str:
    """`$1,560.00` or `-$2.20`. A rate keeps its further places: `$0.5089`."""
    places = max(2, -int(amount.normalize().as_tuple().exponent))
    return f"{'-' if amount < 0 else ''}${abs(amount):,.{places}f}"


def figure(number: Decimal | int) -> str:
    """A count or a measure without needless zeros: `2,500`, `1.5`."""
    return f"{Decimal(number).normalize():,f}"


def parse_number(text: str, example: str = "1,250 or 12.5") -> Decimal:
    """A number of zero or more. `12,50` and blank are refused, not guessed at."""
    typed = text.strip()
    if typed.startswith("-") and _TYPED.fullmatch(typed[1:]):
        raise BadInput("This cannot be less than zero.")
    match = _TYPED.fullmatch(typed)
    if not match:
        raise BadInput(f"Type a number like {example}.")
    number = Decimal(match[1].replace(",", ""))
    if number > LARGEST_AMOUNT:
        raise BadInput("That is too large. Tapbook takes numbers below one billion.")
    if len(match[1].partition(".")[2]) > 6:
        raise BadInput("Use six decimal places at most.")
    return number


def parse_money(text: str) -> Decimal:
    amount = parse_number(text, "1,250.00")
    if amount != to_the_cent(amount):
        raise BadInput("An amount has two decimal places at most.")
    return to_the_cent(amount)


def parse_signed(text: str) -> Decimal:
    """As `parse_number`, for the few figures that may be a credit."""
    typed = text.strip()
    return -parse_number(typed[1:]) if typed[:1] in ("-", "−") else parse_number(typed)


def parse_percent(text: str) -> Decimal:
    return parse_number(text.strip().removesuffix("%"), "10 or 0.5")


def parse_count(text: str) -> int:
    number = parse_number(text, "12 or 5,000")
    if number != int(number) or "$" in text:
        raise BadInput("Type a whole number.")
    return int(number)


def refuse_float(value: object) -> object:
    if isinstance(value, float):
        raise ValueError("must be an exact decimal, not a float")
    return value


def _whole_cents(amount: Decimal) -> Decimal:
    if amount != to_the_cent(amount):
        raise ValueError("must be a whole number of cents")
    return to_the_cent(amount)


Money = Annotated[Decimal, BeforeValidator(refuse_float), AfterValidator(_whole_cents)]
