"""Working out one fee from its shape, and noting what the clerk has to be asked."""

from collections.abc import Iterable
from dataclasses import dataclass, field
from decimal import Decimal
from typing import Literal, assert_never

from rules.core.choices import supplies
from rules.core.errors import BadInput
from rules.core.lines import Line, Need
from rules.core.meter_size import size_label, size_order
from rules.core.money import LARGEST_AMOUNT, ZERO, dollars, figure, to_the_cent, total
from rules.core.text import counted, listed
from rules.tariff import fees as shapes
from rules.tariff.amount import SignedAmount
from rules.tariff.bill import monthly_bill
from rules.tariff.fees import Fee, Price
from rules.tariff.request import Request
from rules.tariff.terms import Terms

# An amount and its arithmetic, or None while something is still to be entered.
Worked = tuple[Decimal, str] | None


@dataclass(frozen=True)
class Question:
    """Something a fee's price depends on, whether or not it has been answered."""

    kind: Literal["option", "quantity", "money", "cost", "missing", "platted", "gallons"]
    prompt: str
    options: tuple[tuple[str, str], ...] = ()


def applies(fee: Fee, terms: Terms, request: Request) -> bool:
    """Whether the fee is for this service, class, tenure and meter."""
    larger = size_order(request.meter)[0] > size_order(terms.policy.standard_meter)[0]
    larger = larger or request.master_meter
    return (
        (fee.service is None or fee.service in supplies(request.service))
        and (not fee.sewer_only or request.service == "sewer")
        and (not fee.classes or request.customer_class in fee.classes)
        and fee.tenure in (None, request.tenure)
        and fee.meters in ("any", "larger" if larger else "standard")
    )


def with_first_options(fees: Iterable[Fee], request: Request) -> Request:
    """The request, with the first option of every fee that is always charged and has options."""
    first = {
        fee.key: fee.price.options[0].key
        for fee in fees
        if isinstance(fee.price, shapes.Choice) and fee.charged == "always"
    }
    return request.but(chosen=first | request.chosen)


def price_fee(fee: Fee, terms: Terms, request: Request) -> tuple[Line | Need, list[Question]]:
    sheet = _Sheet(fee, terms, request)
    worked = sheet.work(fee.price)
    if sheet.missing:
        worked = sheet.in_place_of_missing()
    if worked and abs(worked[0]) > LARGEST_AMOUNT:
        worked, sheet.wanted = None, ["That comes to a billion dollars or more. Check the figures."]
    if worked is None:
        need = Need(item=fee.key, label=fee.label, what=sheet.wanted[0], source=fee.source)
        return need, sheet.questions
    line = Line(
        item=fee.key,
        label=fee.label,
        amount=to_the_cent(worked[0]),
        working=worked[1],
        source=fee.source,
        refundable=fee.refundable,
        inferred=" ".join(dict.fromkeys(sheet.inferred)),
    )
    return line, sheet.questions


@dataclass
class _Sheet:
    """The scratch paper for one fee."""

    fee: Fee
    terms: Terms
    request: Request
    questions: list[Question] = field(default_factory=list)
    wanted: list[str] = field(default_factory=list)
    missing: list[str] = field(default_factory=list)
    inferred: list[str] = field(default_factory=list)

    def work(self, price: Price) -> Worked:
        match price:
            case shapes.Flat():
                return self._value(price.amount), ""
            case shapes.ByMeter():
                return self._by_meter(price)
            case shapes.PerEquivalent():
                return self._per_equivalent(price)
            case shapes.PerHome():
                homes, in_words = self._homes()
                each = self._value(price.amount)
                return homes * each, f"{in_words} x {dollars(each)}"
            case shapes.PerUnit():
                return self._per_unit(price)
            case shapes.Choice():
                return self._choice(price)
            case shapes.ActualCost():
                return self._actual_cost(price)
            case shapes.AnnualBillShare():
                return self._annual_bill_share(price)
            case shapes.BaseMonths():
                return self._base_months(price)
            case shapes.Percent():
                return self._percent(price)
            case shapes.OtherFees():
                return self._other_fees(price)
            case shapes.Either():
                return self._either(price)
        assert_never(price)

    def in_place_of_missing(self) -> Worked:
        """With a figure missing, the clerk enters the whole line and nothing else is asked."""
        self.questions = [q for q in self.questions if q.kind == "option"]
        self.questions.append(Question("missing", "Amount to charge"))
        self.wanted = [f"Enter the amount, which the tariff is missing. {self.missing[0]}"]
        costs = self.request.costs_of(self.fee.key)
        return (total(c.amount for c in costs), "entered at the counter") if costs else None

    def _value(self, amount: SignedAmount) -> Decimal:
        """A missing figure is noted here, and `price_fee` then discards the whole result."""
        if amount.value is None:
            self.missing.append(amount.missing)
            return ZERO
        if amount.inferred:
            self.inferred.append(amount.inferred)
        return amount.value

    def _quantity(self, prompt: str, kind: Literal["quantity", "money"]) -> Decimal | None:
        self.questions.append(Question(kind, prompt[0].upper() + prompt[1:]))
        quantity = self.request.quantities.get(self.fee.key)
        if quantity is None:
            self.wanted.append(f"Enter the {prompt}.")
        return quantity

    def _by_meter(self, price: shapes.ByMeter) -> Worked:
        size = size_label(self.request.meter)
        unlisted = SignedAmount(missing=f"It lists none for a {size} meter.")
        return self._value(price.amounts.get(self.request.meter, unlisted)), f"{size} meter"

    def _per_equivalent(self, price: shapes.PerEquivalent) -> Worked:
        each = self._value(price.amount)
        equivalents = self.terms.equivalents.get(self.request.meter)
        if equivalents is None:
            self.missing.append("It gives no meter equivalent for this size.")
            return None
        homes, in_words = self._homes()
        if price.at_least_homes and homes > equivalents:
            self.inferred += filter(None, [self.terms.policy.master_meter_inferred])
            return homes * each, f"{in_words} x {dollars(each)}"
        times = figure(equivalents) + (".0" if equivalents == int(equivalents) else "")
        return equivalents * each, f"{times} x {dollars(each)}"

    def _homes(self) -> tuple[Decimal, str]:
        """How many homes the tap counts as, and that count in words."""
        request, per_home = self.request, self.terms.policy.rvs_per_home or 1
        if not request.master_meter:
            return Decimal(1), "1 home"
        homes = request.homes + Decimal(request.rv_spaces) / per_home
        parts = [counted(request.homes, "home")] if request.homes else []
        if request.rv_spaces:
            parts.append(
                counted(request.rv_spaces, "RV space") + (f" ÷ {per_home}" if per_home > 1 else "")
            )
        return homes, f"({' + '.join(parts)})" if request.rv_spaces else parts[0]

    def _per_unit(self, price: shapes.PerUnit) -> Worked:
        each = self._value(price.amount)
        first = self._value(price.first) if price.first else ZERO
        count = self._quantity(f"number of {price.units}", "quantity")
        if count is None:
            return None
        further = max(count - price.included, Decimal(0))
        working = f"{figure(further)} {price.units} x {dollars(each)}"
        if price.included:
            working += f", after the first {figure(price.included)}"
        return first + further * each, f"{dollars(first)} + {working}" if first else working

    def _choice(self, price: shapes.Choice) -> Worked:
        options = {option.key: option for option in price.options}
        labels = tuple((option.key, option.label) for option in price.options)
        self.questions.append(Question("option", "Which kind", labels))
        picked = self.request.chosen.get(self.fee.key)
        if not picked:
            self.wanted.append(f"Choose one: {'; '.join(label for _, label in labels)}.")
            return None
        if picked not in options:
            known = listed(list(options), "or")
            raise BadInput(f"{self.fee.label} has no option “{picked[:40]}”, only {known}.")
        worked = self.work(options[picked].price)
        if worked is None:
            return None
        return worked[0], ", ".join(filter(None, (options[picked].label, worked[1])))

    def _actual_cost(self, price: shapes.ActualCost) -> Worked:
        feet = self._feet_beyond_allowance(price.free_feet)
        if feet and feet[0] == 0:
            return ZERO, f"the first {price.free_feet} feet are at the utility’s cost"
        self.questions.append(Question("cost", "Actual cost"))
        plus = self._value(price.plus) if price.plus else ZERO
        cap = self.work(price.cap) if price.cap else None
        costs = self.request.costs_of(self.fee.key)
        if not costs:
            self.wanted.append("Enter the actual cost.")
        if self.wanted:
            return None
        amount = total(cost.amount for cost in costs)
        items = " + ".join(f"{c.description} {dollars(c.amount)}".strip() for c in costs)
        working = f"actual cost: {items}" if costs[1:] or costs[0].description else "actual cost"
        if (feet or plus or cap) and working == "actual cost":
            working += f" {items}"
        if feet:
            amount = amount * feet[0] / feet[1]
            working += (
                f", for {figure(feet[0])} of {figure(feet[1])} feet"
                f" (the first {price.free_feet} are the utility’s)"
            )
        if plus:
            amount, working = amount + plus, f"{dollars(plus)} + {working}"
        if cap and amount > cap[0]:
            return cap[0], f"{working}, capped at {_shown(cap)}"
        return amount, working

    def _feet_beyond_allowance(self, free_feet: int) -> tuple[Decimal, Decimal] | None:
        """The applicant's feet and all the feet, where the utility bears the first part."""
        if not free_feet or self.request.customer_class != "residential":
            return None
        self.questions.append(Question("platted", "The home is in a platted subdivision"))
        feet = self._quantity("length in feet", "quantity") if self.request.platted else None
        return None if feet is None else (max(feet - free_feet, Decimal(0)), feet)

    def _annual_bill_share(self, price: shapes.AnnualBillShare) -> Worked:
        self.questions.append(Question("gallons", "Expected gallons a month"))
        if self.request.monthly_gallons is None:
            self.wanted.append("Enter the expected gallons a month.")
            return None
        service = self.fee.service or self.request.service
        bill = monthly_bill(
            self.terms, self.request.but(service=service), self.request.monthly_gallons
        )
        if bill.total is None:
            self.missing.append(f"The monthly bill lacks: {bill.needs[0].label}.")
            return None
        working = f"12 x {dollars(bill.total)} a month ÷ {price.divisor}"
        return bill.total * 12 / price.divisor, working

    def _base_months(self, price: shapes.BaseMonths) -> Worked:
        base = total(
            self._value(self.terms.table(supply).base[self.request.meter])
            for supply in supplies(self.fee.service or self.request.service)
        )
        entered = price.months or self._quantity("number of months", "quantity")
        if entered is None:
            return None
        months = min(entered, price.max_months or entered)
        limit = f" (the most charged, of {figure(entered)})" if months < entered else ""
        return base * months, f"{dollars(base)} x {counted(months, 'month')}{limit}"

    def _percent(self, price: shapes.Percent) -> Worked:
        percent = self._value(price.percent)
        whole = self._quantity(price.of, "money")
        if whole is None:
            return None
        return whole * percent / 100, f"{figure(percent)}% of {dollars(whole)}"

    def _other_fees(self, price: shapes.OtherFees) -> Worked:
        """A fee with options counts at its first, the plain case."""
        parts = [
            price_fee(fee, self.terms, with_first_options([fee], self.request))[0]
            for fee in self.terms.fees
            if fee.key in price.keys
            and "new-tap" in fee.kinds
            and applies(fee, self.terms, self.request)
        ]
        lines = [part for part in parts if isinstance(part, Line)]
        if not lines or len(lines) < len(parts):
            self.missing.append(f"It depends on the {listed(price.keys)} fee, which is not fixed.")
            return None
        self.inferred += [line.inferred for line in lines if line.inferred]
        return total(line.amount for line in lines), listed([n.label.lower() for n in lines])

    def _either(self, price: shapes.Either) -> Worked:
        first, second = self.work(price.first), self.work(price.second)
        if first is None or second is None:
            return None
        pick = max if price.shape == "greater" else min
        return pick(
            first[0], second[0]
        ), f"the {price.shape} of {_shown(first)} and {_shown(second)}"


def _shown(worked: tuple[Decimal, str]) -> str:
    amount, working = worked
    return dollars(to_the_cent(amount)) + (f" ({working})" if working else "")
