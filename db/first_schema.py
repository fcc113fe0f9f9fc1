"""The tables of format 1. Once released they are never edited: a later step changes them."""

LOCAL_TABLES = """
CREATE TABLE station (
    only_row INTEGER PRIMARY KEY CHECK (only_row = 1), id TEXT NOT NULL, letter TEXT NOT NULL,
    kind TEXT NOT NULL, reading_key TEXT NOT NULL, signing_key TEXT NOT NULL
) STRICT;
CREATE TABLE peers (
    station_id TEXT PRIMARY KEY, packet INTEGER NOT NULL, has TEXT NOT NULL, heard_on TEXT
) STRICT;
CREATE TABLE counters (
    name TEXT PRIMARY KEY, first INTEGER NOT NULL, next INTEGER NOT NULL
) STRICT;
CREATE TABLE skipped_numbers (
    name TEXT NOT NULL, first INTEGER NOT NULL, last INTEGER NOT NULL
) STRICT;
CREATE TABLE local_settings (name TEXT PRIMARY KEY, value TEXT NOT NULL) STRICT;
CREATE TABLE drafts (
    id TEXT PRIMARY KEY, kind TEXT NOT NULL, title TEXT NOT NULL, saved_on TEXT NOT NULL,
    typed TEXT NOT NULL
) STRICT;
CREATE TABLE draft_files (
    draft_id TEXT NOT NULL, hash TEXT NOT NULL, data BLOB NOT NULL, UNIQUE (draft_id, hash)
) STRICT;
CREATE TABLE conflicts (record_id TEXT PRIMARY KEY, record_table TEXT NOT NULL) STRICT;
CREATE TABLE accounts_to_check (account_id TEXT PRIMARY KEY) STRICT;
CREATE TABLE clashes (
    detail TEXT PRIMARY KEY, what TEXT NOT NULL, record_id TEXT NOT NULL, seen INTEGER NOT NULL
) STRICT;
"""

LOG_TABLES = """
CREATE TABLE files (hash TEXT PRIMARY KEY, data BLOB NOT NULL) STRICT;
CREATE TABLE actions (
    stamp INTEGER PRIMARY KEY, station TEXT NOT NULL, person TEXT NOT NULL, at TEXT NOT NULL,
    name TEXT NOT NULL, follows TEXT NOT NULL, count INTEGER NOT NULL, last INTEGER NOT NULL
) STRICT;
CREATE TABLE heads (stamp INTEGER PRIMARY KEY) STRICT;
CREATE TABLE changes (
    stamp INTEGER PRIMARY KEY, action INTEGER NOT NULL, record_table TEXT NOT NULL,
    record_id TEXT NOT NULL, based_on TEXT NOT NULL, fields TEXT NOT NULL
) STRICT;
CREATE INDEX changes_by_record ON changes (record_id);
"""

# No number is UNIQUE: if a copied station gives one out again, both records must still arrive.
RECORD_TABLES = """
CREATE TABLE profiles (
    id TEXT PRIMARY KEY, name TEXT NOT NULL, address TEXT NOT NULL, phone TEXT NOT NULL,
    email TEXT NOT NULL, pws_id TEXT NOT NULL, logo_file TEXT REFERENCES files,
    sample INTEGER NOT NULL, drought_stage INTEGER NOT NULL, restored TEXT NOT NULL
) STRICT;
CREATE TABLE people (
    id TEXT PRIMARY KEY, name TEXT NOT NULL, role TEXT NOT NULL, active INTEGER NOT NULL,
    password TEXT NOT NULL, recovery TEXT NOT NULL
) STRICT;
CREATE TABLE stations (
    id TEXT PRIMARY KEY, letter TEXT NOT NULL, kind TEXT NOT NULL, name TEXT NOT NULL,
    reading_key TEXT NOT NULL, signing_key TEXT NOT NULL, joined_with TEXT NOT NULL,
    added_on TEXT NOT NULL, added_by TEXT NOT NULL, voucher TEXT NOT NULL, retired_on TEXT
) STRICT;
CREATE TABLE tariff_files (id TEXT PRIMARY KEY, text TEXT NOT NULL) STRICT;
CREATE TABLE wordings (id TEXT PRIMARY KEY, form TEXT NOT NULL, text TEXT NOT NULL) STRICT;
CREATE TABLE customers (
    id TEXT PRIMARY KEY, name TEXT NOT NULL, co_applicant TEXT NOT NULL, mailing TEXT,
    home_phone TEXT NOT NULL, day_phone TEXT NOT NULL, cell_phone TEXT NOT NULL,
    email TEXT NOT NULL, emergency_contact TEXT
) STRICT;
CREATE TABLE identities (
    id TEXT PRIMARY KEY, customer_id TEXT NOT NULL REFERENCES customers,
    ssn_last_four TEXT NOT NULL CHECK (length(ssn_last_four) IN (0, 4)),
    drivers_license TEXT NOT NULL, birth_date TEXT, ethnicity TEXT NOT NULL,
    races TEXT NOT NULL, sex TEXT NOT NULL
) STRICT;
CREATE INDEX identities_by_customer ON identities (customer_id);
CREATE TABLE locations (
    id TEXT PRIMARY KEY, address TEXT NOT NULL, lot TEXT NOT NULL, block TEXT NOT NULL,
    section TEXT NOT NULL, subdivision TEXT NOT NULL, county TEXT NOT NULL, area TEXT NOT NULL,
    pws_id TEXT NOT NULL, legal_description TEXT NOT NULL, acreage TEXT NOT NULL,
    hazards TEXT NOT NULL
) STRICT;
CREATE TABLE accounts (
    id TEXT PRIMARY KEY, number TEXT NOT NULL, customer_id TEXT NOT NULL REFERENCES customers,
    location_id TEXT NOT NULL REFERENCES locations, status TEXT NOT NULL, service TEXT NOT NULL,
    customer_class TEXT NOT NULL, meter_size TEXT NOT NULL, opened_on TEXT, closed_on TEXT
) STRICT;
CREATE INDEX accounts_by_number ON accounts (number);
CREATE INDEX accounts_by_customer ON accounts (customer_id);
CREATE INDEX accounts_by_location ON accounts (location_id);
CREATE INDEX accounts_closed ON accounts (closed_on) WHERE status = 'closed';
CREATE INDEX accounts_uninspected ON accounts (location_id)
    WHERE status IN ('temporary', 'awaiting-inspection');
CREATE TABLE quotes (
    id TEXT PRIMARY KEY, number TEXT NOT NULL, issued_on TEXT NOT NULL, expires_on TEXT,
    name TEXT NOT NULL, phone TEXT NOT NULL, address TEXT NOT NULL, request TEXT NOT NULL,
    quote TEXT NOT NULL
) STRICT;
CREATE INDEX quotes_for_callers ON quotes (issued_on) WHERE address = '';
CREATE TABLE applications (
    id TEXT PRIMARY KEY, request TEXT NOT NULL, tenure_date TEXT, start_date TEXT,
    former_customer INTEGER NOT NULL, previous_address TEXT NOT NULL, reference TEXT NOT NULL,
    landlord_name TEXT NOT NULL, landlord_phone TEXT NOT NULL, landlord_address TEXT NOT NULL,
    inspection_reason TEXT, temporary_water INTEGER NOT NULL, needs_easement INTEGER NOT NULL,
    future_mailing TEXT, ownership_proof TEXT NOT NULL, previous_owner TEXT NOT NULL,
    household_size INTEGER, livestock TEXT NOT NULL, special_needs TEXT NOT NULL,
    number TEXT NOT NULL, customer_id TEXT NOT NULL REFERENCES customers,
    location_id TEXT NOT NULL REFERENCES locations, account_id TEXT NOT NULL REFERENCES accounts,
    quote_id TEXT REFERENCES quotes, uninspected_id TEXT REFERENCES applications,
    applied_on TEXT NOT NULL, signed_on TEXT,
    landlord_signed_on TEXT, agreement_signed_on TEXT, ownership_shown_on TEXT, easement_on TEXT,
    transfer_signed_on TEXT, signatures TEXT NOT NULL,
    status TEXT NOT NULL, decided_on TEXT, grounds TEXT NOT NULL, explanation TEXT NOT NULL
) STRICT;
CREATE INDEX applications_by_customer ON applications (customer_id);
CREATE INDEX applications_by_location ON applications (location_id);
CREATE INDEX applications_by_account ON applications (account_id);
CREATE INDEX applications_by_quote ON applications (quote_id);
CREATE INDEX applications_by_date ON applications (applied_on);
CREATE INDEX applications_open ON applications (applied_on) WHERE status = 'open';
CREATE TABLE hookups (
    id TEXT PRIMARY KEY, application_id TEXT NOT NULL, account_id TEXT NOT NULL REFERENCES accounts,
    location_id TEXT NOT NULL REFERENCES locations, applied_on TEXT, kind TEXT NOT NULL,
    service TEXT NOT NULL, area TEXT NOT NULL, inspection_reason TEXT,
    temporary_water INTEGER NOT NULL, uninspected_id TEXT
) STRICT;
CREATE INDEX hookups_by_account ON hookups (account_id);
CREATE TABLE certificates (
    id TEXT PRIMARY KEY, location_id TEXT NOT NULL REFERENCES locations,
    application_id TEXT, report_id TEXT REFERENCES reports,
    inspected_on TEXT NOT NULL,
    inspector TEXT NOT NULL, license_type TEXT NOT NULL, license_number TEXT NOT NULL
) STRICT;
CREATE INDEX certificates_by_application ON certificates (application_id);
CREATE INDEX certificates_by_location ON certificates (location_id);
CREATE TABLE receipts (
    id TEXT PRIMARY KEY, number TEXT NOT NULL,
    account_id TEXT NOT NULL REFERENCES accounts, received_on TEXT NOT NULL, payer TEXT NOT NULL,
    lines TEXT NOT NULL, tenders TEXT NOT NULL, change INTEGER NOT NULL, amount INTEGER NOT NULL,
    posted_on TEXT, drawer TEXT NOT NULL
) STRICT;
CREATE INDEX receipts_by_day ON receipts (coalesce(posted_on, received_on));
CREATE INDEX receipts_by_number ON receipts (number);
CREATE INDEX receipts_by_account ON receipts (account_id);
CREATE TABLE entries (
    id TEXT PRIMARY KEY, account_id TEXT NOT NULL REFERENCES accounts, posted_on TEXT NOT NULL,
    kind TEXT NOT NULL, item TEXT NOT NULL, label TEXT NOT NULL, refundable INTEGER NOT NULL,
    amount INTEGER NOT NULL, working TEXT NOT NULL, source TEXT NOT NULL, reason TEXT NOT NULL,
    quote_id TEXT REFERENCES quotes, receipt_id TEXT REFERENCES receipts,
    refund_method TEXT, reverses_id TEXT REFERENCES entries, drawer TEXT NOT NULL, once TEXT
) STRICT;
CREATE INDEX entries_by_day ON entries (posted_on);
CREATE INDEX entries_posted_once ON entries (once) WHERE once IS NOT NULL;
CREATE INDEX entries_by_account ON entries (account_id);
CREATE INDEX entries_by_receipt ON entries (receipt_id) WHERE receipt_id IS NOT NULL;
CREATE TABLE adjustments (
    id TEXT PRIMARY KEY, number TEXT NOT NULL, account_id TEXT NOT NULL REFERENCES accounts,
    requested_on TEXT NOT NULL, facts TEXT NOT NULL, lines TEXT NOT NULL, unmet TEXT NOT NULL,
    amount INTEGER NOT NULL, entry_id TEXT REFERENCES entries, report_id TEXT REFERENCES reports
) STRICT;
CREATE INDEX adjustments_by_account ON adjustments (account_id);
CREATE TABLE documents (
    id TEXT PRIMARY KEY, kind TEXT NOT NULL, title TEXT NOT NULL, subject_id TEXT NOT NULL,
    customer_id TEXT REFERENCES customers, filed_on TEXT NOT NULL,
    file TEXT NOT NULL REFERENCES files, handed_out INTEGER NOT NULL
) STRICT;
CREATE INDEX documents_by_subject ON documents (subject_id);
CREATE INDEX documents_by_customer ON documents (customer_id);
"""

BOOK_TABLES = """
CREATE TABLE book_settings (
    id TEXT PRIMARY KEY, interest_percent TEXT NOT NULL, account_names TEXT NOT NULL
) STRICT;
CREATE TABLE voids (
    id TEXT PRIMARY KEY, receipt_id TEXT NOT NULL REFERENCES receipts,
    account_id TEXT NOT NULL REFERENCES accounts, voided_on TEXT NOT NULL, posted_on TEXT NOT NULL,
    reason TEXT NOT NULL, amount INTEGER NOT NULL, returned_tender INTEGER, fee INTEGER NOT NULL,
    redeem_by TEXT, cash_only_until TEXT, drawer TEXT NOT NULL
) STRICT;
CREATE INDEX voids_by_receipt ON voids (receipt_id);
CREATE INDEX voids_by_account ON voids (account_id);
CREATE INDEX voids_by_day ON voids (posted_on);
CREATE TABLE day_closes (
    id TEXT PRIMARY KEY, number TEXT NOT NULL, day TEXT NOT NULL, takings TEXT NOT NULL,
    checks TEXT NOT NULL, counts TEXT NOT NULL, counted INTEGER NOT NULL,
    change_fund INTEGER NOT NULL, opening INTEGER, note TEXT NOT NULL, drawer TEXT NOT NULL,
    entry_ids TEXT NOT NULL
) STRICT;
CREATE INDEX day_closes_by_day ON day_closes (day);
CREATE INDEX day_closes_by_drawer ON day_closes (drawer, day);
CREATE TABLE deposit_reviews (
    id TEXT PRIMARY KEY, account_id TEXT NOT NULL REFERENCES accounts, review_on TEXT NOT NULL
) STRICT;
CREATE INDEX deposit_reviews_by_account ON deposit_reviews (account_id);
CREATE TABLE releases (
    id TEXT PRIMARY KEY, number TEXT NOT NULL, account_id TEXT NOT NULL REFERENCES accounts,
    released_on TEXT NOT NULL, held_since TEXT NOT NULL, reason TEXT NOT NULL, lines TEXT NOT NULL,
    paid_by TEXT NOT NULL
) STRICT;
CREATE INDEX releases_by_account ON releases (account_id);
"""

FIELD_TABLES = """
CREATE TABLE field_settings (
    id TEXT PRIMARY KEY, holidays TEXT NOT NULL, further_items TEXT NOT NULL, standards TEXT
) STRICT;
CREATE TABLE workers (
    id TEXT PRIMARY KEY, name TEXT NOT NULL, title TEXT NOT NULL, company TEXT NOT NULL,
    phone TEXT NOT NULL, active INTEGER NOT NULL, inspector_license TEXT,
    inspector_number TEXT NOT NULL, inspector_from TEXT, inspector_until TEXT,
    tester_number TEXT NOT NULL, tester_from TEXT, tester_until TEXT
) STRICT;
CREATE TABLE meters (
    id TEXT PRIMARY KEY, location_id TEXT NOT NULL REFERENCES locations, serial TEXT NOT NULL,
    size TEXT NOT NULL, type TEXT NOT NULL, unit TEXT NOT NULL, set_on TEXT,
    set_reading TEXT NOT NULL, removed_on TEXT, removed_reading TEXT NOT NULL
) STRICT;
CREATE INDEX meters_by_location ON meters (location_id);
CREATE INDEX meters_by_serial ON meters (serial);
CREATE TABLE assemblies (
    id TEXT PRIMARY KEY, location_id TEXT NOT NULL REFERENCES locations, facts TEXT NOT NULL,
    next_test_on TEXT, removed_on TEXT
) STRICT;
CREATE INDEX assemblies_by_test ON assemblies (next_test_on IS NULL, next_test_on)
    WHERE removed_on IS NULL;
CREATE INDEX assemblies_by_location ON assemblies (location_id);
CREATE TABLE work_orders (
    id TEXT PRIMARY KEY, number TEXT NOT NULL, kind TEXT NOT NULL,
    account_id TEXT NOT NULL REFERENCES accounts, worker_id TEXT REFERENCES workers,
    ordered_on TEXT NOT NULL, due_on TEXT, instructions TEXT NOT NULL,
    assembly_id TEXT REFERENCES assemblies, follows_id TEXT, customer_asked INTEGER NOT NULL,
    request_signature TEXT, status TEXT NOT NULL, done_on TEXT, outcome TEXT NOT NULL,
    fee_key TEXT NOT NULL, fee_id TEXT
) STRICT;
CREATE INDEX work_orders_to_do ON work_orders (due_on IS NULL, due_on) WHERE status = 'open';
CREATE INDEX work_orders_ended ON work_orders (done_on) WHERE status != 'open';
CREATE INDEX work_orders_with_fees ON work_orders (fee_id) WHERE fee_id IS NOT NULL;
CREATE INDEX work_orders_following ON work_orders (follows_id) WHERE follows_id IS NOT NULL;
CREATE INDEX work_orders_by_account ON work_orders (account_id);
CREATE TABLE reports (
    id TEXT PRIMARY KEY, number TEXT NOT NULL, version INTEGER NOT NULL,
    replaces_id TEXT REFERENCES reports, correction TEXT NOT NULL,
    order_id TEXT NOT NULL REFERENCES work_orders, done_on TEXT NOT NULL, worker TEXT NOT NULL,
    body TEXT NOT NULL, photos TEXT NOT NULL, signature TEXT, witness_signature TEXT
) STRICT;
CREATE INDEX reports_by_order ON reports (order_id);
CREATE INDEX reports_by_replaced ON reports (replaces_id) WHERE replaces_id IS NOT NULL;
CREATE TABLE breaches (
    id TEXT PRIMARY KEY, number TEXT NOT NULL, account_id TEXT NOT NULL REFERENCES accounts,
    noticed_on TEXT NOT NULL, what TEXT NOT NULL, comply_by TEXT, cured_on TEXT,
    terminated_on TEXT, restored_on TEXT
) STRICT;
CREATE INDEX breaches_by_account ON breaches (account_id);
"""

# Derived from the records, so never logged.
SEARCH_TABLES = """
CREATE TABLE customer_index (
    row INTEGER PRIMARY KEY, customer_id TEXT NOT NULL UNIQUE, sort_key TEXT NOT NULL,
    name_key TEXT NOT NULL, name TEXT NOT NULL, address TEXT NOT NULL, phone TEXT NOT NULL,
    numbers TEXT NOT NULL
) STRICT;
CREATE INDEX customer_index_by_sort_key ON customer_index (sort_key);
CREATE INDEX customer_index_by_name_key ON customer_index (name_key);
CREATE VIRTUAL TABLE customer_words USING fts5 (words, tokenize = 'trigram');
CREATE TABLE name_words (
    word TEXT NOT NULL, sort_key TEXT NOT NULL, row INTEGER NOT NULL,
    PRIMARY KEY (word, sort_key, row)
) STRICT, WITHOUT ROWID;
CREATE INDEX name_words_by_row ON name_words (row);
CREATE TABLE location_index (location_id TEXT PRIMARY KEY, street_key TEXT NOT NULL) STRICT;
CREATE INDEX location_index_by_street ON location_index (street_key);
"""

# Running sums, so that no list has to add up every account or receipt. Triggers keep them.
SUM_TABLES = """
CREATE TABLE account_sums (account_id TEXT PRIMARY KEY, due INTEGER NOT NULL) STRICT, WITHOUT ROWID;
CREATE INDEX accounts_in_credit ON account_sums (due) WHERE due < 0;
CREATE TABLE held_sums (
    account_id TEXT NOT NULL, item TEXT NOT NULL, held INTEGER NOT NULL, first_on TEXT NOT NULL,
    PRIMARY KEY (account_id, item)
) STRICT, WITHOUT ROWID;
CREATE TABLE close_sums (
    close_id TEXT PRIMARY KEY, taken INTEGER NOT NULL, cash INTEGER NOT NULL, paper INTEGER NOT NULL
) STRICT, WITHOUT ROWID;
CREATE INDEX deposits_held ON held_sums (first_on) WHERE held > 0 AND item = 'deposit';
"""
SUM_TRIGGER = """
CREATE TRIGGER entries_add_up AFTER INSERT ON entries BEGIN
    INSERT INTO account_sums VALUES (new.account_id, new.amount)
        ON CONFLICT DO UPDATE SET due = due + excluded.due;
    INSERT INTO held_sums SELECT new.account_id, new.item, -new.amount,
        iif(new.working = 'date not known', '', new.posted_on)
        WHERE new.refundable AND new.kind NOT IN ('charge', 'reversal')
        ON CONFLICT DO UPDATE SET held = held + excluded.held,
        first_on = min(first_on, excluded.first_on);
END
"""
# An amount in JSON always has two places.
_CENTS = "coalesce(sum(cast(replace(json_extract(value, '$.amount'), '.', '') AS INTEGER)), 0)"
CLOSE_TRIGGER = f"""
CREATE TRIGGER day_closes_add_up AFTER INSERT ON day_closes BEGIN
    INSERT INTO close_sums VALUES (
        new.id,
        (SELECT {_CENTS} FROM json_each(new.takings)),
        (SELECT {_CENTS} FROM json_each(new.takings)
            WHERE json_extract(value, '$.method') = 'cash'),
        (SELECT {_CENTS} FROM json_each(new.checks))
    );
END
"""
