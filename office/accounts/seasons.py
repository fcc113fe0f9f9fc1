"""Suspending service for a season, and turning it on again."""

from datetime import date

from office.accounts.event_fees import SEASONAL_FEE, FeeAnswers, charge_event_fee, fee_facts
from office.accounts.people import approved_account, require_date
from office.core.open_office import Office
from office.customers.events import recording
from office.field.jobs import cancel_job, order_water
from office.money.charges import tariff_fee
from rules.core.dates import long_date, months_after, months_and_days, short_date
from rules.core.errors import BadInput, FieldProblems
from rules.core.text import counted, listed
from rules.customers.events import AccountEvent
from rules.customers.records import Account, Location
from rules.field.records import WorkOrder
from rules.safety.permissions import Permission
from rules.tariff.describing import price_in_words


def offers_suspension(office: Office, account_id: str) -> bool:
    return tariff_fee(office, account_id, SEASONAL_FEE) is not None


def last_day_back(office: Office, account: Account, suspended_on: date) -> date | None:
    """None if the tariff sets no limit."""
    months = office.policy(office.store.get(Location, account.location_id).area).seasonal_months
    return months_after(suspended_on, months) if months else None


def suspend(office: Office, account_id: str, day: date, back_on: date) -> AccountEvent:
    """The water is ordered off for that day. The account and its membership stay."""
    with office.action(Permission.SUSPEND):
        account = approved_account(office, account_id)
        if not offers_suspension(office, account_id):
            raise BadInput("The tariff has no seasonal suspension.")
        if account.suspended_on:
            raise BadInput(
                f"Service is already suspended, from {short_date(account.suspended_on)}."
            )
        if account.status != "permanent":
            raise BadInput("Only permanent service that is on can be suspended.")
        require_date(office, account, day, may_be_ahead=True)
        if back_on <= day:
            raise FieldProblems({"back_on": "Choose a day after the suspension begins."})
        if (last := last_day_back(office, account, day)) and back_on > last:
            problem = f"The tariff allows it until {short_date(last)}. For longer, end the service."
            raise FieldProblems({"back_on": problem})
        facts = [("Suspended from", long_date(day)), ("Expected back on", long_date(back_on))]
        if last:
            facts.append(("Last day to come back", long_date(last)))
        if fee := tariff_fee(office, account_id, SEASONAL_FEE):
            facts.append((f"{fee.label}, due then", price_in_words(fee.price)))
        event = AccountEvent(
            kind="suspended",
            account_id=account_id,
            customer_id=account.customer_id,
            happened_on=day,
            summary=f"Suspended for the season, until about {short_date(back_on)}",
            facts=facts,
        )
        with recording(office, event):
            office.store.put(account.but(suspended_on=day, back_on=back_on))
            order_water(
                office,
                account_id,
                "disconnect",
                day,
                "For the season. Take a reading, and lock it.",
            )
    return event


def expect_back(office: Office, account_id: str, back_on: date) -> None:
    """The customer has changed her plans."""
    with office.action(Permission.SUSPEND):
        account = _suspended(office, account_id)
        last = last_day_back(office, account, account.suspended_on or back_on)
        if back_on <= office.today():
            raise FieldProblems({"back_on": "Choose a day that is still to come."})
        if last and back_on > last:
            problem = f"The tariff allows it until {short_date(last)}. For longer, end the service."
            raise FieldProblems({"back_on": problem})
        office.store.put(account.but(back_on=back_on))


def resume(office: Office, account_id: str, day: date, fee: FeeAnswers) -> AccountEvent:
    """The tariff's seasonal fee is charged, and the water is ordered on for that day."""
    with office.action(Permission.RESUME):
        account = _suspended(office, account_id)
        since = account.suspended_on or day
        require_date(office, account, day, may_be_ahead=True)
        if day < since:
            raise FieldProblems(
                {"day": f"The suspension begins on {short_date(since)}. To call it off, undo it."}
            )
        if (last := last_day_back(office, account, since)) and day > last:
            problem = f"It ran out on {short_date(last)}. Take a new application, for re-service."
            raise FieldProblems({"day": problem})
        whole, days = months_and_days(since, day)
        if fee.months is not None and not whole <= fee.months <= whole + bool(days):
            raise FieldProblems({"months": f"Service was suspended for {time_away(since, day)}."})
        event = AccountEvent(
            kind="resumed",
            account_id=account_id,
            customer_id=account.customer_id,
            happened_on=day,
            summary=f"Back after {time_away(since, day)}",
            facts=[
                ("Suspended from", long_date(since)),
                *fee_facts(office, account_id, SEASONAL_FEE, fee),
            ],
        )
        with recording(office, event) as keyed:
            office.store.put(account.but(suspended_on=None, back_on=None))
            charge_event_fee(office, keyed, SEASONAL_FEE, fee)
            for order in office.store.find(
                WorkOrder, account_id=account_id, kind="disconnect", status="open"
            ):
                cancel_job(office, order.id, "The customer is back")
            if account.status == "disconnected":
                order_water(office, account_id, "reconnect", day, "Back for the season.")
    return event


def _suspended(office: Office, account_id: str) -> Account:
    account = office.store.get(Account, account_id)
    if not (account.suspended_on and account.in_service):
        raise BadInput(f"Account {account.number} is not suspended.")
    return account


def time_away(since: date, until: date) -> str:
    """`3 months and 10 days`."""
    months, days = months_and_days(since, until)
    parts = [counted(months, "month")] if months else []
    return listed([*parts, counted(days, "day")] if days or not months else parts)
