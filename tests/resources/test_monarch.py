"""The bundled Monarch tariff against the paper one, and against its own arithmetic."""

from dataclasses import replace
from datetime import date, timedelta
from decimal import Decimal

import pytest

from rules.core.lines import Need
from rules.tariff.areas import find_place, places
from rules.tariff.bill import monthly_bill, monthly_charges
from rules.tariff.fee_price import price_fee
from rules.tariff.quote import price_quote
from rules.tariff.rates import RateTable
from rules.tariff.reading import load_tariff
from rules.tariff.request import Cost, Request
from rules.tariff.terms import schedule_on, terms_on, versions_of

MONARCH = load_tariff("monarch")
DAY = date(2024, 5, 1)
CENT = Decimal("0.01")
MULTIPLES = {
    "5/8": "1", "3/4": "1.5", "1": "2.5", "1 1/2": "5", "2": "8", "3": "15", "4": "25",
    "6": "50", "8": "80", "10": "115", "12": "215",
}  # fmt: skip

# Each phased schedule: its first 5/8" rate, the year it reaches the general rates, its systems.
PHASED = {
    "Villas of Willowbrook": ("13.98", 2027, "1013599"),
    "Bavarian Hills group": (
        "54.12", 2024, "0150235 1300005 0150046 0150421 0940030 0150135 0150096",
    ),
    "Enchanted River group": ("54.12", 2022, "0100039 0860107 0460211 0100042 0460221"),
    "Cedar Springs group": (
        "35.93", 2024, "1330019 1330007 1330080 1330030 1330134 1300035 "
        "1630038 1330128 1330027 1330169 1330141 1330024",
    ),
    "Westwood Water System": ("33.71", 2026, "1330015"),
    "Western Trails": ("29.54", 2025, "1010230"),
    "Dal-High": ("20.77", 2027, "1070159"),
    "Oak Terrace Estates": ("46.16", 2023, "1870055"),
    "Huntington Estates": ("46.88", 2023, "1050124"),
    "Shaded Lane group": (
        "57.08", 2021, "1260103 2490044 2490053 2490046 1110055 2490058 2490061 2490050",
    ),
}  # fmt: skip
# These groups' first phase comes from an earlier docket, and the even steps start at the second.
LATE_STARTERS = ("Bavarian Hills group", "Enchanted River group")

TABLES = [
    pytest.param(table, id=f"{version.schedule} {version.effective} {supply}")
    for version in MONARCH.versions
    for supply in ("water", "sewer")
    if isinstance(table := getattr(version, supply), RateTable)
    and not version.schedule.startswith("Beacon Bay")
    and len(table.base) > 1
]


def bill(area, day=DAY, gallons=10_000, **request):
    return monthly_bill(terms_on(MONARCH, day, area), Request(**request), gallons)


def items(priced):
    return {line.item: str(line.amount) for line in priced.lines}


def prices(table):
    """Every figure in a table, by meter size or by tier."""
    tiers = {tier.up_to: tier.rate.value for tier in table.tiers}
    return {size: rate.value for size, rate in table.base.items()} | tiers


def test_the_general_rates():
    terms = terms_on(MONARCH, DAY)
    water, sewer = prices(terms.water), prices(terms.sewer)
    assert [str(water[key]) for key in ("5/8", 2000, 10_000, 20_000, None)] == [
        "54.15", "7.25", "8.93", "10.12", "10.78",
    ]  # fmt: skip
    assert [str(sewer[key]) for key in ("5/8", None)] == ["80.29", "2.80"]


@pytest.mark.parametrize("table", TABLES)
def test_base_rates_are_fixed_multiples_of_one_unrounded_rate(table):
    # Just over half a cent: the tariff itself rounds 1.5 x $57.543 up to $86.32.
    slack = Decimal("0.0055")
    ranges = [
        [(rate.value + error) / Decimal(MULTIPLES[size]) for error in (-slack, slack)]
        for size, rate in table.base.items()
        # Westwood's first 6" rate is printed 10 cents above its multiple.
        if (size, rate.value) != ("6", Decimal("1685.60"))
    ]
    assert max(low for low, _ in ranges) <= min(high for _, high in ranges)


@pytest.mark.parametrize(
    ("schedule", "supply"),
    [*((schedule, "water") for schedule in PHASED), ("Villas of Willowbrook", "sewer")],
)
def test_phases_move_in_even_steps_to_the_general_rates(schedule, supply):
    days = [v.effective for v in versions_of(MONARCH, schedule) if getattr(v, supply)]
    phases = [prices(getattr(schedule_on(MONARCH, day, schedule), supply)) for day in days]
    general = prices(getattr(terms_on(MONARCH, DAY), supply))
    assert phases[-1] == general
    if schedule in LATE_STARTERS:
        phases = phases[1:]
    for key, last in general.items():
        figures = [phase[key] for phase in phases if key in phase]
        if schedule == "Bavarian Hills group" and key in MULTIPLES:
            # The steps run from $57.54 exactly, and phase 2's larger meters from $57.543.
            figures = figures[-3:]
        if schedule == "Westwood Water System" and key == "6":
            figures = figures[1:]
        for step, figure in enumerate(figures[:-1]):
            even = figures[0] + (last - figures[0]) * step / (len(figures) - 1)
            assert abs(figure - even) <= CENT, (key, figure)


@pytest.mark.parametrize(
    ("area", "day", "rates"),
    [
        ("Bavarian Hills", date(2021, 9, 23), "3.31 4.82 6.62 10.57"),
        ("Bavarian Hills", date(2021, 9, 24), "3.51 5.13 7.03 11.24"),
        ("Rim Rock Ranch", date(2021, 9, 23), "5.03 8.35 10.05 13.43"),
        ("Rim Rock Ranch", date(2021, 9, 24), "5.53 9.19 11.06 14.78"),
        ("Windmill Trail", date(2021, 8, 18), "5.63 6.47 8.81 9.14"),
    ],
)
def test_the_tiers_that_even_steps_cannot_check(area, day, rates):
    tiers = terms_on(MONARCH, day, area).water.tiers
    assert [str(tier.rate.value) for tier in tiers] == rates.split()


@pytest.mark.parametrize("schedule", PHASED)
def test_each_group_of_systems_is_on_its_schedule(schedule):
    first_rate, last_year, systems = PHASED[schedule]
    areas = [area for area in MONARCH.areas if area.schedule == schedule]
    assert sorted(area.pws_id for area in areas) == sorted(systems.split())
    last = date(last_year, 8, 19)
    for area in areas:
        assert items(bill(area.name, date(2021, 2, 1)))["base"] == first_rate
        assert items(bill(area.name, last - timedelta(1)))["base"] != "54.15"
        assert bill(area.name, last).total == bill("", last).total


@pytest.mark.parametrize(
    ("area", "base"),
    [
        ("Westwood Beach", "54.15"),
        ("Westwood Park", "37.12"),
        ("Windmill Ranch Subdivision", "54.15"),
        ("Kestrel Air Park", "57.54"),
        ("Inverness Point", "54.15"),
    ],
)
def test_places_that_are_easily_confused(area, base):
    assert items(bill(area, date(2022, 1, 1)))["base"] == base


def test_every_place_is_found_by_its_label():
    for place in places(MONARCH):
        assert find_place(MONARCH, place.label) == place


def test_every_water_system_is_listed():
    assert len({area.pws_id for area in MONARCH.areas if area.pws_id}) == 116
    assert len({area.county for area in MONARCH.areas}) == 32


@pytest.mark.parametrize(
    ("with_sewer", "without"),
    [
        ("Holiday Villages of Medina", "Wharton Dock"),
        ("Highport", "Paradise Cove"),
        ("Treasure Isle", "Spillview Acres"),
        ("Pinnacle Club", "Carolynn Estates"),
        ("Cherokee Shores", "Allen Ranch"),
        ("Decker Hills", "Park Place"),
        ("Holiday Villages of Livingston", "Hidden Coves"),
    ],
)
def test_sewer_serves_only_part_of_some_systems(with_sewer, without):
    served, unserved = (terms_on(MONARCH, DAY, area) for area in (with_sewer, without))
    assert served.place.area.pws_id == unserved.place.area.pws_id
    assert served.offers("sewer")
    assert not unserved.offers("sewer")


@pytest.mark.parametrize(
    ("area", "service", "base", "gallonage"),
    [
        ("Beacon Bay Marina and RV Park", "water", "36.50", "29.70"),
        ("Beacon Bay Marina and RV Park", "sewer", "36.50", "29.70"),
        ("Beacon Bay RV Park (flat rate)", "water", "85.00", "0.00"),
        ("Beacon Bay (sewer only)", "sewer", "54.45", "0.00"),
        ("Beacon Bay Marina (flat rate)", "sewer", "146.00", "0.00"),
        ("Beacon Bay gas station (flat rate)", "sewer", "212.00", "0.00"),
    ],
)
def test_beacon_bay(area, service, base, gallonage):
    lines = items(bill(area, service=service))
    assert (lines["base"], lines["gallonage"]) == (base, gallonage)


def test_west_livingston_pays_for_each_space():
    park = {"area": "West Livingston RV Park", "service": "sewer"}
    assert items(bill(**park, rv_spaces=12))["base"] == "222.00"
    assert [need.item for need in bill(**park).needs] == ["base"]


@pytest.mark.parametrize(
    "area", ["Key Ranch Estates", "Deer Island", "Somerset Shores", "West Livingston RV Park"]
)
def test_a_place_that_only_the_sewer_tariff_lists_has_no_water(area):
    terms = terms_on(MONARCH, DAY, area)
    assert (terms.offers("water"), terms.offers("sewer")) == (False, True)


@pytest.mark.parametrize(
    ("area", "key", "amount", "ends"),
    [
        ("Cascade Mobile Home Park", "cow-creek", "0.41", date(2022, 8, 19)),
        ("Coolcrest", "edwards-aquifer", "2.52", date(2022, 8, 19)),
        ("Country Bend", "trinity-glen-rose", "1.08", date(2022, 8, 19)),
        ("Kestrel Air Park", "comal-trinity", "0.72", date(2022, 8, 19)),
        ("Westwood Park", "jagge-lease", "0.15", date(2021, 8, 19)),
    ],
)
def test_pass_throughs_last_as_long_as_the_phases_that_print_them(area, key, amount, ends):
    usual = {"base", "gallonage", "assessment"}
    for day in (date(2021, 2, 1), ends - timedelta(1)):
        lines = items(bill(area, day))
        assert {item: lines[item] for item in lines.keys() - usual} == {key: amount}
    assert items(bill(area, ends)).keys() == usual


def test_a_lost_pass_through_leaves_the_bill_without_a_total():
    assert [need.item for need in bill("Garden Oaks", date(2022, 8, 18)).needs] == ["green-valley"]


def test_the_rate_case_surcharge_is_offered_only_to_the_systems_of_its_docket():
    groups = {*LATE_STARTERS, "Cedar Springs group", "Huntington Estates"}
    for place in places(MONARCH):
        terms = replace(schedule_on(MONARCH, DAY, place.area.schedule), place=place)
        service = "water" if place.area.water else "sewer"
        lines = items(monthly_bill(terms, Request(service=service, chosen={"rate-case": ""}), 0))
        assert lines.get("rate-case") == ("4.56" if place.area.schedule in groups else None)
    assert "rate-case" not in items(bill("Center Point"))


def test_the_elderly_rate_is_offered_just_where_the_gallonage_prices_are_the_general_ones():
    general = terms_on(MONARCH, DAY).water.tiers
    for version in MONARCH.versions:
        terms = schedule_on(MONARCH, version.effective, version.schedule)
        offered = [charge for charge in monthly_charges(terms, Request()) if charge.replaces_base]
        rates = [str(charge.price.amounts["5/8"].value) for charge in offered]
        assert rates == (["34.15"] if terms.water and terms.water.tiers == general else [])


def quote(area="Tower Terrace", **request):
    return price_quote(terms_on(MONARCH, DAY, area), Request(**request))


@pytest.mark.parametrize(
    ("option", "amount"),
    [("gravity", "2095.00"), ("pressure", "3160.00"), ("pressure-rock", "4276.00")],
)
def test_sewer_taps(option, amount):
    assert items(quote(service="both", chosen={"sewer-tap": option}))["sewer-tap"] == amount


def test_re_service_pays_a_deposit_and_a_returning_customer_the_reconnect_fee():
    assert items(quote(kind="re-service")) == {"deposit": "50.00"}
    assert quote(kind="re-service", chosen={"reconnect": "non-payment"}).total == 75


def test_sewer_alone_pays_account_set_up_except_at_beacon_bay():
    request = {"kind": "re-service", "service": "sewer"}
    assert [need.item for need in quote(**request).needs] == ["account-set-up"]
    assert quote("Beacon Bay (sewer only)", **request).total == 50


def charge(key, **request):
    terms = terms_on(MONARCH, DAY, "Tower Terrace")
    (fee,) = (fee for fee in terms.fees if fee.key == key)
    return price_fee(fee, terms, Request(**request))[0]


@pytest.mark.parametrize(
    ("key", "entered", "amount"),
    [
        ("reconnect", {"chosen": {"reconnect": "non-payment"}}, "25.00"),
        ("reconnect", {"chosen": {"reconnect": "customer-request"}}, "50.00"),
        ("seasonal-reconnect", {"quantities": {"seasonal-reconnect": 4}}, "216.60"),
        ("seasonal-reconnect", {"quantities": {"seasonal-reconnect": 8}}, "324.90"),
        ("late-charge", {"quantities": {"late-charge": "161.93"}}, "16.19"),
        ("tampering", {}, "100.00"),
        ("supplemental", {"quantities": {"supplemental": 2}}, "29.28"),
        ("relocation", {"costs": [Cost(item="relocation", amount=640)]}, "640.00"),
        ("conversion", {"costs": [Cost(item="conversion", amount=310)]}, "310.00"),
    ],
)
def test_counter_charges(key, entered, amount):
    assert charge(key, **entered).amount == Decimal(amount)


@pytest.mark.parametrize("key", ["transfer", "returned-check", "meter-test", "sewer-relocation"])
def test_a_fee_whose_amount_is_lost_is_asked_for(key):
    need = charge(key)
    assert isinstance(need, Need)
    assert "lost from the scanned copy" in need.what
