"""What holds for every form of field work."""

import pytest

from tests.forms.field_papers import blank_field_forms, field_forms, field_forms_filled_with
from tests.forms.papers import PAPER, pages_of, text_of

each_form = pytest.mark.parametrize("name", field_forms())


@each_form
@pytest.mark.parametrize("forms", [field_forms, blank_field_forms])
def test_one_page_with_the_same_bytes_and_embedded_fonts(forms, name):
    pdf = forms()[name]()
    (page,) = pages_of(pdf)
    assert PAPER.profile.name in page
    assert "Page 1 of 1" in page
    assert "[U+" not in page
    assert b"Helvetica" not in pdf
    assert pdf == forms()[name]()


@each_form
def test_a_blank_form_answers_nothing(name):
    text = text_of(blank_field_forms()[name]())
    assert not any(answer in text for answer in ("☑", "$", "5/8", "None"))


@each_form
def test_long_text_is_never_cut(name):
    """Each field is printed as often when it is long as when it is one letter."""
    short = text_of(field_forms_filled_with("Ĺ", "Ň")[name]())
    printed = text_of(field_forms_filled_with("Ŵ" * 300, "ŴŴŴŴ " * 400)[name]())
    assert printed.count("Ŵ") == 300 * short.count("Ĺ") + 1600 * short.count("Ň")
