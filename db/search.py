"""Finding a customer from any part of a name, address, phone or number."""

import json
import re
import sqlite3
from collections.abc import Iterable

from db.connection import Connection
from db.rows import Cell, to_json
from rules.contact import Address, name_key, street_key
from rules.records.base import Record
from rules.records.customers import Customer, Location
from rules.records.field import Meter
from rules.records.listings import CustomerRow
from rules.text import fold

_MOST_WORDS = 12
_RECENT_CALLERS = 200
_TRIGRAM = 3
_NUMBERS = """
    SELECT 'Account', number FROM accounts WHERE customer_id = :id
    UNION ALL SELECT 'Application', number FROM applications WHERE customer_id = :id
    UNION ALL SELECT 'Reference', reference FROM applications
        WHERE customer_id = :id AND reference != ''
    UNION ALL SELECT 'Quote', q.number FROM applications p JOIN quotes q ON q.id = p.quote_id
        WHERE p.customer_id = :id
    UNION ALL SELECT 'Receipt', r.number FROM accounts a JOIN receipts r ON r.account_id = a.id
        WHERE a.customer_id = :id
    UNION ALL SELECT 'Meter', m.serial FROM accounts a JOIN meters m USING (location_id)
        WHERE a.customer_id = :id
"""


def reindex(db: Connection, written: Iterable[Record]) -> None:
    customers: set[str] = set()
    accounts: set[str] = set()
    for record in written:
        if isinstance(record, Location):
            key = street_key(record.address.street)
            db.run("INSERT OR REPLACE INTO location_index VALUES (?, ?)", [record.id, key])
            accounts.update(_accounts_at(db, record.id))
        elif isinstance(record, Meter):
            accounts.update(_accounts_at(db, record.location_id))
        elif isinstance(record, Customer):
            customers.add(record.id)
        elif hasattr(record, "number"):
            customers.add(getattr(record, "customer_id", ""))
            accounts.add(getattr(record, "account_id", ""))
    for account in accounts:
        owner = db.run("SELECT customer_id FROM accounts WHERE id = ?", [account])
        customers.update(row[0] for row in owner)
    for customer in customers - {""}:
        _index_customer(db, customer)


def _accounts_at(db: Connection, location_id: str) -> list[str]:
    return [
        row[0] for row in db.run("SELECT id FROM accounts WHERE location_id = ?", [location_id])
    ]


def _index_customer(db: Connection, customer_id: str) -> None:
    customer = db.run("SELECT * FROM customers WHERE id = ?", [customer_id])[0]
    places = db.run(
        "SELECT l.address, l.subdivision FROM accounts a JOIN locations l ON l.id = a.location_id"
        " WHERE a.customer_id = ? ORDER BY a.status = 'closed', a.rowid DESC",
        [customer_id],
    )
    stored = filter(None, (*(place["address"] for place in places), customer["mailing"]))
    addresses = [Address.model_validate_json(address) for address in stored]
    phones = [customer[f"{kind}_phone"] for kind in ("cell", "day", "home")]
    numbers = [
        tuple(row)
        for row in db.run(_NUMBERS.replace(":id", "?"), [customer_id] * _NUMBERS.count(":id"))
    ]
    name = customer["name"]
    [(row,)] = db.run(
        "INSERT OR REPLACE INTO customer_index VALUES"
        " ((SELECT row FROM customer_index WHERE customer_id = ?), ?, ?, ?, ?, ?, ?, ?)"
        " RETURNING row",
        [
            customer_id,
            customer_id,
            fold(name),
            name_key(name),
            name,
            str(addresses[0]) if addresses else "",
            next(filter(None, phones), ""),
            to_json(numbers),
        ],
    )
    words = [
        *(name, customer["co_applicant"], customer["email"]),
        *(f"{address} {street_key(address.street)}" for address in addresses),
        *(place["subdivision"] for place in places),
        *(re.sub(r"\D", "", phone) for phone in phones),
        *(f"{number} {number.replace('-', '')}" for _, number in numbers),
    ]
    db.run(
        "INSERT OR REPLACE INTO customer_words (rowid, words) VALUES (?, ?)",
        [row, " ".join(dict.fromkeys(fold(" ".join(words)).split()))],
    )


def find_customers(db: Connection, typed: str, offset: int, limit: int) -> list[CustomerRow]:
    """Those who match every word, names that match first. With no words, everyone."""
    spellings = _spellings(typed)
    if not spellings:
        sql = "SELECT * FROM customer_index ORDER BY sort_key LIMIT ? OFFSET ?"
        return [] if typed.strip() else [_row(r, []) for r in db.run(sql, [limit, offset])]
    tests: list[str] = []
    values: list[Cell] = []
    for either in spellings:
        tests.append("(" + " OR ".join("instr(words, ?)" for _ in either) + ")")
        values += either
    if sure := [
        either[0] for either in spellings if len(either) == 1 and len(either[0]) >= _TRIGRAM
    ]:
        tests.append("customer_words MATCH ?")
        values.append(" ".join(f'"{word}"' for word in sure))
    rows = db.run(
        "SELECT i.* FROM customer_words JOIN customer_index i ON i.row = customer_words.rowid"
        f" WHERE {' AND '.join(tests)} ORDER BY instr(sort_key, ?) = 0, sort_key LIMIT ? OFFSET ?",
        [*values, spellings[0][0], limit, offset],
    )
    return [_row(row, [either[0] for either in spellings]) for row in rows]


def find_callers(db: Connection, typed: str) -> list[CustomerRow]:
    words = fold(typed).split()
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


def _spellings(typed: str) -> list[list[str]]:
    """Each word typed, with its postal short form if it has one: `road` also finds `rd`."""
    words = fold(typed).split()[:_MOST_WORDS]
    return [
        [word, f" {short} "] if (short := street_key(word)) not in ("", word) else [word]
        for word in words
    ]


def _row(row: sqlite3.Row, words: list[str]) -> CustomerRow:
    numbers = json.loads(row["numbers"])
    matched = [
        f"{kind} {number}"
        for kind, number in numbers
        if words and "".join(words) in fold(number).replace(" ", "") and not words[-1].isalpha()
    ]
    return CustomerRow(
        id=row["customer_id"],
        name=row["name"],
        address=row["address"],
        phone=row["phone"],
        accounts=", ".join(number for kind, number in numbers if kind == "Account"),
        matched=", ".join(matched),
    )


def customers_named(db: Connection, name: str) -> list[CustomerRow]:
    rows = db.run("SELECT * FROM customer_index WHERE name_key = ? LIMIT 5", [name_key(name)])
    return [_row(row, []) for row in rows]


def location_ids_on(db: Connection, street: str) -> list[str]:
    """Only locations that an account still points to."""
    rows = db.run(
        "SELECT location_id FROM location_index i WHERE street_key = ?"
        " AND EXISTS (SELECT 1 FROM accounts a WHERE a.location_id = i.location_id)",
        [street_key(street)],
    )
    return [row[0] for row in rows]
