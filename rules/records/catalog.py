"""Every kind of record, by the name of its table."""

from rules.records import (
    applications,
    books,
    customers,
    documents,
    drawer,
    field,
    people,
    stations,
    utility,
)
from rules.records.base import Record

KINDS: dict[str, type[Record]] = {
    kind.table: kind
    for module in (
        applications,
        books,
        customers,
        documents,
        drawer,
        field,
        people,
        stations,
        utility,
    )
    for kind in vars(module).values()
    if isinstance(kind, type) and issubclass(kind, Record) and kind is not Record
}
