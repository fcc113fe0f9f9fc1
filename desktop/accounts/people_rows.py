"""Who is on an account, and what has changed on it."""

from collections.abc import Sequence
from functools import partial

from PySide6.QtWidgets import QLayout, QWidget

from desktop.screen import Screen
from desktop.widgets.acting import attempt
from desktop.widgets.basics import Label, link_about
from desktop.widgets.dialog import ReasonDialog
from desktop.widgets.layout import grid
from office.accounts.papers import event_printouts, has_papers
from office.accounts.undoing import undo_event
from office.customers.case_files import served_by
from office.customers.roles import give_records, people_on
from rules.core.dates import short_date
from rules.customers.events import AccountEvent
from rules.customers.records import Account
from rules.customers.roles import AccountRole, OnAccount


def role_dates(role: AccountRole, account: Account) -> str:
    began, ended = role.began_on or account.opened_on, role.ended_on or account.closed_on
    if began and ended:
        return f"{short_date(began)} to {short_date(ended)}"
    return f"until {short_date(ended)}" if ended else f"from {short_date(began)}" if began else ""


def people_grid(screen: Screen, account: Account) -> QLayout | None:
    """None where the holder is the only person that it has ever had."""
    office, today = screen.office, screen.office.today()
    people = sorted(people_on(office, account), key=lambda each: each.role.has_ended(today))
    rows: list[list[str | QWidget]] = []
    for each in people:
        role, person = each.role, each.person
        facts = [person.name, person.phone]
        if person.died_on:
            facts.append(f"died {short_date(person.died_on)}")
        elif role.gets_the_bill and not role.has_ended(today):
            facts.append("gets the bills")
        words = each.in_words(office.tariff.member_owned)
        has_a_page = person.id != account.customer_id and (
            each.has_a_record or account.status != "applied"
        )
        rows.append(
            [
                f"Was {words.lower()}" if role.has_ended(today) else words,
                " · ".join(filter(None, facts)),
                role_dates(role, account),
                link_about("Open", person.name, partial(_open, screen, each)) if has_a_page else "",
            ]
        )
    return grid(["People", "", "", ""], rows, 1) if len(rows) > 1 else None


def _open(screen: Screen, each: OnAccount) -> None:
    if each.has_a_record or attempt(
        partial(give_records, screen.office, each.role.account_id), screen.banner
    ):
        screen.routes.customer.emit(each.person.id)


def events_grid(screen: Screen, events: Sequence[AccountEvent]) -> QLayout | None:
    rows: list[list[str | QWidget]] = []
    for event in reversed(events):
        day = short_date(event.happened_on)
        if event.undone_on:
            why = f"Undone on {short_date(event.undone_on)}: {event.undone_because}"
            rows.append([day, Label(f"{event.summary}. {why}", "muted")])
            continue
        printouts = partial(event_printouts, screen.office, event.id)
        show = partial(screen.preview, event.summary, printouts)
        papers = link_about("Papers", event.summary, show) if has_papers(event) else ""
        undo = link_about(
            "Part them…" if event.kind == "joined" else "Undo…",
            event.summary,
            partial(_undo, screen, event),
        )
        rows.append([day, event.summary, papers, undo])
    return grid(["Changes", "", "", ""], rows, 1) if rows else None


def _undo(screen: Screen, event: AccountEvent) -> None:
    def show() -> None:
        account_id = event.account_id
        holder_id = (
            served_by(screen.office, account_id).customer.id if account_id else event.customer_id
        )
        screen.routes.customer.emit(holder_id)

    then = {
        "sold": "The earlier account goes back to how it was. "
        "The application is open again, to be corrected or withdrawn.",
        "joined": "Each record gets back its own accounts and papers. "
        "What was added since stays here.",
    }
    usual = (
        "The account goes back to how it was. Any fee is reversed, and what was paid on it "
        "becomes a refund due to whoever paid it."
    )
    act = partial(undo_event, screen.office, event.id)
    ReasonDialog(
        screen,
        "Undo this change",
        f"{event.summary}.\n\n{then.get(event.kind, usual)}",
        "Undo it",
        act,
    ).start(show)
