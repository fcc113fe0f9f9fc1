"""What two stations can each do rightly, but which is wrong once their records meet."""

from dataclasses import dataclass
from enum import StrEnum

from db.drawers import IN_THE_DRAWER


class ClashKind(StrEnum):
    """Its value is stored, and is the row's title on Today."""

    RECEIPT_NUMBER = "Receipt number used twice"
    ACCOUNT_NUMBER = "Account entered twice"
    TWO_APPLICATIONS = "Applied for twice"
    TWO_JOBS = "One job raised twice"
    TWO_REPORTS = "One job reported twice"
    TWO_METERS = "Two meters at one tap"
    METER_SIZE = "Meter of another size"
    STATION_LETTER = "Two computers, one letter"
    TWO_REFUNDS = "Refunded twice"
    REFUND_OF_UNPAID = "Refund of unpaid money"
    TWO_CLOSES = "Day closed twice"
    UNCOUNTED_MONEY = "Money on a closed day"
    TWO_EVENTS = "Recorded at two computers"
    TWO_AGREEMENTS = "Two payment agreements"
    RESTORED_OR_COPIED = "Restored or copied?"


@dataclass(frozen=True)
class Query:
    """`source` joins to `new`, a record of that table that has just come, and ends in a WHERE."""

    table: str
    detail: str  # with a place for each of `values`
    values: str
    source: str


_NUMBERS = "min(new.number, other.number), max(new.number, other.number)"
_ELSEWHERE = "substr(other.number, 1, 1) != substr(new.number, 1, 1)"
_STREET = "(SELECT label FROM location_index WHERE location_id = l.id)"
_ACCOUNT = "(SELECT number FROM accounts WHERE id = new.account_id)"

QUERIES: dict[str, Query] = {
    ClashKind.RECEIPT_NUMBER: Query(
        "receipts",
        "Two receipts have the number {}. Both are in the books. Note it on the paper copies.",
        "new.number",
        "JOIN receipts other ON other.number = new.number WHERE other.id != new.id",
    ),
    ClashKind.ACCOUNT_NUMBER: Query(
        "accounts",
        "Two accounts have the number {}. End the one that is not wanted.",
        "new.number",
        "JOIN accounts other ON other.number = new.number"
        " WHERE other.id != new.id AND 'closed' NOT IN (new.status, other.status)",
    ),
    ClashKind.TWO_APPLICATIONS: Query(
        "applications",
        "Applications {} and {} are both for {}. Withdraw one, unless they are for two meters.",
        f"{_NUMBERS}, {_STREET}",
        "CROSS JOIN locations l ON l.id = new.location_id"
        " CROSS JOIN location_index here ON here.location_id = l.id"
        " CROSS JOIN location_index same ON same.street_key = here.street_key"
        " AND (here.street_key != '' OR same.label = here.label)"
        " CROSS JOIN applications other INDEXED BY applications_by_location"
        f" ON other.location_id = same.location_id WHERE {_ELSEWHERE} AND new.status = 'open' AND"
        " (other.status = 'open'"
        " OR other.status = 'approved' AND other.decided_on >= new.applied_on)",
    ),
    ClashKind.TWO_EVENTS: Query(
        "events",
        "One change was recorded at two computers: “{}” and “{}”. Undo one, on the page of {}.",
        "min(new.summary, other.summary), max(new.summary, other.summary), c.name",
        "JOIN events other ON other.key = new.key"
        " LEFT JOIN accounts a ON a.id = new.account_id"
        " JOIN customers c ON c.id = coalesce(a.customer_id, new.customer_id)"
        " WHERE other.id != new.id AND new.kind NOT IN ('sold', 'ended', 'joined')"
        " AND coalesce(new.undone_on, other.undone_on) IS NULL",
    ),
    ClashKind.TWO_AGREEMENTS: Query(
        "payment_agreements",
        "Account {} was given an agreement at two computers. Check that the one on its page "
        "is the one that was signed.",
        _ACCOUNT,
        "JOIN payment_agreements other ON other.account_id = new.account_id"
        " WHERE other.id != new.id AND coalesce(new.canceled_on, other.canceled_on) IS NULL",
    ),
    ClashKind.TWO_JOBS: Query(
        "work_orders",
        "Jobs {} and {} are the same work. Cancel one.",
        _NUMBERS,
        "CROSS JOIN work_orders other INDEXED BY work_orders_by_account"
        " ON other.account_id = new.account_id AND other.kind = new.kind"
        f" AND other.assembly_id IS new.assembly_id WHERE {_ELSEWHERE}"
        " AND new.status = 'open' AND other.status = 'open'",
    ),
    ClashKind.TWO_REPORTS: Query(
        "reports",
        "Job {} has reports from two computers. The top one counts: correct it if it is wrong.",
        "w.number",
        "JOIN reports other ON other.order_id = new.order_id AND other.version = new.version"
        " JOIN work_orders w ON w.id = new.order_id WHERE other.id != new.id",
    ),
    ClashKind.TWO_METERS: Query(
        "meters",
        "Meters {} and {} are both on file at {}. Raise a job to set the one that is there.",
        f"min(new.serial, other.serial), max(new.serial, other.serial), {_STREET}",
        "JOIN meters other ON other.location_id = new.location_id"
        " JOIN locations l ON l.id = new.location_id"
        " WHERE other.id != new.id AND new.removed_on IS NULL AND other.removed_on IS NULL",
    ),
    ClashKind.METER_SIZE: Query(
        "meters",
        "Meter {} is not the size that account {} is billed for. Raise a job to set it again.",
        "new.serial, a.number",
        "CROSS JOIN accounts a ON a.location_id = new.location_id WHERE new.removed_on IS NULL"
        " AND new.set_on IS NOT NULL AND a.status NOT IN ('applied', 'closed')"
        " AND a.service != 'sewer' AND a.meter_size != new.size",
    ),
    ClashKind.STATION_LETTER: Query(
        "stations",
        "Two computers were given the letter {}. Retire one, and add it again under another.",
        "new.letter",
        "JOIN stations other ON other.letter = new.letter"
        " WHERE other.id != new.id AND new.retired_on IS NULL AND other.retired_on IS NULL",
    ),
    ClashKind.TWO_REFUNDS: Query(
        "entries",
        "The overpayment on account {} was refunded at two computers, so it shows as owed again.",
        _ACCOUNT,
        "CROSS JOIN entries other ON other.once = new.once AND other.account_id = new.account_id"
        " WHERE new.kind = 'refund' AND other.kind = 'refund' AND other.drawer != new.drawer",
    ),
    ClashKind.REFUND_OF_UNPAID: Query(
        "entries",
        "On account {}, money was given back at one computer and its payment was taken back at "
        "another, so it shows as owed.",
        _ACCOUNT,
        "WHERE new.refundable AND new.kind IN ('unpaid', 'refund') AND 0 < (SELECT sum(amount)"
        " FROM entries WHERE account_id = new.account_id AND item = new.item"
        " AND kind NOT IN ('charge', 'reversal') GROUP BY item HAVING sum(kind = 'unpaid'))",
    ),
    ClashKind.TWO_CLOSES: Query(
        "day_closes",
        "Drawer {} was closed twice for {}. The journal goes by the close with the later number.",
        "new.drawer, strftime('%m/%d/%Y', new.day)",
        "JOIN day_closes other ON other.drawer = new.drawer AND other.day = new.day"
        " WHERE other.id != new.id",
    ),
    ClashKind.UNCOUNTED_MONEY: Query(
        "day_closes",
        "Drawer {} has money on {} that its close did not count. The journal has it.",
        "new.drawer, strftime('%m/%d/%Y', new.day)",
        "WHERE EXISTS (SELECT id FROM entries WHERE posted_on = new.day AND drawer = new.drawer"
        f" AND {IN_THE_DRAWER} EXCEPT SELECT value FROM day_closes c, json_each(entry_ids)"
        " WHERE c.drawer = new.drawer AND c.day = new.day)",
    ),
}
