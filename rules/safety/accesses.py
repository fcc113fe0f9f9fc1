"""Signing in, and taking customers' details out. Neither changes any other record."""

from datetime import date
from enum import StrEnum

from rules.core.record import Part, Record


class AccessKind(StrEnum):
    SIGN_IN = "sign-in"
    EXPORT = "export"


class Access(Record):
    table = "accesses"
    known_by = ("detail",)
    usual_part = Part.WORK

    kind: AccessKind
    day: date
    detail: str = ""
