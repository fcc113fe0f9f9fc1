"""People who come onto an account or leave it."""

from collections.abc import Sequence
from typing import Any

from desktop.accounts.event_dialog import EventDialog
from desktop.accounts.fee_fields import FeeFields
from desktop.accounts.person_fields import PersonFields
from desktop.customers.contact_fields import add_mailing_fields, fill_mailing, read_mailing
from desktop.customers.dialogs import scan_field
from desktop.screen import Screen
from desktop.widgets.basics import Label
from desktop.widgets.choice_fields import ListField, TickField, or_none
from desktop.widgets.typed_fields import TextField
from office.accounts.event_fees import TRANSFER_FEE
from office.accounts.people import add_person, end_role, rent_out
from office.accounts.succession import PROOFS, Handover, Proof, record_death, record_divorce
from office.customers.case_files import account_file
from rules.core.money import dollars
from rules.customers.events import AccountEvent
from rules.customers.records import Customer
from rules.customers.roles import ROLE_KINDS, OnAccount, RoleKind

_ADDED: tuple[RoleKind, ...] = ("co-holder", "contact", "signer", "landlord")


class RentedOutDialog(EventDialog):
    manual = "accounts.md#tenants"

    def __init__(self, screen: Screen, account_id: str, typed: Customer | None = None) -> None:
        super().__init__(screen, account_id, "It was rented out")
        form, owner = self.form, self.served.customer.name
        self._tenant = PersonFields(self.office, form, "Tenant’s name")
        hint = "The owner signs an alternate billing agreement, and still answers for them."
        form.add("gets_the_bill", TickField("The bills go to the tenant", hint=hint)).set_value(
            True
        )
        self.add(
            Label(f"The account and the membership stay with {owner}. There is no fee."),
            self._tenant.layout,
            self.day_field("Renting from"),
            form["gets_the_bill"],
            add_mailing_fields(form),
        )
        form["mail_elsewhere"].set_caption(f"{owner} gets mail somewhere else")
        fill_mailing(form, self.served.mailed_elsewhere)
        if typed:
            self._tenant.start_from(typed)
        self.begin()

    def ask(self) -> None:
        self._tenant.ask()
        self.form.set_applies(self.form.get("mail_elsewhere"), "mailing")

    def record(self, typed: dict[str, Any]) -> AccountEvent:
        return rent_out(
            self.office,
            self.account_id,
            self._tenant.person(),
            typed["day"],
            gets_the_bill=typed["gets_the_bill"],
            owners_mailing=read_mailing(self.form),
        )


class AddPersonDialog(EventDialog):
    def __init__(self, screen: Screen, account_id: str) -> None:
        super().__init__(screen, account_id, "Add someone to the account")
        form, kinds = self.form, or_none("Choose…", {kind: ROLE_KINDS[kind] for kind in _ADDED})
        self._person = PersonFields(self.office, form, "Name")
        form.add("kind", ListField("As", kinds, required="Choose what they are."))
        form.add("title", TextField("Their title"))
        self.day_field("From")
        self.add(self._person.layout, form.row("kind", "title", "day"))
        self.begin()

    def ask(self) -> None:
        self._person.ask()
        self.form.set_applies(self.form.get("kind") in ("signer", "contact"), "title")

    def record(self, typed: dict[str, Any]) -> AccountEvent:
        person = self._person.person()
        return add_person(
            self.office, self.account_id, person, typed["kind"], typed["day"], typed["title"]
        )


class LeftDialog(EventDialog):
    def __init__(self, screen: Screen, account_id: str, *, is_tenant: bool) -> None:
        super().__init__(
            screen, account_id, "The tenant left" if is_tenant else "Take someone off the account"
        )
        self.add(self.who_field("Who", removable(self.people, is_tenant)), self.day_field("On"))
        if is_tenant:
            owner = self.served.customer.name
            self.add(Label(f"The bills go to {owner} again, at {self.served.mailing_address}."))

    def record(self, typed: dict[str, Any]) -> AccountEvent:
        return end_role(self.office, self.account_id, typed["who"], typed["day"])


def removable(people: Sequence[OnAccount], is_tenant: bool) -> list[OnAccount]:
    others = (each for each in people if each.role.kind != "holder")
    return [each for each in others if (each.role.kind == "tenant") == is_tenant]


class _SuccessionDialog(EventDialog):
    manual = "accounts.md#a-death-or-a-divorce"

    def lay_out(
        self, who: str, people: Sequence[OnAccount], day: str, proofs: Sequence[Proof]
    ) -> None:
        form, holder = self.form, self.people[0]
        self._owed = account_file(self.office, self.account_id).due
        self.add(self.who_field(who, people), self.day_field(day))
        self._heir = PersonFields(self.office, form, "Who has the property now", self.people[1:])
        self._fee = FeeFields(self.office, form, self.account_id, TRANSFER_FEE)
        self._note = Label("", "muted")
        papers = or_none("Choose…", {proof: PROOFS[proof] for proof in proofs})
        assumed = f"The new holder has taken on the {dollars(self._owed)} still owed, in writing"
        self.add(
            self._heir.layout,
            form.add("proof", ListField("The paper that shows it", papers)),
            form.add("scan", scan_field("Scan of that paper (optional)")),
            add_mailing_fields(form),
            form.add("assumes_debt", TickField(assumed)),
            self._fee.layout,
            self._note,
        )
        fill_mailing(form, self.served.mailed_elsewhere)
        if holder.person.died_on:  # recorded on another of his accounts
            form.set_values({"who": holder.role.id, "day": holder.person.died_on})
        self.begin()

    @property
    def _passes(self) -> bool:
        return bool(self.form.get("who") == self.people[0].role.id)

    def ask(self) -> None:
        form, passes = self.form, self._passes
        self._heir.ask(passes)
        self._fee.ask(passes)
        form.set_applies(passes, "proof", "scan", "mail_elsewhere")
        form.set_applies(form.get("mail_elsewhere"), "mailing")
        form.set_applies(passes and self._owed > 0, "assumes_debt")
        stays = f"The account stays with {self.served.customer.name}. There is no fee."
        waits = "If it is not yet known who has the property, write a note to follow up."
        self._note.say(waits if passes else stays if form.get("who") else "")

    def handover(self, typed: dict[str, Any]) -> Handover | None:
        if not self._passes:
            return None
        return Handover(
            person=self._heir.person(),
            proof=typed["proof"],
            mailing=read_mailing(self.form),
            assumes_debt=typed["assumes_debt"],
            fee=self._fee.answers(),
            scan=typed["scan"],
        )


class DeathDialog(_SuccessionDialog):
    def __init__(self, screen: Screen, account_id: str) -> None:
        super().__init__(screen, account_id, "Someone died")
        self.lay_out(
            "Who died", self.people, "On", ("probate", "affidavit", "court-order", "agreement")
        )

    def record(self, typed: dict[str, Any]) -> AccountEvent:
        return record_death(
            self.office, self.account_id, typed["who"], typed["day"], self.handover(typed)
        )


class DivorceDialog(_SuccessionDialog):
    def __init__(self, screen: Screen, account_id: str) -> None:
        super().__init__(screen, account_id, "There was a divorce")
        holders = [each for each in self.people if each.role.kind in ("holder", "co-holder")]
        self.lay_out(
            "Who gives up the property", holders, "From", ("decree", "court-order", "agreement")
        )

    def record(self, typed: dict[str, Any]) -> AccountEvent:
        return record_divorce(
            self.office, self.account_id, typed["who"], typed["day"], self.handover(typed)
        )
