"""What the screens call a record's fields and their stored values."""

import re
from contextlib import suppress
from datetime import date
from decimal import Decimal
from typing import Any

from rules.applications.records import APPLICATION_STATUSES, INSPECTION_REASONS, INSPECTOR_LICENSES
from rules.core.choices import CLASSES, METHODS, REQUEST_KINDS, SERVICES, TENURES
from rules.core.dates import short_date
from rules.core.meter_size import size_label
from rules.core.money import dollars
from rules.core.wording import WORDINGS
from rules.customers.records import ACCOUNT_STATUSES, EMERGENCY_CONTACTS
from rules.field.backflow import ASSEMBLY_KINDS
from rules.field.meter_test import UNITS
from rules.field.records import JOB_KINDS
from rules.field.standards import METER_TYPES
from rules.safety.people import STAFF_ROLES
from rules.stations.records import STATION_KINDS


def _merged(*vocabularies: dict[Any, str]) -> dict[Any, str]:
    return {key: words for each in vocabularies for key, words in each.items()}


# Only those whose own name, with spaces, is not what people call them. "" adds no word.
_CAPTIONS = {
    "account_names": "QuickBooks account for",
    "acreage": "acres",
    "active": "in use",
    "agreement_signed_on": "temporary-water agreement signed on",
    "area": "subdivision or water system",
    "chosen": "work and fees",
    "changes": "fees waived or changed",
    "co_applicant": "co-applicant",
    "costs": "actual costs",
    "customer_asked": "asked for by the customer",
    "customer_class": "class",
    "declined": "fees left off",
    "drivers_license": "driver’s license",
    "easement_on": "easement received on",
    "emergency_contact": "in a water emergency",
    "facts": "",
    "fee_key": "fee to be charged",
    "former_customer": "a customer before",
    "further_items": "own inspection items",
    "future_mailing": "future billing address",
    "household_size": "people in home",
    "inspection_reason": "inspection needed for",
    "inspector_from": "inspector’s license held since",
    "inspector_license": "licensed to inspect as",
    "inspector_number": "inspector’s license",
    "inspector_until": "inspector’s license expires",
    "interest_percent": "deposit interest, percent, for",
    "logo_file": "logo",
    "mailing": "mailing address",
    "main": "",
    "meter": "meter size",
    "monthly_gallons": "expected gallons a month",
    "normal_from": "mid and high flow, from",
    "normal_to": "mid and high flow, to",
    "owes_utility": "owes a utility",
    "ownership_proof": "proof of ownership",
    "ownership_shown_on": "proof of ownership shown on",
    "pws_id": "PWS ID",
    "quantities": "how many",
    "races": "race",
    "recovery": "recovery code",
    "removed_reading": "last reading",
    "request": "",
    "request_signature": "customer’s signature",
    "rv_spaces": "RV spaces",
    "set_reading": "reading when set",
    "source": "tariff section",
    "ssn_last_four": "last 4 of SSN",
    "standards": "test limits",
    "start_date": "start service on",
    "tenure": "owns or rents",
    "tenure_date": "settlement or lease date",
    "tester_from": "backflow tester’s license held since",
    "tester_number": "backflow tester’s license",
    "tester_until": "backflow tester’s license expires",
    "text": "",
    "uninspected_id": "inspection still owed",
    "unit": "register reads",
    "worker_id": "given to",
    "zip": "ZIP code",
}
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
    "role": STAFF_ROLES,
    "service": SERVICES,
    "status": _merged(APPLICATION_STATUSES, ACCOUNT_STATUSES),
    "tenure": TENURES,
    "type": METER_TYPES,
    "unit": UNITS,
}
_KEYS = {*_VALUES, "declined", "easement", "fee", "fee_key", "item", "weighting"}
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
