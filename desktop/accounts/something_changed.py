"""What can have happened to an account, in the clerk's words. Only what can apply is offered."""

from collections.abc import Callable
from functools import partial

from desktop.accounts.change_dialogs import (
    NewAddressDialog,
    NewNameDialog,
    ResumeDialog,
    StayingAwayDialog,
    SuspendDialog,
)
from desktop.accounts.end_service_dialog import EndServiceDialog
from desktop.accounts.mailing_dialog import MailingDialog
from desktop.accounts.people_dialogs import (
    AddPersonDialog,
    DeathDialog,
    DivorceDialog,
    LeftDialog,
    RentedOutDialog,
    removable,
)
from desktop.screen import Screen
from desktop.widgets.basics import Command
from desktop.widgets.dialog import ActionDialog
from office.accounts.seasons import offers_suspension
from office.customers.roles import present_people
from rules.applications.records import Lead
from rules.customers.records import Account


def things_that_change(screen: Screen, account: Account) -> list[Command]:
    office = screen.office
    people, serving = present_people(office, account), account.in_service
    is_suspended = serving and account.suspended_on is not None
    may_suspend = (
        account.status == "permanent" and not is_suspended and offers_suspension(office, account.id)
    )
    # Where the renter is the customer, her leaving ends the service.
    holder_rents = not office.tariff.member_owned and any(p.role.kind == "landlord" for p in people)

    def opens(dialog: Callable[[Screen, str], ActionDialog]) -> Callable[[], None]:
        return lambda: dialog(screen, account.id).start()

    def refreshes(dialog: Callable[[Screen, str], ActionDialog]) -> Callable[[], None]:
        return lambda: dialog(screen, account.id).start(screen.refresh)

    def applies(**lead: str) -> Callable[[], None]:
        return partial(
            screen.routes.new_application.emit, Lead(location_id=account.location_id, **lead)
        )

    rented = (
        opens(RentedOutDialog)
        if office.tariff.member_owned
        else applies(landlord_id=account.customer_id)
    )
    offered: list[tuple[object, str, Callable[[], None]]] = [
        (True, "It was sold…", applies()),
        (serving and not holder_rents, "It was rented out…", rented),
        (
            serving and removable(people, True),
            "The tenant left…",
            opens(partial(LeftDialog, is_tenant=True)),
        ),
        (serving and holder_rents, "The tenant left…", refreshes(EndServiceDialog)),
        (True, "Someone died…", opens(DeathDialog)),
        (serving, "There was a divorce…", opens(DivorceDialog)),
        (True, "Someone has a new name…", opens(NewNameDialog)),
        (True, "It has a new 911 address…", opens(NewAddressDialog)),
        (True, "The mail goes somewhere else…", refreshes(MailingDialog)),
        (may_suspend, "Away for the season…", opens(SuspendDialog)),
        (is_suspended, "Back for the season…", opens(ResumeDialog)),
        (is_suspended, "Coming back on another day…", refreshes(StayingAwayDialog)),
        (serving, "Add someone to the account…", opens(AddPersonDialog)),
        (
            serving and removable(people, False),
            "Take someone off the account…",
            opens(partial(LeftDialog, is_tenant=False)),
        ),
        (serving, "End service…", refreshes(EndServiceDialog)),
    ]
    return [(label, act) for possible, label, act in offered if possible]
