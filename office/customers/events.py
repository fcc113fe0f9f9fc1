"""Recording what changed on an account, with all that was done for it, so that it can be undone."""

from collections.abc import Iterator
from contextlib import contextmanager

from db.customers import count_of_events, events_of
from office.core.open_office import Office
from rules.customers.events import AccountEvent


@contextmanager
def recording(office: Office, event: AccountEvent, topic: str = "") -> Iterator[AccountEvent]:
    """Inside an action. Two computers that record the same `topic` at once give it one key."""
    topic = topic or f"{event.kind} {event.account_id}"
    event = event.but(key=f"{topic} {count_of_events(office.store, topic) + 1}")
    with office.store.noting_changes() as stamps:
        yield event
    office.store.put(event.but(changes=stamps))


def account_events(office: Office, account_id: str) -> list[AccountEvent]:
    return events_of(office.store, account_id)


def joinings(office: Office, customer_id: str) -> list[AccountEvent]:
    return office.store.find(AccountEvent, customer_id=customer_id, kind="joined")


def is_undone(office: Office, subject_id: str) -> bool:
    """Whether a paper is that of an event which was undone."""
    event = office.store.latest(AccountEvent, id=subject_id)
    return event is not None and event.undone_on is not None
