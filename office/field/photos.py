"""A report's photos. They stay with its draft until the report is finished."""

from pathlib import Path

from db.drafts import draft_file, put_draft_file
from office.core.open_office import Office


def add_photo(office: Office, draft_id: str, path: Path) -> str:
    from forms.core.pictures import read_photo

    return put_draft_file(office.store, draft_id, read_photo(path))


def photo_bytes(office: Office, name: str) -> bytes:
    return draft_file(office.store, name) or office.store.file(name)
