"""The tariff's service rules."""

from typing import Any

from desktop.tariff.editor.amounts import SizeField, as_plain
from desktop.widgets.basics import Label
from desktop.widgets.choice_fields import ListField, TickField, TicksField
from desktop.widgets.field import Field
from desktop.widgets.nested_fields import Group, Plain
from desktop.widgets.typed_fields import (
    CountField,
    LinesField,
    NoteField,
    NumberField,
    PercentField,
    TextField,
)
from rules.core.choices import CLASSES, METHODS, REQUEST_KINDS
from rules.tariff.policy import HIGHEST_DROUGHT_STAGE, Policy

_NEEDED = "Enter this, or untick the rule."
_TEST_FEES = {
    "repeat-if-accurate": "Charged for a repeat that finds it accurate",
    "refunded-if-failed": "Charged, and given back if it fails",
}
_WEIGHTINGS = {"middle-and-high": "Mean of middle and high", "15-70-15": "Weighted 15/70/15"}


def _section() -> TextField:
    return TextField("Tariff section")


class OptionalRule(Group):
    """A rule that a tariff may not have. `rows` are its fields."""

    def __init__(self, statement: str, *rows: dict[str, Field]) -> None:
        super().__init__()
        self.put_row(has=TickField(statement))
        for fields in rows:
            self.put_row(**fields)

    def ask(self) -> None:
        self.form.set_applies(self.form.get("has"), *(n for n in self.form.fields if n != "has"))

    def value(self) -> Plain | None:
        rule = super().value()
        return rule if rule.pop("has") else None

    def set_value(self, value: Any) -> None:
        super().set_value((value or {}) | {"has": value is not None})


class RulesForm(Group):
    def __init__(self) -> None:
        super().__init__()
        self.put_row(payment_methods=TicksField("Ways to pay", METHODS))
        self._quotes()
        self._applicants()
        self._limits()
        self._special_cases()
        self._field_work()
        self.put(Label("Refusing service", "heading"))
        self.put_row(refusal_grounds=LinesField("Grounds, one to a line", lines=6))
        self.put_row(appeal=NoteField("The right of appeal, as the letter gives it"))
        self.put_row(refusal_source=_section())

    def _quotes(self) -> None:
        self.put(Label("Quotes", "heading"))
        self.put_row(standard_meter=SizeField("Standard meter"), standard_source=_section())
        self.put_row(non_standard_classes=TicksField("Service is always non-standard for", CLASSES))
        self.put_row(
            quote_days=CountField("Days a quote holds", example="no limit"), quote_source=_section()
        )
        self.put_row(
            rvs_per_home=CountField("RVs that count as one home"), master_meter_source=_section()
        )
        self.put_row(quote_note=NoteField("Note printed on every quote", lines=2))

    def _applicants(self) -> None:
        self.put(Label("Applicants", "heading"))
        easements = {"if-needed": "Only if none is recorded", "always": "Always"}
        self.put_row(
            minimum_age=CountField("Least age to apply", 130),
            easement=ListField("An easement is needed", easements),
        )
        self.put_row(proof_of_ownership=TickField("Proof of ownership is needed"))
        self.put_row(always_inspect=TicksField("An inspection is always needed for", REQUEST_KINDS))
        self.put_row(renter_note=NoteField("Note for the clerk about renters", lines=2))

    def _limits(self) -> None:
        self.put(Label("Deposits", "heading"))
        deposit = Group()
        deposit.put_row(waived_for_good_credit=TickField("No deposit with good credit"))
        deposit.put_row(
            exempt_from_age=CountField("No deposit from age", 130),
            residential_cap=NumberField("Most for a home, in dollars"),
        )
        deposit.put_row(
            bears_interest=TickField("A deposit earns interest at the PUC’s yearly rate")
        )
        deposit.put_row(
            interest_free_days=CountField("Days held before it earns any"),
            refund_after_bills=CountField("Bills before it is refunded"),
        )
        deposit.put_row(source=_section())
        self.put_row(deposit=deposit)
        self.put(Label("Returned checks", "heading"))
        returned = Group()
        returned.put_row(
            days_to_redeem=CountField("Days to redeem a returned check"), source=_section()
        )
        returned.put_row(
            cash_only_after=CountField("Cash only after how many"),
            within_months=CountField("Within how many months"),
        )
        returned.put_row(
            cash_only_months=CountField("Months that it stays cash only"),
            deposit_after=CountField("A deposit after how many"),
        )
        returned.put_row(redeem_with=TicksField("It is redeemed only by", METHODS))
        returned.put_row(
            sewer_redeem_with=TicksField("Or, on a sewer-only account, only by", METHODS)
        )
        self.put_row(returned_check=returned)
        self.put(Label("Memberships and rate changes", "heading"))
        self.put_row(
            transfer_papers_days=CountField("Days for a transfer’s papers"),
            transfer_source=_section(),
        )
        self.put_row(
            seasonal_months=CountField("Most months that service is suspended for a season")
        )
        self.put_row(
            membership_cap_base_rates=CountField(
                "Most that the membership fee may be, in months of the base rate"
            )
        )
        self.put_row(
            rate_notice_days=CountField("Days’ notice of a rate change"),
            rate_notice_source=_section(),
        )
        self.put_row(
            recovered_percent=PercentField("Share of lost revenue that a temporary rate recovers")
        )
        self.put_row(
            line_loss_cap_percent=PercentField("Most line loss that a pass-through may count"),
        )

    def _special_cases(self) -> None:
        self.put(Label("Drought and leaks", "heading"))
        stage = CountField("From stage", HIGHEST_DROUGHT_STAGE, required=_NEEDED)
        self.put_row(
            drought=OptionalRule(
                "A drought suspends approvals",
                {"from_stage": stage, "source": _section()},
                {"kinds": TicksField("It suspends", REQUEST_KINDS)},
            )
        )
        self.put_row(
            leak=OptionalRule(
                "A leak adjustment is allowed",
                {
                    "times_average": NumberField(
                        "Times the average use, at least", required=_NEEDED
                    ),
                    "days_after_repair": CountField(
                        "Days to ask after the repair", required=_NEEDED
                    ),
                },
                {
                    "months_between": CountField("Months between requests", required=_NEEDED),
                    "source": _section(),
                },
            )
        )

    def _field_work(self) -> None:
        self.put(Label("Field work", "heading"))
        self.put_row(
            tap_working_days=CountField("Working days to set a tap"),
            reconnect_working_days=CountField("Working days to reconnect"),
        )
        self.put_row(does_inspections=TickField("We do customer service inspections ourselves"))
        test = Group()
        test.put_row(fee=ListField("The meter test fee is", _TEST_FEES))
        test.put_row(
            repeat_months=CountField("Months in which it is a repeat"),
            adjust_months=CountField("Months of bills adjusted"),
        )
        test.put_row(since_last_test=TickField("Bills are adjusted only since the last test"))
        test.put_row(weighting=ListField("Overall accuracy is", _WEIGHTINGS), source=_section())
        self.put_row(meter_test=test)

    def value(self) -> Plain:
        return as_plain(Policy, super().value())
