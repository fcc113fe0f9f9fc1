"""All that has happened at a place, whoever owned it."""

from desktop.screen import Screen
from desktop.widgets.basics import Label
from desktop.widgets.dialog import ActionDialog
from desktop.widgets.table import Column, Table
from office.accounts.place_history import PlaceRow, place_history
from rules.core.dates import short_date
from rules.customers.records import Location

_COLUMNS: list[Column[PlaceRow]] = [
    Column("Date", lambda each: short_date(each.day), 110),
    Column("What happened", lambda each: each.what),
]
_AROUND = 260  # the title bar, the heading and the button


class PlaceHistoryDialog(ActionDialog):
    manual = "accounts.md#places"
    holds_the_exchange = False

    def __init__(self, screen: Screen, location: Location) -> None:
        super().__init__(screen, "History of this place", "Close", 820)
        self._routes = screen.routes
        rows = place_history(screen.office, location.id)
        table = Table("History of this place", _COLUMNS, self._open)
        table.setMinimumHeight(min(400, self.screen().availableGeometry().height() - _AROUND))
        table.load(lambda offset, limit: rows[offset : offset + limit], "")
        described = dict.fromkeys(filter(None, (str(location.where), location.plat)))
        self.add(Label(" · ".join(described), "muted"), table)
        self.cancel.hide()

    def _open(self, chosen: PlaceRow) -> None:
        self.accept()
        self._routes.customer.emit(chosen.customer_id)

    def act(self) -> None:
        """There is nothing to save."""
