import pytest

from db import search
from office.finding import find_customers
from tests.counter import apply, pay

NAMES = ["Wade Sample", "Ada Wadsworth-Example", "Ben Example", "Ada Madeup", "Tess Pretend"]


@pytest.fixture
def office(wsc):
    for number, name in enumerate(NAMES):
        pay(wsc, apply(wsc, name, f"{12 + number} Wadley Road"), "5")
    return wsc


def names(office, typed, *page):
    return [found.name for found in find_customers(office, typed, *page)]


@pytest.mark.parametrize("few", [1, 200])
def test_names_come_first_and_pages_join_up_however_many_match(office, monkeypatch, few):
    monkeypatch.setattr(search, "_FEW", few)
    everyone = names(office, "wad")
    assert (set(everyone[:2]), sorted(everyone)) == (set(NAMES[:2]), sorted(NAMES))
    assert [n for start in (0, 2, 4) for n in names(office, "wad", start, 2)] == everyone
    assert names(office, "ada rd") == names(office, "ada road") == [NAMES[3], NAMES[1]]


def test_one_or_two_letters_start_a_word(office):
    assert (names(office, "ada m"), names(office, "14 wad"), names(office, "zq")) == (
        ["Ada Madeup"],
        ["Ben Example"],
        [],
    )


@pytest.mark.parametrize("typed", ["A-000007", "a000007", "000007", "receipt 7", "a 7"])
def test_a_receipt_is_found_by_its_number(office, typed):
    file = apply(office, "Nell Notreal", "9 Other Road")
    for _ in range(2):
        pay(office, file, "5")
    first = find_customers(office, typed)[0]
    assert (first.name, first.matched) == ("Nell Notreal", "Receipt A-000007")


def test_a_receipt_is_found_by_part_of_its_number(make_office):
    office = make_office("439-wsc", next_receipt=48_213)
    pay(office, apply(office), "5")
    for typed in ("8213", "482", "A-048"):
        assert [found.matched for found in find_customers(office, typed)] == ["Receipt A-048213"]
