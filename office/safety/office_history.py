"""The whole office's History, the latest first."""

from dataclasses import dataclass
from datetime import UTC, date, datetime, time

from db import history
from office.core.open_office import Office
from office.safety.history import HistoryRow, history_row, rows_of
from office.safety.history_filter import HistoryFilter
from rules.safety.permissions import Permission
from rules.stations.records import Station

MOST_ROWS = 3_000
_MOST_CHANGES = 200  # a larger action, such as an import, is one row


@dataclass(frozen=True)
class OfficeHistory:
    rows: list[HistoryRow]
    is_whole: bool  # False if it stops short of the earliest


def people_and_kinds(office: Office) -> tuple[list[str], list[str]]:
    office.require(Permission.SEE_SETTINGS_HISTORY)
    return history.people_and_actions(office.store)


def office_history(office: Office, wanted: HistoryFilter, most: int = MOST_ROWS) -> OfficeHistory:
    """By person, kind and dates. Words are for `filtered`, since only a row has them."""
    office.require(Permission.SEE_SETTINGS_HISTORY)
    store, shared = office.store, office.store.has_any(Station)
    since, until = _utc(wanted.first, time.min), _utc(wanted.last, time(23, 59, 59))
    actions = history.latest_actions(store, wanted.person, wanted.kind, since, until, most + 1)
    rows: list[HistoryRow] = []
    for action in actions:
        if len(rows) >= most:
            return OfficeHistory(rows, is_whole=False)
        if action.count > _MOST_CHANGES:
            rows.append(history_row(action, shared, "Many records", "", f"{action.count:,}"))
            continue
        for record_id, edit in history.edits_in(store, action):
            about = history.customer_of(store, edit.table, record_id)
            rows += rows_of(office, record_id, edit, shared, about=about)
    return OfficeHistory(rows, is_whole=len(actions) <= most)


def _utc(day: date | None, at: time) -> str | None:
    """As the log writes a moment. Windows cannot convert those before 1970."""
    if day is None:
        return None
    day = min(max(day, date(1971, 1, 1)), date(2999, 1, 1))
    return datetime.combine(day, at).astimezone(UTC).isoformat(timespec="seconds")
