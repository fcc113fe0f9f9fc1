"""Forms that are still being typed."""

import json
from datetime import date

from db.rows import to_json
from db.store import Store, file_name
from rules.core.drafts import Draft


def put_draft(store: Store, draft: Draft) -> None:
    store.run(
        "INSERT OR REPLACE INTO drafts (id, kind, title, saved_on, typed) VALUES (?, ?, ?, ?, ?)",
        [draft.id, draft.kind, draft.title, draft.saved_on.isoformat(), to_json(draft.typed)],
    )


def drafts_of(store: Store, kind: str) -> list[Draft]:
    """The latest first."""
    rows = store.run("SELECT * FROM drafts WHERE kind = ? ORDER BY rowid DESC", [kind])
    return [
        Draft(r["id"], kind, r["title"], date.fromisoformat(r["saved_on"]), json.loads(r["typed"]))
        for r in rows
    ]


def drop_draft(store: Store, draft_id: str) -> None:
    store.run("DELETE FROM drafts WHERE id = ?", [draft_id])
    store.run("DELETE FROM draft_files WHERE draft_id = ?", [draft_id])


def put_draft_file(store: Store, draft_id: str, data: bytes) -> str:
    name = file_name(data)
    store.run("INSERT OR IGNORE INTO draft_files VALUES (?, ?, ?)", [draft_id, name, data])
    return name


def draft_file(store: Store, name: str) -> bytes | None:
    rows = store.run("SELECT data FROM draft_files WHERE hash = ? LIMIT 1", [name])
    return bytes(rows[0][0]) if rows else None


def drafts_of_new_records(store: Store) -> list[str]:
    """The ids of those that would make a record, as against those that would change one."""
    sql = "SELECT id FROM drafts WHERE NOT EXISTS (SELECT 1 FROM changes WHERE record_id = id)"
    return [row["id"] for row in store.run(sql)]
