import pytest

from rules.core.streets import street_key

SAME = [
    [
        "100 FM 439",
        "100 Farm to Market Road 439",
        "100 FM439",
        "100 F.M. Rd. 439",
        "100 Farm-to-Market 439",
        "100 Farm Road 439",
    ],
    [
        "5 CR 12",
        "5 County Road 12",
        "5 Co Rd 12",
        "5 C.R. 12",
        "5 CR12",
        "5 CR-012",
        "5 County Rd No. 12",
    ],
    ["5 PR 12", "5 Private Road 12", "5 Pvt Rd 12", "5 PR12"],
    ["5 SH 36", "5 State Highway 36", "5 Hwy 36", "5 TX-36", "5 St Hwy 36", "5 SH36"],
    ["5 US 190", "5 U.S. Highway 190", "5 US Hwy 190"],
    ["5 W FM 93", "5 FM 93 West", "5 West Farm to Market 93"],
    ["5 RM 12", "5 Ranch Road 12", "5 RR 12", "5 Ranch to Market Road 12"],
    ["5 I-35", "5 Interstate 35", "5 IH 35", "5 Interstate Highway 35"],
    ["7 Pretend Creek Crossing", "7 Pretend Crk Xing"],
    ["100 FM 4390"],
    ["100 FM 439 Barn"],
    ["5 Park Road 12"],
    ["5 E FM 93"],
    ["5 Farm Road"],
    ["5 Ranch Road"],
]


@pytest.mark.parametrize("spellings", SAME, ids=lambda each: each[0])
def test_every_spelling_of_an_address_has_one_key(spellings):
    assert len(set(map(street_key, spellings))) == 1


def test_no_two_addresses_share_one():
    assert len({street_key(spellings[0]) for spellings in SAME}) == len(SAME)
