"""Every kind of record, by the name of its table."""

from importlib import import_module

from rules.core.record import Record

_MODULES = (
    "applications.records",
    "customers.records",
    "customers.roles",
    "customers.notes",
    "customers.events",
    "field.records",
    "money.agreements",
    "money.entries",
    "money.drawer",
    "money.sales",
    "money.corrections",
    "money.exports",
    "safety.accesses",
    "core.clock",
    "stations.records",
    "safety.people",
    "core.documents",
    "core.utility",
)
RECORD_TYPES: dict[str, type[Record]] = {
    kind.table: kind
    for module in _MODULES
    for kind in vars(import_module(f"rules.{module}")).values()
    if isinstance(kind, type) and issubclass(kind, Record) and kind is not Record
}
