"""Questions about receipts of both kinds: those on an account, and counter sales."""

from datetime import date

from db.store import Store
from rules.money.entries import Receipt
from rules.money.sales import WATER_BILL, Sale

_STANDS = (
    "reverses_id IS NULL AND NOT EXISTS (SELECT 1 FROM sales AS back"
    " WHERE back.reverses_id = sales.id AND back.returned_tender IS NULL)"
)
_NOT_VOID = (
    "NOT EXISTS (SELECT 1 FROM voids WHERE receipt_id = receipts.id AND returned_tender IS NULL)"
)


def newest_receipts(store: Store, offset: int, limit: int) -> list[Receipt | Sale]:
    most = offset + limit
    rows = store.run(
        "SELECT * FROM (SELECT coalesce(posted_on, received_on) AS day, made, id, 0 AS is_sale"
        " FROM receipts ORDER BY 1 DESC, 2 DESC LIMIT ?1) UNION ALL"
        " SELECT * FROM (SELECT posted_on, made, id, 1 FROM sales WHERE reverses_id IS NULL"
        " ORDER BY 1 DESC, 2 DESC LIMIT ?1) ORDER BY 1 DESC, 2 DESC LIMIT ?2 OFFSET ?3",
        [most, limit, offset],
    )
    return [
        store.get(Sale, row["id"]) if row["is_sale"] else store.get(Receipt, row["id"])
        for row in rows
    ]


def taken_together(store: Store, first_id: str) -> list[Receipt | Sale]:
    """The receipts that one check paid, but for any that is void."""
    return [
        *store.select(Receipt, f"taken_with_id = ? AND {_NOT_VOID}", first_id),
        *store.select(Sale, f"taken_with_id = ? AND {_STANDS}", first_id),
    ]


def known_as(store: Store, number: str) -> list[Receipt | Sale]:
    """Those not void that have this number, as their own or as their paper's."""
    where = "?1 COLLATE NOCASE IN (number, paper_number)"
    return [
        *store.select(Receipt, f"{where} AND {_NOT_VOID}", number),
        *store.select(Sale, f"{where} AND {_STANDS}", number),
    ]


def bills_to_key(store: Store) -> list[Sale]:
    """Water bill payments, and the taking back of any, that the billing system has not been told.

    One that was voided before it was keyed needs neither.
    """
    return store.select(
        Sale,
        f"item = '{WATER_BILL}' AND keyed_on IS NULL"
        f" AND (({_STANDS}) OR returned_tender IS NOT NULL"
        " OR (SELECT keyed_on FROM sales AS paid WHERE paid.id = sales.reverses_id) IS NOT NULL)",
        order="posted_on, rowid",
    )


def has_changed_since_filed(store: Store, record_id: str) -> bool:
    """Whether a correction came after the oldest of the record's present papers."""
    sql = (
        "SELECT 1 FROM changes WHERE record_id = ?1 AND stamp > (SELECT min(latest) FROM"
        " (SELECT max(made) AS latest FROM documents WHERE subject_id = ?1 GROUP BY kind))"
    )
    return bool(store.run(sql, [record_id]))


def paid_lately_by(store: Store, payer: str, since: date) -> list[Receipt | Sale]:
    """Those that are not void."""
    where = "payer = ? COLLATE NOCASE AND {} >= ?"
    cells = payer, since.isoformat()
    return [
        *store.select(
            Receipt, f"{where.format('coalesce(posted_on, received_on)')} AND {_NOT_VOID}", *cells
        ),
        *store.select(Sale, f"{where.format('posted_on')} AND {_STANDS}", *cells),
    ]
