"""Settings and counts that belong to this computer, and are never logged."""

from db.store import Store


def local_setting(store: Store, name: str) -> str:
    rows = store.run("SELECT value FROM local_settings WHERE name = ?", [name])
    return str(rows[0][0]) if rows else ""


def set_local_setting(store: Store, name: str, value: str) -> None:
    store.run("INSERT OR REPLACE INTO local_settings VALUES (?, ?)", [name, value])


def local_settings(store: Store) -> dict[str, str]:
    return {row[0]: row[1] for row in store.run("SELECT name, value FROM local_settings")}
