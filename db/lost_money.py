"""Accounts that another computer brought back after a restore, without their books."""

from db.store import Store
from rules.applications.records import Hookup


def hookups_without_books(store: Store, limit: int) -> list[Hookup]:
    """Its application is gone, or is still open although service has begun."""
    return store.select(
        Hookup,
        "NOT EXISTS (SELECT 1 FROM applications WHERE id = application_id AND status != 'open')"
        " AND EXISTS (SELECT 1 FROM accounts a WHERE a.id = hookups.account_id AND CASE a.status"
        " WHEN 'applied' THEN NOT EXISTS (SELECT 1 FROM applications WHERE id = application_id)"
        " WHEN 'closed' THEN a.opened_on IS NOT NULL ELSE 1 END)"
        " AND NOT EXISTS (SELECT 1 FROM corrections WHERE subject_id = hookups.id)",
        limit,
        order="rowid LIMIT ?",
    )
