"""The formulas that tariffs print, each as a worksheet that shows its steps."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from decimal import ROUND_HALF_UP, Decimal
from typing import Literal

from rules.core.errors import FieldProblems
from rules.core.money import dollars, figure, to_the_cent, total
from rules.tariff.policy import Policy

Figures = Mapping[str, Decimal]
FigureUnit = Literal["dollars", "signed dollars", "rate", "percent", "count"]

_PLACES_OF_A_PASS_THROUGH = Decimal("0.0001")


@dataclass(frozen=True)
class Input:
    key: str
    label: str
    unit: FigureUnit = "dollars"
    optional: bool = False  # blank means none

    def written(self, value: Decimal) -> str:
        if self.unit in ("percent", "count"):
            return figure(value) + ("%" if self.unit == "percent" else "")
        return dollars(value)


@dataclass(frozen=True)
class WorksheetStep:
    label: str
    working: str
    value: Decimal


@dataclass(frozen=True)
class Worksheet:
    title: str
    purpose: str
    inputs: tuple[Input, ...]
    work: Callable[[Figures], list[WorksheetStep]]  # the last step is the answer


def _positive(figures: Figures, key: str) -> Decimal:
    if figures[key] <= 0:
        raise FieldProblems({key: f"The number of {key} must be above zero."})
    return figures[key]


def _share(figures: Figures, key: str) -> Decimal:
    """Tariffs write 20% as 0.2, so a fraction typed here is questioned and not used."""
    if figures[key] >= 100:
        raise FieldProblems({key: "This must be below 100%."})
    if 0 < figures[key] < 1:
        raise FieldProblems({key: f"Type a percent: {figure(figures[key] * 100)}, not a fraction."})
    return figures[key] / 100


def equity_buy_in(figures: Figures) -> list[WorksheetStep]:
    deducted = [figures[key] for key in ("depreciation", "debt", "developer", "grants")]
    equity, members = figures["assets"] - total(deducted), _positive(figures, "members")
    if equity < 0:
        raise FieldProblems({"assets": "The deductions come to more than the assets."})
    terms = " − ".join(map(dollars, (figures["assets"], *filter(None, deducted))))
    each = f"{dollars(equity)} ÷ {figure(members)} members"
    return [
        WorksheetStep("Net equity", terms, equity),
        WorksheetStep("Equity buy-in", each, to_the_cent(equity / members)),
    ]


def _temporary_rate(figures: Figures) -> list[WorksheetStep]:
    rate, cut = figures["rate"], _share(figures, "reduction")
    recovered = 1 if figures["recovered"] == 100 else _share(figures, "recovered")
    rise = recovered * rate * cut / (1 - cut)
    working = f"{figure(recovered)} x {dollars(rate)} x {figure(cut)} ÷ (1 − {figure(cut)})"
    if figures["restricted"] or figures["region"]:
        if not 0 < figures["restricted"] <= figures["region"]:
            raise FieldProblems(
                {"region": "Give both volumes. The region’s cannot be the smaller."}
            )
        rise *= figures["restricted"] / figures["region"]
        working += f" x {figure(figures['restricted'])} ÷ {figure(figures['region'])}"
    return _added_to_rate(rate, "Increase", working, rise)


def _added_to_rate(rate: Decimal, label: str, working: str, rise: Decimal) -> list[WorksheetStep]:
    shown = rise.quantize(_PLACES_OF_A_PASS_THROUGH, ROUND_HALF_UP)
    new_rate = f"{dollars(rate)} + {dollars(shown)}"
    return [
        WorksheetStep(f"{label} per 1,000 gallons", working, shown),
        WorksheetStep("New rate per 1,000 gallons", new_rate, to_the_cent(rate + rise)),
    ]


def _purchased_water(figures: Figures) -> list[WorksheetStep]:
    loss = _share(figures, "loss")
    counted = min(loss, _share(figures, "loss_cap")) if figures["loss_cap"] else loss
    working = f"{dollars(figures['change'])} ÷ (1 − {figure(counted)})"
    working += ", with line loss at its cap" if counted < loss else ""
    return _added_to_rate(figures["rate"], "Change", working, figures["change"] / (1 - counted))


def _per_thousand(amount: Decimal, figures: Figures) -> tuple[str, Decimal]:
    thousands = _positive(figures, "gallons") / 1000
    return f"{dollars(amount)} ÷ {figure(thousands)} thousand gallons", amount / thousands


def _part_purchased(figures: Figures) -> list[WorksheetStep]:
    change = figures["new_cost"] - figures["old_cost"]
    working, each = _per_thousand(change, figures)
    each, included = to_the_cent(each), figures["included"] / 1000
    return [
        WorksheetStep(
            "Change in cost",
            f"{dollars(figures['new_cost'])} − {dollars(figures['old_cost'])}",
            change,
        ),
        WorksheetStep(
            "Change to the minimum bill",
            f"{figure(included)} x {dollars(each)}",
            to_the_cent(included * each),
        ),
        WorksheetStep("Change per 1,000 gallons", working, each),
    ]


def _franchise(figures: Figures) -> list[WorksheetStep]:
    return _added_to_rate(
        figures["rate"], "Franchise fee", *_per_thousand(figures["fees"], figures)
    )


def _true_up(figures: Figures) -> list[WorksheetStep]:
    costs = figures["costs"] - figures["baseline"]
    over = figures["billed"] - costs + figures["carried"]
    working, each = _per_thousand(costs - over, figures)
    difference = f"{dollars(figures['billed'])} − {dollars(costs)} + {dollars(figures['carried'])}"
    return [
        WorksheetStep(
            "Costs to pass through",
            f"{dollars(figures['costs'])} − {dollars(figures['baseline'])}",
            costs,
        ),
        WorksheetStep("Collected over, or under if negative", difference, over),
        WorksheetStep("To collect next year", f"{dollars(costs)} − {dollars(over)}", costs - over),
        WorksheetStep(
            "Charge per 1,000 gallons",
            working,
            each.quantize(_PLACES_OF_A_PASS_THROUGH, ROUND_HALF_UP),
        ),
    ]


_RATE = Input("rate", "Present rate per 1,000 gallons", "rate")

WORKSHEETS = {
    "buy-in": Worksheet(
        "Equity buy-in",
        "The members’ net equity, shared among them, from the year’s audit.",
        (
            Input("assets", "Total contributions and assets"),
            Input("depreciation", "Accumulated depreciation", optional=True),
            Input("debt", "Debt principal outstanding", optional=True),
            Input("developer", "Developer contributions", optional=True),
            Input("grants", "Grants received", optional=True),
            Input("members", "Number of members", "count"),
        ),
        equity_buy_in,
    ),
    "temporary-rate": Worksheet(
        "Temporary water rate",
        "The gallonage rate while a court or agency orders pumping to be cut.",
        (
            _RATE,
            Input("reduction", "Ordered cut in use, percent", "percent"),
            Input("recovered", "Lost revenue to recover, percent", "percent"),
            Input("restricted", "Regional rate only: yearly volume under the order", "count", True),
            Input("region", "Regional rate only: yearly volume of the region", "count", True),
        ),
        _temporary_rate,
    ),
    "purchased-water": Worksheet(
        "Purchased-water pass-through",
        "When a supplier or district changes its fee on all of your water.",
        (
            _RATE,
            Input("change", "Change in their fee per 1,000 gallons", "signed dollars"),
            Input("loss", "Line loss over the last 12 months, percent", "percent"),
            Input("loss_cap", "The most line loss that counts, percent", "percent", True),
        ),
        _purchased_water,
    ),
    "part-purchased": Worksheet(
        "Pass-through on part of the water",
        "When a supplier changes its price and you buy only some of your water.",
        (
            Input("new_cost", "Last 12 months’ purchases at the new price"),
            Input("old_cost", "The same purchases at the old price"),
            Input("gallons", "Gallons billed above the minimum in those months", "count"),
            Input("included", "Gallons in the minimum bill", "count", True),
        ),
        _part_purchased,
    ),
    "franchise": Worksheet(
        "Franchise fee pass-through",
        "A city’s charge for its streets, spread over the gallons sold. Mind your tariff’s cap.",
        (
            _RATE,
            Input("fees", "Franchise fees expected for the year"),
            Input("gallons", "Gallons expected to be sold", "count"),
        ),
        _franchise,
    ),
    "true-up": Worksheet(
        "Annual true-up",
        "Next year’s pass-through charge, from what last year cost and what was collected.",
        (
            Input("costs", "Pass-through costs for the year"),
            Input("baseline", "Costs already in base rates", optional=True),
            Input("billed", "Pass-through charges billed in the year"),
            Input(
                "carried",
                "Earlier years’ over-collection (negative if under)",
                "signed dollars",
                True,
            ),
            Input("gallons", "Gallons billed in the year", "count"),
        ),
        _true_up,
    ),
}


def figures_from(policy: Policy) -> dict[str, Decimal | None]:
    """The inputs that the tariff itself fixes."""
    return {"recovered": policy.recovered_percent, "loss_cap": policy.line_loss_cap_percent}
