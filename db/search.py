"""Finding a customer from any part of a name, address, phone or number."""

import json
import re
import sqlite3
from contextlib import suppress
from dataclasses import replace
from string import ascii_uppercase

from db.connection import Connection
from db.indexing import WORD_START, NumberKind, place_keys
from db.rows import to_json
from rules.core.contact import Address, name_key, parse_phone, phone_digits
from rules.core.errors import BadInput
from rules.core.streets import street_key
from rules.core.text import as_it_looks, fold, number_order
from rules.customers.listings import CustomerRow
from rules.customers.records import Location

_MOST_WORDS = 12
_RECENT_CALLERS = 200
_TRIGRAM = 3
# So many matches are sorted whole. More are read in an index's order, a page at a time.
_FEW = 200
_AFTER_EVERY_LETTER = "\U0010ffff"
_RECEIPT = re.compile(r"(?:receipt )?([a-z]?) ?(\d{1,9})")
_NAMED_NUMBER = re.compile(rf"({'|'.join(NumberKind).lower()}) (?:no\.? |#)?(\S*\d\S*)")
_THESE = "IN (SELECT value FROM json_each(?))"


def find_customers(db: Connection, typed: str, offset: int, limit: int) -> list[CustomerRow]:
    """Those who match every word, names that match first. With no words, everyone.

    A word of one or two letters has to start a word. A longer one may be any part of one.
    """
    typed = as_it_looks(typed)
    named = _NAMED_NUMBER.fullmatch(" ".join(typed.lower().split()))
    if named and (by_number := _with_number(db, NumberKind(named[1].capitalize()), named[2])):
        return by_number[offset : offset + limit]
    words = fold(typed).split()[:_MOST_WORDS]
    if not words:
        sql = "SELECT * FROM customer_index ORDER BY sort_key LIMIT ? OFFSET ?"
        return [] if typed.strip() else [_row(r, []) for r in db.run(sql, [limit, offset])]
    typed_number, most = _RECEIPT.fullmatch(" ".join(words)), offset + limit
    receipts = _receipts(db, *typed_number.groups()) if typed_number else {}
    # A phone is indexed as one run of digits, however it was written.
    run = ["".join(words)] if len(words) > 1 and all(map(str.isdigit, words)) else []
    run = _phone_in(typed) or run
    in_a_run = _matching(db, run, most) if run else []
    ranked = dict.fromkeys(
        [*_accounts(db, typed), *in_a_run, *_matching(db, words, most), *receipts]
    )
    if len(ranked) < most and (as_a_road := street_key(" ".join(words)).split()) not in ([], words):
        ranked |= dict.fromkeys(_matching(db, as_a_road, most))
    if typed_number and len(ranked) < most and len(typed_number[2]) >= _TRIGRAM:
        in_part = _receipts_in_part(db, *typed_number.groups())
        receipts |= {row: number for row, number in in_part.items() if row not in ranked}
        ranked |= dict.fromkeys(receipts)
    page = list(ranked)[offset : offset + limit]
    rows = db.run(f"SELECT * FROM customer_index WHERE row {_THESE}", [to_json(page)])
    found = {row["row"]: _row(row, words) for row in rows}
    for row in found.keys() & receipts.keys():
        both = ", ".join(filter(None, (found[row].matched, f"Receipt {receipts[row]}")))
        found[row] = replace(found[row], matched=both)
    return [found[row] for row in page]


def _phone_in(typed: str) -> list[str]:
    """Its ten digits, if it is a whole phone number, with or without a 1 or an extension."""
    with suppress(BadInput):
        return phone_digits(parse_phone(typed)).split()
    return []


def _with_number(db: Connection, kind: NumberKind, typed: str) -> list[CustomerRow]:
    """For `account 12` or `quote A-000012`, as the window writes numbers."""
    wanted, found = fold(typed).replace(" ", ""), []
    for customer in find_customers(db, typed, 0, _FEW):
        [(numbers,)] = db.run(
            "SELECT numbers FROM customer_index WHERE customer_id = ?", [customer.id]
        )
        for its_kind, number in json.loads(numbers):
            spellings = (fold(number).replace(" ", ""), number.rpartition("-")[2].lstrip("0"))
            if its_kind == kind and wanted in spellings:
                found.append(replace(customer, matched=f"{kind} {number}"))
    return found


def _accounts(db: Connection, typed: str) -> list[int]:
    """Whoever has exactly that account comes first, since Enter opens the first."""
    sql = "SELECT row FROM accounts JOIN customer_index USING (customer_id) WHERE number IN (?, ?)"
    return [row[0] for row in db.run(sql, [typed.strip(), typed.strip().upper()])]


def _receipts(db: Connection, letter: str, digits: str) -> dict[int, str]:
    """With that whole number. Receipts are not among the words, so a payment indexes nothing."""
    numbers = [f"{each}-{int(digits):06}" for each in letter.upper() or ascii_uppercase]
    return _holders(db, f"number {_THESE}", to_json(numbers))


def _receipts_in_part(db: Connection, letter: str, digits: str) -> dict[int, str]:
    part = f"{letter.upper()}-{digits}" if letter else digits
    return _holders(db, "instr(number, ?)", part)


def _holders(db: Connection, where: str, value: str) -> dict[int, str]:
    rows = db.run(
        "SELECT i.row, r.number FROM receipts r CROSS JOIN accounts a ON a.id = r.account_id"
        " JOIN customer_index i USING (customer_id) WHERE r.rowid IN"
        f" (SELECT rowid FROM receipts WHERE {where} ORDER BY number DESC LIMIT {_FEW})",
        [value],
    )
    return {row[0]: row[1] for row in rows}


def _matching(db: Connection, words: list[str], most: int) -> list[int]:
    spellings = [_spellings(word) for word in words]
    query = " AND ".join("(" + " OR ".join(f'"{each}"' for each in own) + ")" for own in spellings)
    sql = "SELECT rowid FROM customer_words WHERE customer_words MATCH ? LIMIT ?"
    hits = [row[0] for row in db.run(sql, [query, max(most, _FEW) + 1])]
    if len(hits) <= _FEW:
        sql = f"SELECT row FROM customer_index WHERE row {_THESE}"
        rows = db.run(f"{sql} ORDER BY instr(sort_key, ?) = 0, sort_key", [to_json(hits), words[0]])
        return [row[0] for row in rows]
    tests = "".join(
        f" AND ({' OR '.join(['instr(words, ?)'] * len(own))})" for own in spellings[1:]
    )
    named = db.run(
        "SELECT row FROM name_words WHERE word BETWEEN ? AND ? AND EXISTS"
        f" (SELECT 1 FROM customer_words WHERE rowid = row{tests}) ORDER BY word, sort_key LIMIT ?",
        [
            words[0],
            words[0] + _AFTER_EVERY_LETTER,
            *(s for own in spellings[1:] for s in own),
            2 * most,
        ],
    )
    return [row[0] for row in named] + hits


def find_callers(db: Connection, typed: str) -> list[CustomerRow]:
    words = _phone_in(typed) or fold(typed).removeprefix("quote ").split()
    rows = db.run(
        "SELECT id, number, name, phone FROM quotes WHERE address = ''"
        " ORDER BY issued_on DESC LIMIT ?",
        [_RECENT_CALLERS],
    )
    return [
        CustomerRow(quote_id, name or "A caller", "", phone, "", f"Quote {number}", is_caller=True)
        for quote_id, number, name, phone in rows
        if words
        and all(word in fold(f"{name} {number} {phone}").replace(" ", "") for word in words)
    ]


def _spellings(word: str) -> list[str]:
    """The word as it is indexed, and its postal short form if it has one: `road` finds `rd`."""
    own, short = (WORD_START + word)[-max(len(word), _TRIGRAM) :], street_key(word)
    return [own] if short in ("", word) else [own, f" {WORD_START.join(short.split())} "]


def _row(row: sqlite3.Row, words: list[str]) -> CustomerRow:
    numbers = json.loads(row["numbers"])
    matched = [
        f"{kind} {number}"
        for kind, number in numbers
        if words and not words[-1].isalpha() and "".join(words) in fold(number).replace(" ", "")
    ]
    held = [number for kind, number in numbers if kind == NumberKind.ACCOUNT]
    accounts = held or [number for kind, number in numbers if kind == NumberKind.ON_ACCOUNT]
    return CustomerRow(
        id=row["customer_id"],
        name=row["name"],
        address=row["address"],
        phone=row["phone"],
        accounts=", ".join(sorted(accounts, key=number_order)),
        matched=", ".join(matched),
        is_a_holder=bool(held),
    )


def customers_named(db: Connection, name: str) -> list[CustomerRow]:
    rows = db.run("SELECT * FROM customer_index WHERE name_key = ? LIMIT 5", [name_key(name)])
    return [_row(row, []) for row in rows]


def location_ids_on(db: Connection, street: str) -> list[str]:
    return location_ids_like(db, Location(address=Address(street=street)))


def location_ids_like(db: Connection, location: Location) -> list[str]:
    """With its street, its lot and block or its legal description, and in use."""
    found: list[str] = []
    for column, key in place_keys(location).items():
        rows = db.run(
            f"SELECT location_id FROM location_index i WHERE {column} = ? AND {column} != ''"
            " AND EXISTS (SELECT 1 FROM accounts a WHERE a.location_id = i.location_id)",
            [key],
        )
        found += [row[0] for row in rows]
    return list(dict.fromkeys(found))


def application_numbered(db: Connection, number: str) -> str | None:
    """By way of the customer, whose words hold it."""
    for customer in find_customers(db, number.replace("-", ""), 0, _FEW):
        sql = "SELECT id FROM applications WHERE customer_id = ? AND number = ?"
        for row in db.run(sql, [customer.id, number]):
            return str(row[0])
    return None
