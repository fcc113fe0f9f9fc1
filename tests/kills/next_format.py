"""A made-up next format, so that there is a migration to interrupt."""

from contextlib import contextmanager
from unittest.mock import patch

from db import opening
from db.format import FORMAT
from db.migrations import migrations

MARK = " (migrated)"


def made_up_format(db):
    """Stopped half way it leaves wrong receipts and no trigger, and run twice it marks twice."""
    [(trigger,)] = db.execute("SELECT sql FROM sqlite_master WHERE name = 'receipts_no_update'")
    db.execute("DROP TRIGGER receipts_no_update")
    db.execute("UPDATE receipts SET amount = amount + 1")
    db["drafts"].transform(defaults={"title": ""})
    db.execute("UPDATE drafts SET title = title || ?", [MARK])
    db.execute("UPDATE receipts SET amount = amount - 1")
    db.execute(trigger)
    db.execute(f"PRAGMA user_version = {FORMAT + 1}")


@contextmanager
def newer_tapbook():
    with (
        patch.object(migrations, "_migrations", list(migrations._migrations)),
        patch.object(opening, "FORMAT", FORMAT + 1),
    ):
        migrations()(made_up_format)
        opening._migrated_digest.cache_clear()
        try:
            yield
        finally:
            opening._migrated_digest.cache_clear()
