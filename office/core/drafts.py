"""Keeping what is being typed, so that it is there after a crash."""

from typing import Any

from db.drafts import drafts_of, drop_draft, put_draft
from office.core.open_office import Office
from rules.core.drafts import Draft
from rules.core.text import as_it_looks, without_secrets


def save_draft(office: Office, draft_id: str, kind: str, title: str, typed: dict[str, Any]) -> None:
    draft = Draft(draft_id, kind, _scrubbed(title), office.today(), _scrubbed(typed))
    put_draft(office.store, draft)


def drafts(office: Office, kind: str) -> list[Draft]:
    return drafts_of(office.store, kind)


def find_draft(office: Office, kind: str, draft_id: str) -> Draft | None:
    return next((draft for draft in drafts(office, kind) if draft.id == draft_id), None)


def discard_draft(office: Office, draft_id: str) -> None:
    drop_draft(office.store, draft_id)


def _scrubbed(typed: Any) -> Any:
    """Not even a draft holds a full Social Security or card number."""
    if isinstance(typed, dict):
        return {name: _scrubbed(value) for name, value in typed.items()}
    if isinstance(typed, list | tuple):
        return [_scrubbed(value) for value in typed]
    if isinstance(typed, str):
        seen = as_it_looks(typed)
        kept = typed if without_secrets(seen) == seen else seen
        return without_secrets(kept).encode(errors="replace").decode()
    return typed
