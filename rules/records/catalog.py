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

_MODULES = applications, books, customers, documents, drawer, field, people, stations, utility
KINDS: dict[str, type[Record]] = {
    kind.table: kind
    for module in _MODULES
    for kind in vars(module).values()
    if isinstance(kind, type) and issubclass(kind, Record) and kind is not Record
}
