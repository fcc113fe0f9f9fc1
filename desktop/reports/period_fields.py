"""A first and a last day, with the usual periods a click away."""

from datetime import date, timedelta

from PySide6.QtCore import QSignalBlocker
from PySide6.QtWidgets import QHBoxLayout

from desktop.widgets.choice_fields import ListField
from desktop.widgets.form import Form
from desktop.widgets.typed_fields import DateField
from office.core.open_office import Clock
from office.reports.period_reports import Period
from rules.reports.fiscal_year import fiscal_year

LAST_FISCAL_YEAR, _OTHER = "Last fiscal year", "Other dates"


def _usual(today: date) -> dict[str, tuple[date, date]]:
    month, year = today.replace(day=1), today.replace(month=1, day=1)
    last_month, last_year = month - timedelta(1), year - timedelta(1)
    return {
        "This month": (month, today),
        "Last month": (last_month.replace(day=1), last_month),
        "This year": (year, today),
        "Last year": (last_year.replace(month=1, day=1), last_year),
    }


def _fiscal(today: date, first_month: int) -> dict[str, tuple[date, date]]:
    first = fiscal_year(today, first_month)[0]
    return {
        "This fiscal year": (first, today),
        LAST_FISCAL_YEAR: fiscal_year(first - timedelta(1), first_month),
    }


def add_period(form: Form, today: Clock, fiscal_year_begins: int | None = None) -> QHBoxLayout:
    periods = _usual(today())
    if fiscal_year_begins:
        periods |= _fiscal(today(), fiscal_year_begins)
    usual = form.add("usual", ListField("Period", {name: name for name in (*periods, _OTHER)}))
    form.add("first", DateField("From", today, required="Enter the date."))
    form.add("last", DateField("Through", today, required="Enter the date."))

    def fill() -> None:
        if days := periods.get(usual.value()):
            form.set_values(dict(zip(("first", "last"), days, strict=True)))
            form.changed.emit()

    def follow_typing() -> None:
        if not form.is_quiet and (form.get("first"), form.get("last")) != periods.get(
            usual.value()
        ):
            with QSignalBlocker(usual):
                usual.set_value(_OTHER)

    for name in ("first", "last"):
        form[name].changed.connect(follow_typing)
    usual.changed.connect(fill)
    fill()
    return form.row("usual", "first", "last")


def read_period(form: Form) -> Period:
    typed = form.values()
    return Period(typed["first"] or typed["last"], typed["last"])
