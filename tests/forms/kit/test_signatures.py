from io import BytesIO
from typing import get_args

import pytest
from pypdf import PdfReader

from forms.kit.page import build_pdf
from forms.kit.signatures import SignatureLine, signed
from forms.kit.text import paragraph
from rules.applications.records import SignedAs
from tests.forms.field_papers import SIGNATURE
from tests.forms.papers import FORM, PAPER, every_form, text_of


def drawn(*strokes):
    """The points of the signature, read from the page's drawing operators."""
    signer = SignatureLine("Customer", signature=SIGNATURE.but(strokes=strokes))
    pdf = build_pdf(PAPER, "Test", "T-1", [signed(paragraph("Terms"), signer)])
    operations = PdfReader(BytesIO(pdf)).pages[0].get_contents().operations
    start = operations.index(([0.9], b"w"))
    end = operations.index(([], b"S"), start)
    return [tuple(point) for point, name in operations[start:end] if name in (b"m", b"l")]


def test_a_signature_is_cropped_and_keeps_its_proportions():
    (left, top), (right, bottom) = points = drawn([(0, 0), (400, 200)])
    assert (right - left) / (top - bottom) == pytest.approx(2, abs=0.01)
    assert drawn([(700, 90), (1100, 290)]) == points


@pytest.mark.parametrize("stroke", [[(0, 9), (1200, 9)], [(9, 0), (9, 300)], [(5, 5)]])
def test_a_line_or_a_dot_stays_in_its_space(stroke):
    points = drawn([], stroke)
    assert len(points) == 2
    assert all(0 <= x <= 183 and 0 <= y <= 30 for x, y in points)


@pytest.mark.parametrize("role", get_args(SignedAs))
def test_each_role_signs_once_on_its_own_form(role):
    forms = every_form(
        form=FORM.but(application=FORM.application.but(signatures={role: SIGNATURE}))
    )
    dates = [
        text_of(forms[name]()).count("04/07/2026") for name in ("membership", "temporary-water")
    ]
    assert dates == ([0, 1] if role.startswith("agreement") else [1, 0])
