"""Undoing an event. The log says what it did, and each thing is put back by a further change."""

from db import log
from db.conflicts import ancestry, replay
from db.customers import events_that_made
from db.rows import from_row, to_row
from office.accounts.people import first_overlap
from office.applications.decisions import accounts_replaced_by
from office.core.open_office import Office
from office.customers.case_files import account_file
from office.field.jobs import cancel_job, order_water
from office.ledger.posting import apply_overpayments, post
from office.money.held_corrections import holds_a_corrected_sum
from rules.catalog import RECORD_TYPES
from rules.core.errors import BadInput, FieldProblems
from rules.core.money import total
from rules.core.record import Record
from rules.core.text import LONGEST_LINE, is_blank
from rules.customers.events import AccountEvent
from rules.customers.records import Account
from rules.customers.roles import AccountRole
from rules.field.records import WorkOrder
from rules.money.entries import Entry, PostedFor
from rules.safety.permissions import Permission
from rules.tariff.fees import MEMBERSHIP

_REWRITES = (Permission.UNDO_AN_EVENT, Permission.SETTLE_A_CONFLICT)
# Two computers that both did one of these did the same thing, so it is undone as one.
_ONE_WHOEVER_DID_IT = ("sold", "ended", "joined")


def undo_event(office: Office, event_id: str, reason: str) -> None:
    """Whatever someone has changed since stays. The event stays too, marked with the reason."""
    if is_blank(reason):
        raise FieldProblems({"reason": "Say why, for the record."})
    store = office.store
    with office.action(Permission.UNDO_AN_EVENT):
        event = store.get(AccountEvent, event_id)
        if event.undone_on:
            return
        twins = _standing_twins(office, event)
        for each in reversed(twins if event.kind in _ONE_WHOEVER_DID_IT else [event]):
            _require_undoable(office, each)
            store.put(each.but(undone_on=office.today(), undone_because=reason))
            _undo(office, each, f"Undone: {reason}"[:LONGEST_LINE])
        is_the_last = event.account_id and not _standing_twins(office, event)
        if is_the_last and (problem := first_overlap(office, event.account_id or "")):
            raise BadInput(f"That would give the account two at once. {problem} Undo that first.")


def _histories(office: Office, event: AccountEvent) -> list[list[log.Change]]:
    db = office.store.connection
    return [log.changes_to(db, each) for each in log.records_changed_by(db, event.changes)]


def _require_undoable(office: Office, event: AccountEvent) -> None:
    store, built_on = office.store, []
    for history in _histories(office, event):
        own = [change for change in history if change.stamp in event.changes]
        names = {name for change in own for name in change.fields}
        knew = ancestry(history)
        built_on += [
            c.stamp for c in history if own[-1].stamp in knew[c.stamp] and names & c.fields.keys()
        ]
    later = events_that_made(store, built_on)
    if event.kind == "sold":
        later += store.find(AccountEvent, account_id=event.account_id)
    for other in reversed(later):
        if not other.undone_on and other.key != event.key and other.changes[0] > event.changes[0]:
            raise BadInput(f"Something since rests on this. First undo “{other.summary}”.")
    if event.kind == "sold" and holds_a_corrected_sum(account_file(office, event.account_id or "")):
        raise BadInput("What the buyer holds was corrected since. The manager sets it to $0 first.")
    if event.kind in ("sold", "ended"):
        _require_it_can_serve_again(office, event)


def _require_it_can_serve_again(office: Office, event: AccountEvent) -> None:
    store = office.store
    account_id = event.earlier_account_id if event.kind == "sold" else event.account_id
    if account_id is None:
        return
    account = store.get(Account, account_id)
    for other in accounts_replaced_by(office, account):
        if other.id != event.account_id:
            raise BadInput(f"Account {other.number} serves that address now.")
    if _membership_has_left(office, event, account_id):
        raise BadInput(
            "The membership has been refunded or moved. Take an application for re-service."
        )


def _membership_has_left(office: Office, event: AccountEvent, account_id: str) -> bool:
    """Other than to the buyer, from whom undoing the sale brings it back."""
    to_the_buyer = f"{PostedFor.TRANSFER} {event.account_id}" if event.kind == "sold" else ""
    entries = office.store.find(Entry, account_id=account_id, item=MEMBERSHIP)
    coming_back = total(
        -entry.amount
        for entry in entries
        if entry.kind == "reversal"
        and entry.once == to_the_buyer
        and not _is_reversed(office, entry)
    )
    charged = total(entry.amount for entry in entries if entry.changes_the_charge)
    undone = {entry.reverses_id for entry in entries}
    was_held = any(
        entry.amount < 0 and not (entry.changes_the_charge or entry.id in undone)
        for entry in entries
    )
    return was_held and charged + coming_back <= 0


def _undo(office: Office, event: AccountEvent, reason: str) -> None:
    store, made = office.store, []
    holder_id = store.get(Account, event.account_id).customer_id if event.account_id else None
    for history in _histories(office, event):
        record = store.get(RECORD_TYPES[history[0].table], history[0].record_id)
        if history[0].stamp in event.changes and isinstance(
            record, AccountRole | WorkOrder | Entry
        ):
            made.append(record)
        else:
            _put_back(office, event, record, history)
    for record in made:
        if isinstance(record, AccountRole):
            store.put(record.but(is_undone=True))
        elif isinstance(record, WorkOrder):
            _call_off(office, event, record, reason)
    _take_back_money(
        office, event, [record for record in made if isinstance(record, Entry)], reason
    )
    if event.account_id and holder_id != store.get(Account, event.account_id).customer_id:
        was_heir = AccountRole(account_id=event.account_id, customer_id=holder_id, kind="holder")
        store.put(was_heir.but(is_undone=True))  # so that his name and papers still lead here
    if event.kind == "sold" and event.account_id:  # an inspection may have moved it on since
        store.put(store.get(Account, event.account_id).but(status="applied"))


def _put_back(
    office: Office, event: AccountEvent, record: Record, history: list[log.Change]
) -> None:
    """Each field gets the value that it would have had, with no undone event ever done."""
    store = office.store
    own = [change for change in history[1:] if change.stamp in event.changes]
    if not own:
        return
    undone = {
        stamp
        for other in events_that_made(store, (change.stamp for change in history))
        if other.undone_on
        for stamp in other.changes
    }
    standing = {history[0].stamp} | {
        change.stamp
        for change in history
        if change.stamp not in undone
        and not (change.stamp > own[0].stamp and _is_a_rewrite(office, change))
    }
    row, without = to_row(record), replay(history, standing)
    written = {name: cell for change in own for name, cell in change.fields.items()}
    cells = {name: without[name] for name, cell in written.items() if row[name] == cell}
    # Naming all its fields ends any conflict that it had with another computer's.
    store.put(
        from_row(type(record), row | cells), settling=written if len(own) < len(history) - 1 else ()
    )


def _is_a_rewrite(office: Office, change: log.Change) -> bool:
    """It only wrote an earlier value again. The action under way is not in the log yet."""
    db = office.store.connection
    return not log.held(db, [change.action]) or log.action(db, change.action).name in _REWRITES


def _call_off(office: Office, event: AccountEvent, order: WorkOrder, reason: str) -> None:
    """Water that has already been turned off or on for the event is ordered back as it was."""
    store, account = office.store, office.store.get(Account, order.account_id)
    if _standing_twins(office, event) and order.status != "open":
        return
    if order.status == "open":
        cancel_job(office, order.id, reason)
    elif order.status == "done" and order.kind == "disconnect" and account.in_service:
        store.put(account.but(status="disconnected"))
        order_water(office, account.id, "reconnect", office.today(), reason)
    elif order.status == "done" and order.kind == "reconnect" and account.suspended_on:
        order_water(office, account.id, "disconnect", office.today(), reason)


def _standing_twins(office: Office, event: AccountEvent) -> list[AccountEvent]:
    return [each for each in office.store.find(AccountEvent, key=event.key) if not each.undone_on]


def _take_back_money(office: Office, event: AccountEvent, made: list[Entry], reason: str) -> None:
    """If another computer's record of the same event stands, its fee stays charged once."""
    store = office.store
    fees = [entry for entry in store.find(Entry, once=event.key) if not _is_reversed(office, entry)]
    if _standing_twins(office, event):
        own = [fee for fee in fees if fee in made]
        fees = own if len(own) < len(fees) else []
    if any(fee.amount and fee.posted_on < office.today() for fee in fees):
        office.require(Permission.WAIVE)  # as when any earlier day's charge is reversed
    moves = [
        e for e in made if e.once != event.key and e.kind != "moved" and not _is_reversed(office, e)
    ]
    for entry in (*moves, *fees):
        post(
            office,
            entry.account_id,
            "reversal" if entry.kind == "charge" else entry.kind,
            entry,
            -entry.amount,
            reason=reason,
            reverses_id=entry.id,
            once=f"reversal {entry.id}",
            # Money brought forward is in no day's takings, and is held since the day it first was.
            posted_on=entry.posted_on if entry.kind == "brought-forward" else None,
        )
    for account_id in {entry.account_id for entry in (*moves, *fees)}:
        apply_overpayments(office, account_id)


def _is_reversed(office: Office, entry: Entry) -> bool:
    return office.store.latest(Entry, account_id=entry.account_id, reverses_id=entry.id) is not None
