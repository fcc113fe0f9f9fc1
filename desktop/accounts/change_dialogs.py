"""A new name, a new address, and a season away."""

from datetime import date
from decimal import Decimal
from typing import Any

from desktop.accounts.event_dialog import EventDialog
from desktop.accounts.fee_fields import FeeFields
from desktop.screen import Screen
from desktop.widgets.basics import Label
from desktop.widgets.choice_fields import TickField
from desktop.widgets.dialog import ActionDialog
from desktop.widgets.typed_fields import DateField, TextField
from office.accounts.event_fees import SEASONAL_FEE, TRANSFER_FEE
from office.accounts.renaming import change_address, change_name
from office.accounts.seasons import expect_back, resume, suspend, time_away
from office.money.charges import tariff_fee
from rules.core.contact import Address
from rules.core.dates import months_and_days, short_date
from rules.customers.events import AccountEvent
from rules.tariff.describing import price_in_words


class NewNameDialog(EventDialog):
    def __init__(self, screen: Screen, account_id: str) -> None:
        super().__init__(screen, account_id, "Someone has a new name")
        form = self.form
        self.add(
            self.who_field("Who", self.people),
            form.add("name", TextField("New name")),
            self.day_field("From"),
        )
        self._fee = FeeFields(self.office, form, account_id, TRANSFER_FEE)
        hint = "Some tariffs charge it whenever the name on an account changes."
        self.add(
            form.add("is_charged", TickField("Charge the transfer fee", hint=hint)),
            self._fee.layout,
            Label("This is for the same person. The former name still finds the account.", "muted"),
        )
        self._has_a_fee = not self.office.tariff.member_owned and tariff_fee(
            self.office, account_id, TRANSFER_FEE
        )
        self.begin()

    def ask(self) -> None:
        is_holder = self.form.get("who") == self.people[0].role.id
        self.form.set_applies(self._has_a_fee and is_holder, "is_charged")
        self._fee.ask(self.form.get("is_charged"))

    def record(self, typed: dict[str, Any]) -> AccountEvent:
        fee = self._fee.answers() if typed["is_charged"] else None
        return change_name(
            self.office, self.account_id, typed["who"], typed["name"], typed["day"], fee
        )


class NewAddressDialog(EventDialog):
    def __init__(self, screen: Screen, account_id: str) -> None:
        super().__init__(screen, account_id, "It has a new 911 address")
        self.add(
            self.form.add_address("address", "New street address"),
            self.day_field("From"),
            Label("This is for the same tap. The former address still finds the account.", "muted"),
        )
        self.form.set_values({"address": self.served.location.address.but(street="")})

    def record(self, typed: dict[str, Any]) -> AccountEvent:
        address = Address(**self.form.group("address"))
        return change_address(self.office, self.account_id, address, typed["day"])


class SuspendDialog(EventDialog):
    manual = "accounts.md#away-for-the-season"

    def __init__(self, screen: Screen, account_id: str) -> None:
        super().__init__(screen, account_id, "Away for the season")
        self.day_field("Turn it off on")
        self.form.add(
            "back_on", DateField("Expected back on", self.office.today, required="Enter the date.")
        )
        fee = tariff_fee(self.office, account_id, SEASONAL_FEE)
        then = f" On coming back: {fee.label.lower()}, {price_in_words(fee.price)}." if fee else ""
        self.add(self.form.row("day", "back_on"), Label(f"Nothing is charged now.{then}"))

    def record(self, typed: dict[str, Any]) -> AccountEvent:
        return suspend(self.office, self.account_id, typed["day"], typed["back_on"])


class ResumeDialog(EventDialog):
    manual = "accounts.md#away-for-the-season"

    def __init__(self, screen: Screen, account_id: str) -> None:
        super().__init__(screen, account_id, "Back for the season")
        self._away, self._worked_out_for = Label(), date.min
        self.add(self.day_field("Water back on"), self._away)
        self._fee = FeeFields(self.office, self.form, account_id, SEASONAL_FEE)
        self.add(self._fee.layout)
        self.begin()

    def ask(self) -> None:
        """The tariffs do not say how part of a month counts, so the clerk does."""
        since, day = self.served.account.suspended_on, self.form.get("day")
        if since and day and since <= day != self._worked_out_for:
            self._worked_out_for = day
            months, days = months_and_days(since, day)
            self._away.setText(f"Suspended for {time_away(since, day)}, since {short_date(since)}.")
            self.form.set_values({"months": None if days else Decimal(months)})
            self.form["months"].hint.say(
                f"{months} or {months + 1}, as the office counts it." if days else ""
            )
        self._fee.ask()

    def record(self, typed: dict[str, Any]) -> AccountEvent:
        return resume(self.office, self.account_id, typed["day"], self._fee.answers())


class StayingAwayDialog(ActionDialog):
    manual = "accounts.md#away-for-the-season"

    def __init__(self, screen: Screen, account_id: str) -> None:
        super().__init__(screen, "Coming back on another day", "Save")
        self._office, self._account_id = screen.office, account_id
        day = DateField("Expected back on", screen.office.today, required="Enter the date.")
        self.add(self.form.add("back_on", day))

    def act(self) -> None:
        expect_back(self._office, self._account_id, **self.form.values())
