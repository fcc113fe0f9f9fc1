import pytest

from db import search
from office.customers.search import find_customers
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
    found = [(each.name, each.matched) for each in find_customers(office, typed)]
    assert ("Nell Notreal", "Receipt A-000007") in found


def test_a_receipt_is_found_by_part_of_its_number(make_office):
    office = make_office("439-wsc", next_receipt=48_213)
    pay(office, apply(office), "5")
    for typed in ("8213", "482", "A-048"):
        assert [found.matched for found in find_customers(office, typed)] == ["Receipt A-048213"]


def test_an_account_comes_before_anothers_receipt_of_the_same_number(wsc):
    apply(wsc, "Zed Example")
    pay(wsc, apply(wsc, "Ada Example", "3 Sample Lane"), "5")
    assert names(wsc, "a-000001") == ["Zed Example", "Ada Example"]
    assert names(wsc, "receipt 1") == ["Ada Example"]


def test_a_phone_is_found_at_every_key_of_typing_it(wsc):
    apply(wsc)
    for phone in ("254-555-0142", "(254) 555 0142", "555-0142"):
        assert all(names(wsc, phone[:end]) for end in range(3, len(phone) + 1))
