"""Keeping the search index in step with the records."""

import re
from collections.abc import Collection, Iterable
from enum import StrEnum

from db.connection import Connection
from db.rows import from_row, stored_address, to_json
from rules.applications.records import Application
from rules.core.contact import name_key, street_key
from rules.core.record import Record
from rules.core.text import fold
from rules.customers.records import Account, Customer, Location
from rules.field.records import Meter

# Before each word, so that its first one or two letters make a trigram too.
WORD_START = "  "

_INDEXED = {
    Customer: set(Customer.model_fields),
    Location: {"address", "subdivision"},
    Meter: {"serial", "location_id"},
    Account: {"number", "location_id", "closed_on", "mailing"},
    Application: {"reference", "quote_id"},
}


class NumberKind(StrEnum):
    """What a number in the index numbers. Its value is shown before the number."""

    ACCOUNT = "Account"
    APPLICATION = "Application"
    REFERENCE = "Reference"
    QUOTE = "Quote"
    METER = "Meter"


_NUMBERS = f"""
    SELECT '{NumberKind.ACCOUNT}', number FROM accounts WHERE customer_id = ?1
    UNION ALL SELECT '{NumberKind.APPLICATION}', number FROM applications WHERE customer_id = ?1
    UNION ALL SELECT '{NumberKind.REFERENCE}', reference FROM applications
        WHERE customer_id = ?1 AND reference != ''
    UNION ALL SELECT '{NumberKind.QUOTE}', q.number FROM applications p
        JOIN quotes q ON q.id = p.quote_id WHERE p.customer_id = ?1
    UNION ALL SELECT '{NumberKind.METER}', m.serial FROM accounts a
        JOIN meters m USING (location_id) WHERE a.customer_id = ?1
"""


def is_indexed(record: Record, changed: Collection[str]) -> bool:
    return not _INDEXED.get(type(record), set()).isdisjoint(changed)


def reindex(db: Connection, written: Iterable[Record]) -> None:
    customers: dict[str, None] = {}
    locations: set[str] = set()
    for record in written:
        if isinstance(record, Location):
            _index_location(db, record)
            locations.add(record.id)
        elif isinstance(record, Meter):
            locations.add(record.location_id)
        elif isinstance(record, Customer):
            customers[record.id] = None
        elif isinstance(record, Account | Application):
            customers[record.customer_id] = None
    for location_id in locations:
        served = db.run("SELECT customer_id FROM accounts WHERE location_id = ?", [location_id])
        customers |= dict.fromkeys(row[0] for row in served)
    for customer_id in customers:
        _index_customer(db, customer_id)


def rebuild_index(db: Connection) -> None:
    """From the records alone. A new format may spell its keys another way."""
    for table in ("customer_index", "customer_words", "name_words", "location_index"):
        db.run(f"DELETE FROM {table}")
    for row in db.each("SELECT * FROM locations"):
        _index_location(db, from_row(Location, row))
    for row in db.run("SELECT id FROM customers"):
        _index_customer(db, row["id"])


def _index_location(db: Connection, location: Location) -> None:
    key = street_key(location.address.street)
    db.run("INSERT OR REPLACE INTO location_index VALUES (?, ?)", [location.id, key])


def _index_customer(db: Connection, customer_id: str) -> None:
    customer = db.run("SELECT * FROM customers WHERE id = ?", [customer_id])[0]
    places = db.run(
        "SELECT l.address, l.subdivision, a.mailing FROM accounts a"
        " JOIN locations l ON l.id = a.location_id"
        " WHERE a.customer_id = ? ORDER BY a.status = 'closed', a.rowid DESC",
        [customer_id],
    )
    stored = [place["address"] for place in places] + [
        each["mailing"] for each in (customer, *places)
    ]
    addresses = list(filter(None, map(stored_address, stored)))
    phones = [customer[f"{kind}_phone"] for kind in ("cell", "day", "home")]
    numbers = [tuple(row) for row in db.run(_NUMBERS, [customer_id])]
    name, sort_key = customer["name"], fold(customer["name"])
    [(row,)] = db.run(
        "INSERT OR REPLACE INTO customer_index VALUES"
        " ((SELECT row FROM customer_index WHERE customer_id = ?1), ?1, ?, ?, ?, ?, ?, ?)"
        " RETURNING row",
        [
            customer_id,
            sort_key,
            name_key(name),
            name,
            str(addresses[0]) if addresses else "",
            next(filter(None, phones), ""),
            to_json(numbers),
        ],
    )
    db.run("DELETE FROM name_words WHERE row = ?", [row])
    for word in set(sort_key.split()):
        db.run("INSERT INTO name_words VALUES (?, ?, ?)", [word, sort_key, row])
    words = [
        *(name, customer["co_applicant"], customer["email"]),
        *(f"{address} {street_key(address.street)}" for address in addresses),
        *(place["subdivision"] for place in places),
        *(re.sub(r"\D", "", phone) for phone in phones),
        *(f"{n} {n.replace('-', '')} {n.rpartition('-')[2].lstrip('0')}" for _, n in numbers),
    ]
    text = "".join(WORD_START + word for word in dict.fromkeys(fold(" ".join(words)).split()))
    db.run("INSERT OR REPLACE INTO customer_words (rowid, words) VALUES (?, ?)", [row, f"{text} "])
