"""What format 2 adds. A format only adds, and is never edited once it is released."""

from typing import NamedTuple


class AddedColumn(NamedTuple):
    sql: str
    before: str | int | None = None  # its value in every record that an earlier format wrote


_BLANK_TEXT = AddedColumn("TEXT NOT NULL", "")
ADDED_COLUMNS: dict[str, dict[str, AddedColumn]] = {
    "customers": {
        "is_business": AddedColumn("INTEGER NOT NULL", 0),
        "died_on": AddedColumn("TEXT"),
        "joined_to_id": AddedColumn("TEXT"),
    },
    "accounts": {
        "mailing": AddedColumn("TEXT"),
        "suspended_on": AddedColumn("TEXT"),
        "back_on": AddedColumn("TEXT"),
    },
    "applications": {
        "signer_name": _BLANK_TEXT,
        "signer_title": _BLANK_TEXT,
        "contact_name": _BLANK_TEXT,
        "contact_phone": _BLANK_TEXT,
    },
}

RECORD_TABLES = """
CREATE INDEX customers_who_died ON customers (died_on) WHERE died_on IS NOT NULL;
CREATE INDEX customers_joined ON customers (joined_to_id) WHERE joined_to_id IS NOT NULL;
CREATE INDEX accounts_suspended ON accounts (back_on) WHERE suspended_on IS NOT NULL;
CREATE TABLE roles (
    id TEXT PRIMARY KEY, account_id TEXT NOT NULL REFERENCES accounts,
    customer_id TEXT NOT NULL REFERENCES customers, kind TEXT NOT NULL, title TEXT NOT NULL,
    began_on TEXT, ended_on TEXT, gets_the_bill INTEGER NOT NULL, is_undone INTEGER NOT NULL
) STRICT;
CREATE INDEX roles_by_account ON roles (account_id);
CREATE INDEX roles_by_customer ON roles (customer_id);
CREATE TABLE notes (
    id TEXT PRIMARY KEY, customer_id TEXT REFERENCES customers,
    location_id TEXT REFERENCES locations, dated TEXT NOT NULL, written_by TEXT NOT NULL,
    text TEXT NOT NULL, follow_up_on TEXT, followed_up_on TEXT, struck_because TEXT NOT NULL
) STRICT;
CREATE INDEX notes_by_customer ON notes (customer_id);
CREATE INDEX notes_by_location ON notes (location_id);
CREATE INDEX notes_to_follow_up ON notes (follow_up_on)
    WHERE followed_up_on IS NULL AND struck_because = '';
CREATE TABLE events (
    id TEXT PRIMARY KEY, kind TEXT NOT NULL, account_id TEXT REFERENCES accounts,
    earlier_account_id TEXT REFERENCES accounts, customer_id TEXT NOT NULL REFERENCES customers,
    happened_on TEXT NOT NULL, summary TEXT NOT NULL, facts TEXT NOT NULL, key TEXT NOT NULL,
    changes TEXT NOT NULL, undone_on TEXT, undone_because TEXT NOT NULL
) STRICT;
CREATE INDEX events_by_account ON events (account_id);
CREATE INDEX events_by_earlier_account ON events (earlier_account_id);
CREATE INDEX events_by_customer ON events (customer_id);
CREATE INDEX events_by_key ON events (key);
CREATE TABLE payment_agreements (
    id TEXT PRIMARY KEY, account_id TEXT NOT NULL REFERENCES accounts, plan TEXT NOT NULL,
    fees TEXT NOT NULL, canceled_on TEXT, canceled_because TEXT NOT NULL
) STRICT;
CREATE INDEX payment_agreements_by_account ON payment_agreements (account_id);
"""
NEVER_DELETED = ["roles", "notes", "events", "payment_agreements"]

LOCAL_TABLES = """
CREATE TABLE peer_formats (
    station_id TEXT PRIMARY KEY, packet INTEGER NOT NULL, format INTEGER NOT NULL
) STRICT;
ALTER TABLE location_index ADD COLUMN plat_key TEXT NOT NULL DEFAULT '';
ALTER TABLE location_index ADD COLUMN legal_key TEXT NOT NULL DEFAULT '';
ALTER TABLE location_index ADD COLUMN label TEXT NOT NULL DEFAULT '';
CREATE INDEX location_index_by_plat ON location_index (plat_key) WHERE plat_key != '';
CREATE INDEX location_index_by_legal ON location_index (legal_key) WHERE legal_key != '';
"""
