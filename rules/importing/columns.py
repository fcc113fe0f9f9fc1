"""The details that a column can hold, and the headings that billing systems give them."""

import re
from collections.abc import Sequence
from functools import lru_cache

from rules.core.text import fold, listed
from rules.importing.remarks import Remark

Matches = Sequence[str | None]  # for each column, its detail

# A detail's key is its heading in an export. The words after its label are its other headings.
_DETAILS = {
    "account": ("Account number", "account no, customer no, customer account, customer account no"),
    "name": ("Name", "customer, customer name, account name, member name, full name, billing name,"
             " account holder, name on account"),
    "service_address": ("Service address", "address, street, street address, service street,"
                        " service location, location address, physical address, property address,"
                        " premise address, 911 address, service address 1, address 1"),
    "city": ("City", "town, service city"),
    "state": ("State", "st, service state"),
    "zip": ("ZIP code", "service zip"),
    "phone": ("Phone", "phone no, phone 1, primary phone, customer phone, contact phone"),
    "meter_number": ("Meter number", "meter, meter no, meter serial, meter serial no, serial no,"
                     " meter sn, serial"),
    "meter_size": ("Meter size", "size, meter size in, meter size inches"),
    "deposit": ("Deposit held", "deposit amount, deposit balance, deposit on file, deposit paid,"
                " security deposit, meter deposit, deposit usd"),
    "deposit_date": ("Deposit date", "date of deposit, deposit paid date, date deposit paid,"
                     " deposit paid on"),
    "membership": ("Membership fee held", "membership fee, membership amount, member fee,"
                   " membership paid, membership fee paid, membership held"),
    "membership_date": ("Membership date", "member since, membership fee date, date of membership"),
    "status": ("Status", "account status"),
    "opened": ("Date opened", "opened on, open date, start date, connect date, move in date"),
    "closed": ("Date closed", "closed on, close date, closed date, final date, move out date"),
    "service": ("Water or sewer", ""),
    "class": ("Customer class", ""),
    "co_applicant": ("Co-applicant", "spouse, spouse name, co owner"),
    "email": ("Email", "email address"),
    "home_phone": ("Home phone", "home phone no"),
    "day_phone": ("Day phone", "work phone, business phone, daytime phone"),
    "cell_phone": ("Cell phone", "cell, cell no, mobile, mobile no, mobile phone, cell phone no"),
    "mailing_address": ("Mailing address", "mailing street, mailing address 1"),
    "mailing_city": ("Mailing city", ""),
    "mailing_state": ("Mailing state", ""),
    "mailing_zip": ("Mailing ZIP code", ""),
    "area": ("Water system or area", "water system, rate area, pws id"),
    "subdivision": ("Subdivision", "subdivision name"),
    "lot": ("Lot", "lot no"),
    "block": ("Block", ""),
    "section": ("Section", ""),
    "county": ("County", ""),
    "first_name": ("First name", "first, customer first name"),
    "last_name": ("Last name", "last, surname, customer last name"),
    "unit": ("Apartment or unit", "apt, apt no, unit no, service address 2"),
}  # fmt: skip
DETAILS = {key: label for key, (label, _) in _DETAILS.items()}

_SAME_WORD = {
    "acct": "account", "acc": "account", "number": "no", "num": "no", "nbr": "no", "id": "no",
    "cust": "customer", "addr": "address", "svc": "service", "serv": "service", "mtr": "meter",
    "dep": "deposit", "amt": "amount", "dt": "date", "telephone": "phone", "tel": "phone",
    "mail": "mailing", "billing": "mailing", "zipcode": "zip", "postal": "zip", "code": "",
}  # fmt: skip
_ADDRESSES = ("service_address", "mailing_address")
_LAST_LINE = ("city", "state", "zip")


@lru_cache(maxsize=1024)
def _spelling(heading: str) -> str:
    spaced = re.sub(r"(?<=[a-z])(?=[A-Z])", " ", heading[:80]).replace("#", " no ")
    words = fold(spaced.replace(".", " ")).replace("e mail", "email").split()
    return "".join(_SAME_WORD.get(word, word) for word in words)


_BY_SPELLING = {
    _spelling(spelled): key
    for key, (label, others) in _DETAILS.items()
    for heading in (key, label, *filter(None, others.split(",")))
    for spelled in (heading, re.sub("[ _]", "", heading), heading.replace(" no", "number"))
}
_UNQUALIFIED = {_spelling(word) for word in ("address", "address 1", "town", "st", *_LAST_LINE)}


def detail_of(heading: str) -> str | None:
    return _BY_SPELLING.get(_spelling(heading))


def recognized_in(cells: Sequence[str]) -> int:
    return len(set(map(detail_of, cells)) - {None})


def recognize(headings: Sequence[str]) -> list[str | None]:
    """A bare `Address` beside a service address is for mail, as is a `City` that follows it."""
    found = [detail_of(heading) for heading in headings]
    two_addresses = found.count("service_address") > 1
    last_address = None
    for place, (heading, detail) in enumerate(zip(headings, found, strict=True)):
        if _spelling(heading) in _UNQUALIFIED:
            part = "address" if detail == "service_address" else detail
            for_mail = two_addresses if part == "address" else last_address == "mailing_address"
            if for_mail and f"mailing_{part}" not in found:
                found[place] = f"mailing_{part}"
        last_address = found[place] if found[place] in _ADDRESSES else last_address
    return found


def matching_problems(headings: Sequence[str], matches: Matches) -> list[str]:
    problems = []
    for detail, label in DETAILS.items():
        rivals = [f"“{h}”" for h, match in zip(headings, matches, strict=True) if match == detail]
        if len(rivals) > 1:
            problems.append(f"Only one column can be “{label}”, but {listed(rivals)} are.")
    if not {"name", "last_name"} & set(matches):
        problems.append("No column is matched to “Name”.")
    if "service_address" not in matches:
        problems.append("No column is matched to “Service address”.")
    return problems


def matching_notices(headings: Sequence[str], matches: Matches) -> list[Remark]:
    pairs = list(zip(headings, matches, strict=True))
    notices = []
    if unused := [f"“{heading}”" for heading, detail in pairs if not detail]:
        notices.append(Remark(0, f"Not imported: {listed(unused)}."))
    bare = [(heading, detail) for heading, detail in pairs if _spelling(heading) in _UNQUALIFIED]
    if mail := [f"“{heading}”" for heading, detail in bare if "mailing" in (detail or "")]:
        notices.append(Remark(0, f"Read as the mailing address: {listed(mail)}."))
    return notices
