"""What two stations each did rightly, but which is wrong once their records meet."""

import re
from collections import defaultdict
from collections.abc import Iterable, Iterator

from db import numbers
from db.books import IN_THE_DRAWER
from db.log import Action
from db.rows import to_json
from db.store import Store
from rules.records.base import Record

_MOST_OF_A_KIND = 20
_NEW = "IN (SELECT value FROM json_each(?1))"
_STREET = "json_extract(l.address, '$.street')"

# For each table, what is wrong and a query that words it. `new` is a record that has just come.
_QUERIES: dict[str, tuple[str, str]] = {
    "receipts": (
        "Receipt number used twice",
        "SELECT 'Two receipts have the number ' || new.number"
        " || '. Both are in the books. Note it on the paper copies.'"
        " FROM receipts new JOIN receipts other ON other.number = new.number AND other.id != new.id"
        " WHERE",
    ),
    "accounts": (
        "Account entered twice",
        "SELECT 'Two accounts have the number ' || new.number "
        " || '. End the one that is not wanted.'"
        " FROM accounts new JOIN accounts other ON other.number = new.number"
        " AND other.id != new.id WHERE 'closed' NOT IN (new.status, other.status) AND",
    ),
    "applications": (
        "Two applications, one address",
        "SELECT 'Applications ' || min(new.number, other.number) || ' and '"
        f" || max(new.number, other.number) || ' are both for ' || {_STREET}"
        " || '. Withdraw one, unless they are for different meters.'"
        " FROM applications new CROSS JOIN locations l ON l.id = new.location_id"
        " CROSS JOIN location_index here ON here.location_id = l.id"
        " CROSS JOIN location_index same ON same.street_key = here.street_key"
        " CROSS JOIN applications other ON other.location_id = same.location_id"
        " WHERE substr(other.number, 1, 1) != substr(new.number, 1, 1) AND new.status = 'open'"
        " AND (other.status = 'open'"
        " OR other.status = 'approved' AND other.decided_on >= new.applied_on) AND",
    ),
    "work_orders": (
        "One job raised twice",
        "SELECT 'Jobs ' || min(new.number, other.number) || ' and '"
        " || max(new.number, other.number) || ' are the same work. Cancel one.'"
        " FROM work_orders new CROSS JOIN work_orders other INDEXED BY work_orders_by_account"
        " ON other.account_id = new.account_id"
        " AND other.kind = new.kind AND other.assembly_id IS new.assembly_id"
        " WHERE substr(other.number, 1, 1) != substr(new.number, 1, 1)"
        " AND new.status = 'open' AND other.status = 'open' AND",
    ),
    "reports": (
        "One job reported twice",
        "SELECT 'Job ' || w.number || ' has two reports from different computers."
        " Open it, and correct the later one if it is wrong.'"
        " FROM reports new JOIN reports other ON other.order_id = new.order_id"
        " AND other.version = new.version AND other.id != new.id"
        " JOIN work_orders w ON w.id = new.order_id WHERE",
    ),
    "meters": (
        "Two meters at one tap",
        "SELECT 'Meters ' || min(new.serial, other.serial) || ' and '"
        f" || max(new.serial, other.serial) || ' are both on file at ' || {_STREET}"
        " || '. Raise a job to set the one that is there.'"
        " FROM meters new JOIN meters other ON other.location_id = new.location_id"
        " AND other.id != new.id JOIN locations l ON l.id = new.location_id"
        " WHERE new.removed_on IS NULL AND other.removed_on IS NULL AND",
    ),
    "stations": (
        "Two computers, one letter",
        "SELECT 'Two computers were given the letter ' || new.letter"
        " || '. Retire one, and add it again under another.'"
        " FROM stations new JOIN stations other ON other.letter = new.letter AND other.id != new.id"
        " WHERE new.retired_on IS NULL AND other.retired_on IS NULL AND",
    ),
}
_UNCOUNTED = f"""
    SELECT 'Drawer ' || drawer || ' has money on ' || strftime('%m/%d/%Y', posted_on)
        || ' that the close of that day did not count. It is in the journal and the reports.'
    FROM entries WHERE {IN_THE_DRAWER} AND (posted_on, drawer) IN (
        SELECT posted_on, drawer FROM entries WHERE id {_NEW}
        UNION SELECT day, drawer FROM day_closes WHERE id {_NEW}
    ) AND EXISTS (SELECT 1 FROM day_closes c WHERE c.drawer = entries.drawer AND day = posted_on)
    AND id NOT IN (
        SELECT value FROM day_closes c, json_each(entry_ids)
        WHERE c.day IN (SELECT posted_on FROM entries WHERE id {_NEW}) OR c.id {_NEW}
    )
"""
# No other account can have had anything posted twice.
_TO_CHECK = f"""
    INSERT OR IGNORE INTO accounts_to_check SELECT account_id FROM entries WHERE account_id {_NEW}
    GROUP BY 1 HAVING count(once) OR count(DISTINCT drawer) > 1 OR count(DISTINCT quote_id) > 1
        OR sum(kind = 'reversal')
"""


class Watch:
    """Sees the records of one packet go by, and then looks around them."""

    def __init__(self, store: Store) -> None:
        self._store = store
        self._own_number = re.compile(rf"{store.station}-(\d{{6,9}})")
        self._ids: dict[str, list[str]] = defaultdict(list)
        self._accounts: set[str] = set()
        self._upcoming: dict[str, int] = {}

    def seen(self, records: Iterable[Record]) -> Iterator[Record]:
        for record in records:
            self._ids[record.table].append(record.id)
            self._accounts.add(getattr(record, "account_id", ""))
            if own := self._own_number.fullmatch(getattr(record, "number", "")):
                self._upcoming[record.table] = max(
                    self._upcoming.get(record.table, 1), int(own[1]) + 1
                )
            yield record

    def finish(self, actions: list[Action]) -> None:
        store = self._store
        numbers.skip_to(store.connection, self._upcoming)
        if own := [action for action in actions if action.station == store.station]:
            self._note(
                "Restored or copied?",
                f"Work done as computer {store.station} on {own[-1].at[:10]} came from elsewhere. "
                "That is right after a restore. Otherwise a copy of these records is in use: "
                "stop using it, and add that computer under its own letter.",
            )
        if store.station_kind == "field":
            return
        for table, (what, query) in _QUERIES.items():
            self._look(what, f"{query} new.id {_NEW}", self._ids[table])
        self._look(
            "Money on a closed day", _UNCOUNTED, self._ids["entries"] + self._ids["day_closes"]
        )
        reported = (
            "SELECT account_id FROM work_orders w JOIN reports r ON r.order_id = w.id"
            f" WHERE r.id {_NEW}"
        )
        self._accounts.update(
            row[0] for row in store.run(reported, [to_json(self._ids["reports"])])
        )
        store.run(_TO_CHECK, [to_json(list(self._accounts))])

    def _look(self, what: str, query: str, ids: list[str]) -> None:
        sql = f"SELECT DISTINCT * FROM ({query}) LIMIT {_MOST_OF_A_KIND}"
        for row in self._store.run(sql, [to_json(ids)]) if ids else ():
            self._note(what, row[0])

    def _note(self, what: str, detail: str) -> None:
        self._store.run("INSERT OR IGNORE INTO clashes VALUES (?, ?, 0)", [detail, what])
