"""A job's standing, in words and in colour."""

from datetime import date

from desktop.theme import Tone
from rules.core.dates import short_date
from rules.field.records import Verdict, WorkOrder


def due_status(due_on: date | None, today: date) -> tuple[str, Tone]:
    if due_on is None:
        return "No due date", "plain"
    if due_on == today:
        return "Due today", "warn"
    return (
        (f"Late, {short_date(due_on)}", "bad")
        if due_on < today
        else (f"Due {short_date(due_on)}", "info")
    )


def job_status(order: WorkOrder, today: date) -> tuple[str, Tone]:
    if order.is_held:
        return "On hold", "bad"
    if order.status == "open":
        return due_status(order.due_on, today)
    day = short_date(order.done_on)
    if order.status == "canceled":
        return f"Canceled {day}", "plain"
    return f"{order.verdict or 'Done'} {day}", "bad" if order.verdict is Verdict.FAILED else "good"
