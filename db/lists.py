"""Pages of records for the window's lists, newest first."""

import json
from datetime import date

from db.rows import from_row, stored_address
from db.store import Store
from rules.applications.records import Application, Certificate, IssuedQuote
from rules.core.text import number_order
from rules.customers.listings import MemberRow
from rules.customers.records import Location
from rules.field.records import Assembly, Breach, Report, WorkOrder

_WAITING = (
    "id IN (SELECT id FROM applications WHERE status = 'open' UNION"
    " SELECT p.id FROM accounts a CROSS JOIN applications p ON p.account_id = a.id"
    " WHERE a.status IN ('temporary', 'awaiting-inspection'))"
)


def applications_page(store: Store, waiting: bool, offset: int, limit: int) -> list[Application]:
    # The + keeps SQLite from reading every application by date to find the few that wait.
    by_date = "+applied_on" if waiting else "applied_on"
    order = f"{by_date} DESC, rowid DESC LIMIT ? OFFSET ?"
    return store.select(Application, _WAITING if waiting else "", limit, offset, order=order)


def caller_quotes_page(store: Store, offset: int, limit: int) -> list[IssuedQuote]:
    """A quote with no address was given to a caller."""
    order = "issued_on DESC, rowid DESC LIMIT ? OFFSET ?"
    return store.select(IssuedQuote, "address = ''", limit, offset, order=order)


def areas_in_use(store: Store) -> list[str]:
    rows = store.run(
        "SELECT DISTINCT area FROM locations l WHERE area != ''"
        " AND EXISTS (SELECT 1 FROM accounts WHERE location_id = l.id AND status != 'closed')"
    )
    return [row[0] for row in rows]


def work_orders_page(
    store: Store, is_open: bool, worker_id: str | None, offset: int, limit: int
) -> list[WorkOrder]:
    """Open ones by due date, or the rest with the latest first."""
    where = "status = 'open'" if is_open else "status != 'open'"
    order = "due_on IS NULL, due_on, rowid" if is_open else "done_on DESC, rowid DESC"
    where += " AND (? IS NULL OR worker_id = ? OR worker_id IS NULL)"
    values = (worker_id, worker_id, limit, offset)
    return store.select(WorkOrder, where, *values, order=f"{order} LIMIT ? OFFSET ?")


def assemblies_page(store: Store, due_by: date | None, offset: int, limit: int) -> list[Assembly]:
    days = [due_by.isoformat()] if due_by else []
    due = " AND (next_test_on IS NULL) = 0 AND next_test_on <= ?"
    where = "removed_on IS NULL" + (due if due_by else "")
    order = ("next_test_on IS NULL, " if not days else "") + "next_test_on, rowid LIMIT ? OFFSET ?"
    return store.select(Assembly, where, *days, limit, offset, order=order)


def tests_due(store: Store, by: date, limit: int) -> list[tuple[str, str, str, str, date]]:
    """Where there is service: the customer's id and name, the street, the assembly, the day."""
    rows = store.run(
        "SELECT c.id, c.name, l.label, json_extract(facts, '$.kind')"
        " || ' ' || json_extract(facts, '$.main.serial'), next_test_on"
        " FROM assemblies s CROSS JOIN accounts a ON a.rowid = (SELECT max(rowid) FROM accounts"
        "  WHERE location_id = s.location_id AND status NOT IN ('applied', 'closed'))"
        " JOIN customers c ON c.id = a.customer_id"
        " JOIN location_index l ON l.location_id = s.location_id"
        " WHERE removed_on IS NULL AND (next_test_on IS NULL) = 0 AND next_test_on <= ?"
        " ORDER BY next_test_on LIMIT ?",
        [by.isoformat(), limit],
    )
    return [(r[0], r[1], r[2], r[3], date.fromisoformat(r[4])) for r in rows]


def certificates_between(store: Store, first: date, last: date) -> list[Certificate]:
    where = (
        "inspected_on BETWEEN ? AND ?"
        " AND NOT EXISTS (SELECT 1 FROM reports WHERE replaces_id = report_id)"
    )
    return store.select(
        Certificate, where, first.isoformat(), last.isoformat(), order="inspected_on, rowid"
    )


def reports_between(store: Store, first: date, last: date) -> list[Report]:
    where = (
        "done_on BETWEEN ? AND ?"
        " AND NOT EXISTS (SELECT 1 FROM reports later WHERE later.replaces_id = reports.id)"
    )
    return store.select(Report, where, first.isoformat(), last.isoformat(), order="done_on, rowid")


def job_addresses(store: Store, first: date, last: date) -> dict[str, str]:
    """Of the jobs with a report in that time, by the job's id."""
    rows = store.run(
        "SELECT w.id AS job, l.* FROM reports r CROSS JOIN work_orders w ON w.id = r.order_id"
        " JOIN accounts a ON a.id = w.account_id JOIN locations l ON l.id = a.location_id"
        " WHERE r.done_on BETWEEN ? AND ?",
        [first.isoformat(), last.isoformat()],
    )
    return {row["job"]: str(from_row(Location, row).where) for row in rows}


def members_on(store: Store, day: date) -> list[MemberRow]:
    """Each person who held a serving account that day, once, with the first one's mailing address.

    An imported account has no opening date.
    """
    rows = store.run(
        """
        WITH held AS (
            SELECT a.*, coalesce((
                SELECT customer_id FROM roles WHERE account_id = a.id AND kind = 'holder'
                AND NOT is_undone AND ended_on > ?1 ORDER BY ended_on LIMIT 1
            ), a.customer_id) AS holder, (
                SELECT group_concat(p.name, ' and ') FROM roles r JOIN customers p
                ON p.id = r.customer_id WHERE account_id = a.id AND kind = 'co-holder'
                AND NOT is_undone AND coalesce(began_on, '') <= ?1 AND coalesce(ended_on, '9') > ?1
            ) AS co_holders
            FROM accounts a WHERE a.status != 'applied' AND coalesce(a.opened_on, '') <= ?1
            AND (a.status != 'closed' OR a.closed_on > ?1) AND NOT EXISTS
                (SELECT 1 FROM applications WHERE account_id = a.id AND status != 'approved')
        )
        SELECT c.name, c.co_applicant, min(a.made), a.co_holders, l.address,
            coalesce(a.mailing, c.mailing) AS mailing, json_group_array(a.number) AS numbers
        FROM held a JOIN customers c ON c.id = a.holder JOIN locations l ON l.id = a.location_id
        JOIN customer_index i ON i.customer_id = c.id GROUP BY c.id ORDER BY i.sort_key
        """,
        [day.isoformat()],
    )
    return [
        MemberRow(
            " and ".join(filter(None, (row["name"], row["co_applicant"], row["co_holders"]))),
            str(stored_address(row["mailing"]) or stored_address(row["address"])),
            ", ".join(sorted(json.loads(row["numbers"]), key=number_order)),
        )
        for row in rows
    ]


def caller_quotes_expiring(store: Store, first: date, last: date) -> list[IssuedQuote]:
    where = (
        "address = '' AND expires_on BETWEEN ? AND ?"
        " AND NOT EXISTS (SELECT 1 FROM applications WHERE quote_id = quotes.id)"
    )
    return store.select(IssuedQuote, where, first.isoformat(), last.isoformat(), order="issued_on")


def orders_with_unposted_fee(store: Store) -> list[WorkOrder]:
    where = (
        "status != 'canceled' AND fee_id IS NOT NULL"
        " AND NOT EXISTS (SELECT 1 FROM entries WHERE once = fee_id)"
    )
    return store.select(WorkOrder, where, order="+rowid")


def breaches_with_a_deadline(store: Store) -> list[Breach]:
    return store.select(
        Breach, "comply_by IS NOT NULL AND coalesce(cured_on, terminated_on) IS NULL"
    )
