import pytest

from rules.core.errors import BadInput
from rules.tariff.reading import load_tariff, parse_tariff, tariff_text

CLEAN = tariff_text("439-wsc")


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "cp1252"])
def test_a_file_saved_by_notepad_reads_the_same(tmp_path, encoding):
    path = tmp_path / "saved.toml"
    path.write_bytes(CLEAN.replace("\n", "\r\n").encode(encoding))
    assert load_tariff(path) == load_tariff("439-wsc")


@pytest.mark.parametrize(
    ("right", "wrong", "message"),
    [
        ("amount = 1560.00", "amount = 1,560.00", "not valid TOML.*line"),
        ("amount = 1560.00", 'amount = "lots"', "“Equity buy-in”.*plain number"),
        ("amount = 1560.00", "amount = -1560.00", "“Equity buy-in”.*less than zero"),
        ("amount = 1560.00", "amount = nan", "“Equity buy-in”"),
        ("refundable = true", "refundible = true", "refundible.*spelling"),
        ('shape = "per-equivalent"', 'shape = "formula"', "shape must be one of"),
        ("up_to = 20000", "up_to = 9000", "tier 2 ends at 9,000 gallons, which overlaps"),
        ("{ rate = 6.50 }", "{ up_to = 90000, rate = 6.50 }", "gap above 90,000"),
        ('"1" = 90.00', '"5/8x3/4" = 90.00', "5/8 meter is listed twice"),
        ("format = 1", "format = 2", "newer Tapbook"),
    ],
)
def test_a_fault_is_refused_with_its_place_and_cause(right, wrong, message):
    assert right in CLEAN
    with pytest.raises(BadInput, match=message):
        parse_tariff(CLEAN.replace(right, wrong, 1))


def test_two_versions_on_one_date():
    with pytest.raises(BadInput, match=r"Two versions.*January 1, 2024"):
        parse_tariff(CLEAN + "\n[[versions]]\neffective = 2024-01-01\n")


def test_a_huge_file_is_refused_unread(tmp_path):
    (tmp_path / "huge.toml").write_text("#" * 1_000_001)
    with pytest.raises(BadInput, match="larger than 1 MB"):
        load_tariff(tmp_path / "huge.toml")
