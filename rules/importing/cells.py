"""Reading one cell, as billing systems write it and as Excel rewrites it."""

import re
from collections.abc import Mapping
from contextlib import suppress
from datetime import date
from decimal import Decimal
from functools import lru_cache
from typing import TypeVar

from rules.core.choices import CLASSES, SERVICES, CustomerClass, Service
from rules.core.contact import parse_state, parse_zip
from rules.core.dates import parse_date
from rules.core.errors import BadInput
from rules.core.meter_size import parse_meter_size
from rules.core.money import ZERO, parse_money
from rules.core.text import as_it_looks, fold, listed, parse_line
from rules.customers.records import ACCOUNT_STATUSES, AccountStatus

T = TypeVar("T")

NOT_CALCULATED = "#FORMULA!"
_ERROR = re.compile(r"#(N/A|[A-Z/0]+[!?]|#+)")
_CONTROL_CODE = re.compile("[\x00\x1b]")
_NOTHING = re.compile(r"n/a|none|null|\\n|[-–—]+", re.IGNORECASE)
_TIME = re.compile(r"[ T]\d\d?:\d\d(:\d\d(\.\d+)?)? ?([AP]M|Z|[+-]\d\d:?\d\d)?$", re.IGNORECASE)
_YEAR_FIRST = re.compile(r"((?:19|20)\d\d)(?:[/.](\d\d?)[/.](\d\d?)|(\d\d)(\d\d))")
_DAY_FIRST = re.compile(r"(\d\d?)[- ]([A-Za-z]{3,9})\.?(?:[- ](\d\d|\d{4}))?")
_MONTHS = ("jan", "feb", "mar", "apr", "may", "jun", "jul", "aug", "sep", "oct", "nov", "dec")
_SIZE_BY_DAY = {(5, 8): "5/8", (8, 5): "5/8", (3, 4): "3/4", (4, 3): "3/4"}
_SIZE_BY_DATE = {date(2002, 1, 1): "1 1/2", date(2004, 1, 1): "1 1/4", date(2002, 2, 1): "2 1/2"}
_LEAP_DAY = date(2024, 2, 29)

_STATUS_WORDS: dict[AccountStatus, str] = {
    "permanent": "active,a,open,current,on",
    "closed": "inactive,final,finaled,final billed,terminated,cancelled,canceled",
}


def read_text(cell: str) -> str:
    cell = as_it_looks(cell).strip()
    if _ERROR.fullmatch(cell):
        raise BadInput("The spreadsheet has an error or a formula with no result here.")
    if _CONTROL_CODE.search(cell):
        raise BadInput("It has a printer or terminal code in it. Type it again.")
    return "" if _NOTHING.fullmatch(cell) else parse_line(cell)


def read_number(text: str) -> str:
    """An account or meter number, which is text."""
    if re.fullmatch(r"\d([.,]\d+)?E\+\d+|\d\.\d+E\d+", text, re.IGNORECASE):
        raise BadInput("Excel has shortened this number. Export it again, with the column as text.")
    return text


def read_zip(text: str) -> str:
    return parse_zip(re.sub(r"^(\d{5}) ?(\d{4})$", r"\1-\2", text.removesuffix(".0").rstrip("-")))


def read_state(text: str) -> str:
    return "TX" if fold(text) in ("texas", "tex", "tx") else parse_state(text)


def read_money(text: str) -> Decimal:
    amount = re.sub(r"^(USD|US(?=\$))|USD$", "", text).strip()
    if re.fullmatch(r"\$ *-", amount):  # zero, in Excel's accounting format
        return ZERO
    if re.fullmatch(r"\$? *\(.*\)|\$? *[-−].*|.*(-|CR)", amount):
        raise BadInput("Money that is held cannot be less than zero.")
    if re.fullmatch(r"\$? *[1-9]\d{0,2}\.\d{3}", amount):
        raise BadInput("The point could mark cents or thousands. Write it like 1,250.00.")
    return parse_money(amount)


@lru_cache(maxsize=4096)
def read_date(text: str, today: date) -> date | None:
    if not text.strip("0/-: "):
        return None
    written = _month_first(text)
    if text.isalpha() or (written.isdigit() and len(written) != 8):
        raise BadInput("Write it as a date, like 3/14/2026.")
    dotted = re.fullmatch(r"(\d\d?)\.(\d\d?)\.\d+", written)
    if dotted and int(dotted[1]) != int(dotted[2]) <= 12:
        raise BadInput("The day or the month could be first. Write it like 3/14/2026.")
    day = parse_date(written, today, past=True)
    if day != parse_date(written, today):
        raise BadInput(f"This is either in the future or in {day.year}. Write the year in full.")
    return day


def _month_first(text: str) -> str:
    text = _TIME.sub("", text)
    if found := _YEAR_FIRST.fullmatch(text):
        return "-".join(filter(None, found.groups()))
    if (found := _DAY_FIRST.fullmatch(text)) and (month := found[2][:3].lower()) in _MONTHS:
        return "/".join(filter(None, (str(_MONTHS.index(month) + 1), found[1], found[3])))
    return text


@lru_cache(maxsize=256)
def read_meter_size(text: str) -> str:
    """Excel reads 5/8 as May 8, and 1-1/2 as January 1, 2002. No other size gives those days."""
    with suppress(BadInput):
        return parse_meter_size(text)
    with suppress(BadInput):
        day = parse_date(re.sub(r"^([A-Za-z]+)-", r"\1 ", _month_first(text)), _LEAP_DAY)
        size = _SIZE_BY_DATE.get(day) or _SIZE_BY_DAY.get((day.month, day.day))
        if size and not text.isdigit():
            return size
    raise BadInput("This is not a meter size. Write one like 5/8, 1 or 1 1/2.")


@lru_cache(maxsize=64)
def read_status(text: str) -> AccountStatus:
    for status, words in _STATUS_WORDS.items():
        if fold(text) in words.split(","):
            return status
    return _one_of(text, ACCOUNT_STATUSES, "Write Active, Disconnected or Closed.")


@lru_cache(maxsize=64)
def read_service(text: str) -> Service:
    return _one_of(text, SERVICES)


@lru_cache(maxsize=64)
def read_class(text: str) -> CustomerClass:
    short: dict[str, CustomerClass] = {"r": "residential", "res": "residential"}
    short |= {"c": "commercial", "com": "commercial", "comm": "commercial"}
    return short.get(fold(text)) or _one_of(text, CLASSES)


def _one_of(text: str, options: Mapping[T, str], advice: str = "") -> T:
    for key, label in options.items():
        if fold(text) in (fold(str(key)), fold(label)):
            return key
    raise BadInput(advice or f"Write {listed(list(options.values()), 'or')}.")
