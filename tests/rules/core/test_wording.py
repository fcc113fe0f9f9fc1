import re

import pytest

from resources import FOLDER
from rules.core.errors import BadInput
from rules.core.wording import (
    LONGEST_WORDING,
    WORDINGS,
    Block,
    bundled_wording,
    parse_wording,
    wording_blocks,
)


def test_every_wording_has_a_file_and_every_file_a_title():
    assert {path.stem for path in (FOLDER / "wording").glob("*.txt")} == set(WORDINGS)


@pytest.mark.parametrize("key", WORDINGS)
def test_bundled_wording_names_no_amount_and_leaves_no_placeholder(key):
    text = " ".join(block.text for block in wording_blocks(bundled_wording(key), "Sample WSC"))
    assert text
    assert not re.search(r"[${}#]", text)


@pytest.mark.parametrize(
    ("key", "markers"), [("application", "A. B. C. D. E."), ("temporary-water", "1. 2. 3. 4. 5.")]
)
def test_five_practices_and_five_conditions(key, markers):
    blocks = wording_blocks(bundled_wording(key), "Sample WSC")
    assert [block.marker for block in blocks if block.kind == "item"] == markers.split()


def test_headings_paragraphs_and_items():
    pasted = "# Rules\nFirst line,\n  wrapped.\n \nSecond.\n1.\tOne,\nwrapped.\n(b) Two\n• Three"
    assert wording_blocks(pasted, "") == [
        Block("heading", "Rules"),
        Block("paragraph", "First line, wrapped."),
        Block("paragraph", "Second."),
        Block("item", "One, wrapped.", "1."),
        Block("item", "Two", "(b)"),
        Block("item", "Three", "•"),
    ]


def test_a_word_processors_paragraphs_stay_apart():
    first = "A long paragraph. " * 15
    assert len(wording_blocks(f"{first}\nThe next.", "")) == 2


@pytest.mark.parametrize("text", ["#1 meter", "{0} {name} {", "<b>B&B</b>", "0.25% lead", "#"])
def test_all_else_stays_text(text):
    assert wording_blocks(text, "Sample WSC") == [Block("paragraph", text)]


def test_the_name_is_never_read_as_wording():
    assert wording_blocks("{utility} agrees.", "A. B. {utility} Water") == [
        Block("paragraph", "A. B. {utility} Water agrees.")
    ]


def test_pasted_text_is_tidied():
    assert parse_wording("\ufeffOne\r\n\r\nTwo\x00\r\n") == "One\n\nTwo"


@pytest.mark.parametrize("text", ["", " \r\n\t", "\ufeff"])
def test_blank_is_refused(text):
    with pytest.raises(BadInput, match="cannot be blank"):
        parse_wording(text)


def test_the_limit():
    assert parse_wording("x" * LONGEST_WORDING)
    with pytest.raises(BadInput, match="The most is 40,000"):
        parse_wording("x" * (LONGEST_WORDING + 1))
