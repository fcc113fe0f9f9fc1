"""What format 2 adds. A format only adds, and is never edited once it is released."""

from typing import NamedTuple

from db.first_schema import CLOSE_TRIGGER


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
    "receipts": {
        "paper_number": _BLANK_TEXT,
        "taken_with_id": AddedColumn("TEXT"),
        "in_quickbooks": AddedColumn("INTEGER NOT NULL", 0),
    },
    "book_settings": {"fiscal_year_begins": AddedColumn("INTEGER NOT NULL", 1)},
}

# What a correction may change in a posted record. What was paid, and on which account, never is.
CORRECTABLE = {
    "quotes": ("issued_on", "expires_on"),
    "entries": ("posted_on", "refund_method", "reason"),
    "receipts": ("received_on", "posted_on", "tenders", "change", "payer"),
    "sales": (
        *("received_on", "posted_on", "tenders", "change", "payer"),
        *("billing_account", "keyed_on"),
    ),
    "voids": ("voided_on", "posted_on", "redeem_by", "cash_only_until"),
    "releases": ("released_on", "held_since", "paid_by"),
    "adjustments": ("requested_on",),
    "day_closes": (
        *("day", "entry_ids", "takings", "checks"),
        *("counts", "counted", "change_fund", "opening", "note"),
    ),
    "corrections": ("made_on",),
    "journal_exports": ("exported_on",),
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
CREATE INDEX receipts_taken_together ON receipts (taken_with_id) WHERE taken_with_id IS NOT NULL;
CREATE INDEX voids_of_returned_checks ON voids (voided_on) WHERE returned_tender IS NOT NULL;
CREATE TABLE sales (
    id TEXT PRIMARY KEY, number TEXT NOT NULL, received_on TEXT NOT NULL, posted_on TEXT NOT NULL,
    drawer TEXT NOT NULL, payer TEXT NOT NULL, item TEXT NOT NULL, label TEXT NOT NULL,
    billing_account TEXT NOT NULL, tenders TEXT NOT NULL, change INTEGER NOT NULL,
    amount INTEGER NOT NULL, paper_number TEXT NOT NULL, taken_with_id TEXT,
    in_quickbooks INTEGER NOT NULL, keyed_on TEXT, reverses_id TEXT REFERENCES sales,
    returned_tender INTEGER, reason TEXT NOT NULL
) STRICT;
CREATE INDEX sales_by_day ON sales (posted_on);
CREATE INDEX sales_taken_back ON sales (reverses_id) WHERE reverses_id IS NOT NULL;
CREATE INDEX sales_taken_together ON sales (taken_with_id) WHERE taken_with_id IS NOT NULL;
CREATE INDEX sales_to_key ON sales (posted_on) WHERE item = '@billing' AND keyed_on IS NULL;
CREATE TABLE corrections (
    id TEXT PRIMARY KEY, kind TEXT NOT NULL, made_on TEXT NOT NULL, subject_id TEXT NOT NULL,
    account_id TEXT REFERENCES accounts, what TEXT NOT NULL, was TEXT NOT NULL, now TEXT NOT NULL,
    amount INTEGER, reason TEXT NOT NULL
) STRICT;
CREATE INDEX corrections_by_subject ON corrections (subject_id);
CREATE TABLE journal_exports (
    id TEXT PRIMARY KEY, exported_on TEXT NOT NULL, first TEXT NOT NULL, last TEXT NOT NULL,
    entries TEXT NOT NULL
) STRICT;
CREATE TABLE confirmed_dates (
    id TEXT PRIMARY KEY, station TEXT NOT NULL, day TEXT NOT NULL, day_before TEXT NOT NULL,
    put_right_to TEXT
) STRICT;
CREATE TABLE accesses (
    id TEXT PRIMARY KEY, kind TEXT NOT NULL, day TEXT NOT NULL, detail TEXT NOT NULL
) STRICT;
"""
NEVER_DELETED = [
    *("roles", "notes", "events", "payment_agreements"),
    *("sales", "corrections", "journal_exports", "confirmed_dates", "accesses"),
]

# The running sums follow a corrected date or close.
SUM_TRIGGERS = (
    """
    CREATE TRIGGER entries_redated AFTER UPDATE OF posted_on ON entries WHEN new.refundable BEGIN
        UPDATE held_sums SET first_on = (
            SELECT min(iif(working = 'date not known', '', posted_on)) FROM entries
            WHERE account_id = new.account_id AND item = new.item AND refundable
            AND kind NOT IN ('charge', 'reversal')
        ) WHERE account_id = new.account_id AND item = new.item;
    END
    """,
    CLOSE_TRIGGER.replace("add_up AFTER INSERT", "add_up_again AFTER UPDATE").replace(
        "INSERT INTO", "DELETE FROM close_sums WHERE close_id = new.id; INSERT INTO"
    ),
)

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
