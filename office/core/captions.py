"""What the screens call a field and its stored values.

A record's field is known by its own `title` and its type. A tariff file's settings are known by
their keys, which are that file's format.
"""

import re
from contextlib import suppress
from datetime import date
from decimal import Decimal
from typing import Any, Literal, get_args, get_origin

from pydantic.fields import FieldInfo

from rules.applications.records import APPLICATION_STATUSES, INSPECTION_REASONS, INSPECTOR_LICENSES
from rules.core.choices import CLASSES, METHODS, REQUEST_KINDS, SERVICES, TENURES
from rules.core.contact import Address
from rules.core.dates import short_date
from rules.core.marks import annotations_of, model_within
from rules.core.meter_size import MeterSize, size_label
from rules.core.money import dollars
from rules.core.wording import WORDINGS
from rules.customers.records import ACCOUNT_STATUSES, EMERGENCY_CONTACTS
from rules.customers.roles import ROLE_KINDS
from rules.field.backflow import ASSEMBLY_KINDS
from rules.field.meter_test import UNITS
from rules.field.records import JOB_KINDS
from rules.field.standards import METER_TYPES
from rules.money.drawer import DayClose, Taking
from rules.money.entries import Tender, paid_by
from rules.safety.people import STAFF_ROLES
from rules.stations.records import STATION_KINDS


def _merged(*vocabularies: dict[Any, str]) -> dict[Any, str]:
    return {key: words for each in vocabularies for key, words in each.items()}


# Only those whose own name, with spaces, is not what people call them. "" adds no word.
_CAPTIONS = {"source": "tariff section"}
_VALUES: dict[str, dict[Any, str]] = {
    "always_inspect": REQUEST_KINDS,
    "customer_class": CLASSES,
    "emergency_contact": EMERGENCY_CONTACTS,
    "form": WORDINGS,
    "inspection_reason": INSPECTION_REASONS,
    "inspector_license": INSPECTOR_LICENSES,
    "kind": _merged(REQUEST_KINDS, JOB_KINDS, STATION_KINDS, ASSEMBLY_KINDS),
    "kinds": REQUEST_KINDS,
    "license_type": INSPECTOR_LICENSES,
    "non_standard_classes": CLASSES,
    "payment_methods": METHODS,
    "redeem_with": METHODS,
    "role": STAFF_ROLES,
    "sewer_redeem_with": METHODS,
    "service": SERVICES,
    "status": _merged(APPLICATION_STATUSES, ACCOUNT_STATUSES),
    "tenure": TENURES,
    "type": METER_TYPES,
    "unit": UNITS,
}
_KEYS = {*_VALUES, "declined", "easement", "fee", "fee_key", "item", "weighting"}
_VOCABULARIES: tuple[dict[Any, str], ...] = (
    *_VALUES.values(), JOB_KINDS, STATION_KINDS,
    ASSEMBLY_KINDS, APPLICATION_STATUSES, ACCOUNT_STATUSES, ROLE_KINDS,
)  # fmt: skip
_SIZES = ("meter", "meter_size", "standard_meter")


def caption(name: str) -> str:
    spelled = re.sub(r"_source$", ", tariff section", name.removesuffix("_id"))
    return _CAPTIONS.get(name, spelled.replace("_", " ").replace("-", " "))


def in_words(name: str, value: Any) -> str:
    """Only a field that holds a key is translated, so what a person typed stays as it is."""
    if value is None:
        return ""
    if isinstance(value, bool):
        return "Yes" if value else "No"
    if name == "chosen":
        return "; ".join(": ".join(map(_key, filter(None, pair))) for pair in value.items())
    if isinstance(value, dict):
        parts = (in_words(n, v) for n, v in value.items() if n != "item" or "label" not in value)
        return ", ".join(filter(None, parts))
    if isinstance(value, list):
        return "; ".join(filter(None, (in_words(name, each) for each in value)))
    text = str(value)
    if name in _KEYS:
        return _VALUES.get(name, {}).get(text) or _key(text)
    if name in _SIZES:
        return size_label(text)
    if name in ("amount", "was"):
        return dollars(Decimal(text))
    if re.fullmatch(r"\d{4}-\d\d-\d\d", text):
        with suppress(ValueError):
            return short_date(date.fromisoformat(text))
    return text


def _key(key: str) -> str:
    return key.replace("-", " ").capitalize()


def field_caption(name: str, field: FieldInfo | None) -> str:
    """A title of "" adds no word."""
    if field and field.title is not None:
        return field.title
    return name.removesuffix("_id").replace("_", " ").replace("-", " ")


def value_in_words(field: FieldInfo, value: Any) -> str:
    """A single value, by the field's type. What a person typed stays as it is."""
    parts = list(annotations_of(field))
    if value is None:
        return ""
    if bool in parts:
        return "Yes" if value else "No"
    if date in parts:
        return short_date(date.fromisoformat(value))
    if get_args(MeterSize)[-1] in parts:
        return size_label(value)
    for choices in (set(get_args(part)) for part in parts if get_origin(part) is Literal):
        if value in choices:
            words = next((each for each in _VOCABULARIES if each.keys() == choices), {})
            return words.get(value) or _key(value)
    return str(value)


def nested_in_words(name: str, field: FieldInfo | None, value: Any) -> str:
    """A value inside a JSON column, which may be a list or a mapping."""
    if field and model_within(field) is Address and isinstance(value, dict):
        return str(Address(**value))
    if field and model_within(field) is Tender and isinstance(value, list):
        return "; ".join(_tender(Tender(**each)) for each in value)
    if field and model_within(field) is Taking and isinstance(value, list):
        return "; ".join(_taking(Taking(**each)) for each in value)
    if field is DayClose.model_fields["counts"]:
        return "; ".join(f"{what}, {dollars(Decimal(worth))}" for what, _, worth in value)
    if field is None or isinstance(value, dict | list):
        return in_words(name, value)
    return value_in_words(field, value)


def _tender(tender: Tender) -> str:
    return f"{paid_by([tender])}, {dollars(tender.amount)}"


def _taking(taking: Taking) -> str:
    how = f"{METHODS[taking.method]} {taking.reference}".strip()
    parts = taking.receipt, taking.who, taking.note, how, dollars(taking.amount)
    return ", ".join(filter(None, parts))
