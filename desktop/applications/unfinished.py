"""The applications that were left half typed."""

from functools import partial

from PySide6.QtWidgets import QWidget

from desktop.screen import Screen
from desktop.widgets.basics import link_about
from desktop.widgets.layout import Card, Scroll, grid
from office.core.drafts import drafts
from rules.core.dates import short_date

APPLICATION_DRAFT = "application"


def unfinished_card(screen: Screen) -> list[Card]:
    """No card at all if there are none."""
    rows: list[list[str | QWidget]] = [
        [
            draft.title or "No name yet",
            short_date(draft.saved_on),
            link_about("Continue", draft.title, partial(screen.routes.application.emit, draft.id)),
        ]
        for draft in drafts(screen.office, APPLICATION_DRAFT)
    ]
    if not rows:
        return []
    page = Scroll(grid(["Not finished", "Last typed", ""], rows), margin=0)
    page.setFixedHeight(26 + 30 * min(len(rows), 4))
    return [Card("", page)]
