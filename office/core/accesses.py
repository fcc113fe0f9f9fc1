"""Noting in History who signed in, and who took customers' details out."""

from contextlib import suppress

from office.core.open_office import Office
from rules.core.errors import StorageError
from rules.safety.accesses import Access, AccessKind
from rules.safety.permissions import Permission


def note_access(office: Office, action: Permission, detail: str = "") -> None:
    """Callers have checked who may. Each note is a record of its own, so all of them merge.

    A full disk or a doubtful date must not lock anyone out of the records, or out of putting that
    right. So this passes none of `Office.action`'s guards, and goes on if it cannot be saved.
    """
    kind = AccessKind.SIGN_IN if action is Permission.SIGN_IN else AccessKind.EXPORT
    with suppress(StorageError), office.store.transaction(action, office.person):
        office.store.put(Access(kind=kind, day=office.today(), detail=detail))
