"""A job's standing, in words and in colour."""

from datetime import date

from desktop.theme import Tone
from rules.dates import short_date
from rules.records.field import WorkOrder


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
    if order.status == "open":
        return due_status(order.due_on, today)
    word = (
        "Canceled"
        if order.status == "canceled"
        else order.outcome
        if order.outcome in ("Passed", "Failed")
        else "Done"
    )
    tone: Tone = "plain" if word == "Canceled" else "bad" if word == "Failed" else "good"
    return f"{word} {short_date(order.done_on)}", tone
