"""Keeping the search index in step with the records."""

import sqlite3
from collections.abc import Collection, Iterable, Iterator
from enum import StrEnum

from db import log
from db.connection import Connection
from db.rows import from_row, stored_address, to_json
from rules.applications.records import Application
from rules.core.contact import Address, name_key, phone_digits
from rules.core.record import Record
from rules.core.streets import street_key
from rules.core.text import fold
from rules.customers.records import Account, Customer, Location
from rules.customers.roles import AccountRole
from rules.field.records import Meter

# Before each word, so that its first one or two letters make a trigram too.
WORD_START = "  "
_INDEXED = {
    Customer: set(Customer.model_fields),
    Location: {"address", "lot", "block", "section", "subdivision", "legal_description"},
    Meter: {"serial", "location_id"},
    Account: {"number", "customer_id", "location_id", "closed_on", "mailing"},
    AccountRole: set(AccountRole.model_fields),
    Application: {
        *("reference", "quote_id", "customer_id"),
        *("landlord_name", "landlord_phone", "signer_name", "contact_name", "contact_phone"),
    },
}


class NumberKind(StrEnum):
    """What a number in the index numbers. Its value is shown before the number."""

    ACCOUNT = "Account"
    ON_ACCOUNT = "On account"  # that someone else holds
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
_PLACES = """
    SELECT l.*, a.mailing FROM accounts a JOIN locations l ON l.id = a.location_id
    WHERE a.customer_id = ? ORDER BY a.status = 'closed', a.rowid DESC
"""
_PLACES_OF_ROLES = """
    SELECT l.*, a.number FROM roles r CROSS JOIN accounts a ON a.id = r.account_id
    JOIN locations l ON l.id = a.location_id WHERE r.customer_id = ?1
    AND (NOT r.is_undone OR EXISTS (SELECT 1 FROM documents WHERE customer_id = ?1))
    ORDER BY r.is_undone, r.ended_on IS NOT NULL, r.rowid DESC
"""
_AT_A_PLACE = """
    SELECT customer_id FROM accounts WHERE location_id = ?1 UNION SELECT r.customer_id
    FROM accounts a CROSS JOIN roles r ON r.account_id = a.id WHERE a.location_id = ?1
"""
_ONLY_NAMED = """
    SELECT landlord_name, signer_name, contact_name, landlord_phone, contact_phone
    FROM accounts a CROSS JOIN applications p ON p.account_id = a.id WHERE a.customer_id = ?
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
            customers |= dict.fromkeys(filter(None, (record.id, record.joined_to_id)))
        elif isinstance(record, Account | Application | AccountRole):
            customers |= dict.fromkeys(log.values_ever(db, record.id, "customer_id"))
    for location_id in locations:
        customers |= dict.fromkeys(row[0] for row in db.run(_AT_A_PLACE, [location_id]))
    for customer_id in customers:
        _index_customer(db, customer_id)


def rebuild_index(db: Connection) -> None:
    """From the records and the log alone. A new format may spell its keys another way."""
    for table in ("customer_index", "customer_words", "name_words", "location_index"):
        db.run(f"DELETE FROM {table}")
    for row in db.each("SELECT * FROM locations"):
        _index_location(db, from_row(Location, row))
    for row in db.run("SELECT id FROM customers"):
        _index_customer(db, row["id"])


def place_keys(location: Location) -> dict[str, str]:
    """Each is blank where the place is not described in that way."""
    plat = (location.lot, location.block) if location.plat else ()
    return {
        "street_key": street_key(location.address.street),
        "plat_key": "|".join(fold(part).lstrip("0") for part in plat),
        "legal_key": street_key(location.legal_description),
    }


def _index_location(db: Connection, location: Location) -> None:
    cells = place_keys(location) | {"location_id": location.id, "label": location.label}
    sql = f"INSERT OR REPLACE INTO location_index ({', '.join(cells)}) VALUES (?, ?, ?, ?, ?)"
    db.run(sql, list(cells.values()))


def _index_customer(db: Connection, customer_id: str) -> None:
    """A tenant or a past holder is listed with the account, but is found only by her own details.

    Someone who was only entered by mistake is not listed, unless she was given papers.
    """
    customer = from_row(Customer, db.run("SELECT * FROM customers WHERE id = ?", [customer_id])[0])
    own, others = db.run(_PLACES, [customer_id]), db.run(_PLACES_OF_ROLES, [customer_id])
    if not (own or others):
        return _remove_customer(db, customer_id)
    numbers = [tuple(row) for row in db.run(_NUMBERS, [customer_id])]
    on_others = [
        row["number"] for row in others if (NumberKind.ACCOUNT, row["number"]) not in numbers
    ]
    listed = dict.fromkeys([*numbers, *((NumberKind.ON_ACCOUNT, number) for number in on_others)])
    sort_key = fold(customer.name)
    [(row,)] = db.run(
        "INSERT OR REPLACE INTO customer_index VALUES"
        " ((SELECT row FROM customer_index WHERE customer_id = ?1), ?1, ?, ?, ?, ?, ?, ?)"
        " RETURNING row",
        [
            customer_id,
            sort_key,
            name_key(customer.name),
            customer.name,
            str(from_row(Location, (own or others)[0]).where),
            customer.phone,
            to_json(list(listed)),
        ],
    )
    db.run("DELETE FROM name_words WHERE row = ?", [row])
    for word in set(sort_key.split()):
        db.run("INSERT INTO name_words VALUES (?, ?, ?)", [word, sort_key, row])
    words = [
        *_personal_words(db, customer),
        *(words for place in own for words in _place_words(db, place)),
        *(f"{n} {n.replace('-', '')} {n.rpartition('-')[2].lstrip('0')}" for _, n in numbers),
    ]
    text = "".join(WORD_START + word for word in dict.fromkeys(fold(" ".join(words)).split()))
    db.run("INSERT OR REPLACE INTO customer_words (rowid, words) VALUES (?, ?)", [row, f"{text} "])


def _remove_customer(db: Connection, customer_id: str) -> None:
    for (row,) in db.run(
        "DELETE FROM customer_index WHERE customer_id = ? RETURNING row", [customer_id]
    ):
        db.run("DELETE FROM name_words WHERE row = ?", [row])
        db.run("DELETE FROM customer_words WHERE rowid = ?", [row])


def _personal_words(db: Connection, customer: Customer) -> Iterator[str]:
    """Every name that she has had, in this record or in one joined to it, and how to reach her."""
    joined = db.run("SELECT id FROM customers WHERE joined_to_id = ?", [customer.id])
    for record_id in (customer.id, *(row["id"] for row in joined)):
        yield from log.values_ever(db, record_id, "name")
    yield from log.values_ever(db, customer.id, "co_applicant")
    yield from (customer.email, _spellings(customer.mailing))
    yield from map(phone_digits, (customer.cell_phone, customer.day_phone, customer.home_phone))
    for row in db.run(_ONLY_NAMED, [customer.id]):
        yield from (row["landlord_name"], row["signer_name"], row["contact_name"])
        yield from (phone_digits(row["landlord_phone"]), phone_digits(row["contact_phone"]))


def _place_words(db: Connection, place: sqlite3.Row) -> Iterator[str]:
    """Its earlier addresses too."""
    for address in (*log.values_ever(db, place["id"], "address"), place["mailing"]):
        yield _spellings(stored_address(address))
    location = from_row(Location, place)
    yield from (location.subdivision, location.label)


def _spellings(address: Address | None) -> str:
    return f"{address} {street_key(address.street)}" if address else ""
