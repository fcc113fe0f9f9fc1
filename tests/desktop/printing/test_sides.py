import pytest

from desktop.printing.sides import chosen_pages, sides

_ = None


def test_a_range_counts_through_the_whole_packet():
    assert chosen_pages([3, 1, 1], lambda number: number in (3, 5)) == [[2], [], [4]]


@pytest.mark.parametrize(
    ("options", "expected"),
    [
        ({}, [0, 1, 2, 3]),
        ({"two_sided": True}, [0, 1, 2, _, 3, _]),
        ({"backwards": True}, [3, 2, 1, 0]),
        ({"two_sided": True, "backwards": True}, [3, _, 2, _, 0, 1]),
        ({"copies": 2}, [0, 1, 2, 3, 0, 1, 2, 3]),
        ({"copies": 2, "collated": False}, [0, 0, 1, 1, 2, 2, 3, 3]),
        ({"copies": 2, "collated": False, "two_sided": True}, [0, 1, 0, 1, 2, _, 2, _, 3, _, 3, _]),
    ],
)
def test_no_two_documents_share_a_sheet(options, expected):
    assert sides([[0, 1, 2], [], [3]], **options) == expected
