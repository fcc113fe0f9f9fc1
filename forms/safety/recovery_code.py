"""The page that lets a manager back in after a forgotten password."""

from datetime import date

from forms.core.stationery import Stationery
from forms.kit.fields import Box, grid
from forms.kit.page import build_pdf
from forms.kit.text import gap, paragraph
from rules.core.dates import short_date

_ADVICE = (
    "Keep this page locked away. Whoever has it can sign in to Tapbook as this manager.\n\n"
    "To use it, choose “Forgot the password” when you sign in. It works once, and Tapbook then "
    "gives you a new one. Tapbook keeps no copy, and nobody can look it up for you."
)


def recovery_code_pdf(paper: Stationery, name: str, code: str, on: date) -> bytes:
    parts = [
        grid([[Box("Manager", name), Box("Recovery code", code)]]),
        gap(),
        paragraph(_ADVICE),
    ]
    return build_pdf(paper, "Recovery code", short_date(on), parts)
