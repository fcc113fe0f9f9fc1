"""Settings for field work: holidays, the utility's own checklist items, and test limits."""

from typing import Any

from PySide6.QtWidgets import QWidget

from desktop.tariff.editor.amounts import as_plain
from desktop.widgets.acting import attempt
from desktop.widgets.basics import Button, Label
from desktop.widgets.choice_fields import TicksField
from desktop.widgets.dialog import ActionDialog
from desktop.widgets.layout import row
from desktop.widgets.nested_fields import Group, Rows
from desktop.widgets.typed_fields import DateField, LinesField, NumberField, TextField
from office.core.open_office import Office
from office.field.settings import change_field_settings, field_settings, standards
from rules.field.deadlines import federal_holidays
from rules.field.inspection import FURTHER_ITEMS
from rules.field.standards import METER_TYPES, Standards, bundled_standards

_METER_LIMITS = {
    "normal_from": "Mid and high, from",
    "normal_to": "Mid and high, to",
    "low_from": "Low flow, from",
    "low_to": "Low flow, to",
    "repaired_from": "Repaired, low from",
}
_BACKFLOW_LIMITS = {
    "reduced_pressure_check": "RPBA first check",
    "relief": "RPBA relief valve",
    "double_check": "Double check",
    "vacuum_breaker": "Vacuum breaker",
}


class HolidaysDialog(ActionDialog):
    manual = "field-work.md"

    def __init__(self, parent: QWidget, office: Office) -> None:
        super().__init__(parent, "Days the office is closed", "Save", 620)
        self._office = office
        self._days = self.form.add("holidays", Rows("", self._holiday, "Add a day"))
        self._days.set_value([dict(holiday) for holiday in field_settings(office).holidays])
        self.add(Label("Due dates pass over these days and weekends.", "muted"), self._days)
        self.footer.insertWidget(
            0,
            Button(
                "Add federal holidays", lambda: attempt(self._add_federal, self.banner, self.form)
            ),
        )

    def _holiday(self) -> Group:
        group = Group()
        group.put_row(
            day=DateField("Day", self._office.today, required="Enter the day."),
            name=TextField("Holiday"),
        )
        return group

    def _add_federal(self) -> None:
        """Those still to come this year, and next year's."""
        today = self._office.today()
        days = {
            day: name
            for day, name in federal_holidays([today.year, today.year + 1]).items()
            if day >= today
        }
        days |= {each["day"]: each["name"] for each in self.form.values()["holidays"]}
        self._days.set_value([{"day": day, "name": days[day]} for day in sorted(days)])

    def act(self) -> None:
        change_field_settings(self._office, **self.form.values())


class ChecklistDialog(ActionDialog):
    manual = "field-work.md"

    def __init__(self, parent: QWidget, office: Office) -> None:
        super().__init__(parent, "Your own inspection items", "Save", 620)
        self._office = office
        items = field_settings(office).further_items
        self.add(
            self.form.add(
                "common", TicksField("Also check that", {item: item for item in FURTHER_ITEMS})
            ),
            self.form.add(
                "others",
                LinesField(
                    "Others, one to a line, each as a statement that should be true", lines=4
                ),
            ),
        )
        self.form.set_values(
            {"common": items, "others": [item for item in items if item not in FURTHER_ITEMS]}
        )

    def act(self) -> None:
        typed = self.form.values()
        change_field_settings(self._office, further_items=(*typed["common"], *typed["others"]))


class LimitsDialog(ActionDialog):
    manual = "field-work.md#where-the-limits-come-from"

    def __init__(self, parent: QWidget, office: Office) -> None:
        super().__init__(parent, "Test limits", "Save", 920)
        self._office, form = office, self.form
        self.add(
            Label("Meter accuracy in percent. A change does not touch a finished report.", "muted")
        )
        groups: dict[Any, dict[str, str]] = {
            **dict.fromkeys(METER_TYPES, _METER_LIMITS),
            "backflow": _BACKFLOW_LIMITS,
        }
        for key, captions in groups.items():
            words = METER_TYPES.get(key, "Backflow: least psid to pass")
            for name, caption in captions.items():
                field = form.add(f"{key}.{name}", NumberField(caption, required="Enter this."))
                field.editor.setAccessibleDescription(words)
            title = Label(words, "strong")
            title.setFixedWidth(120)
            self.add(row(title, (form.row(*(f"{key}.{name}" for name in captions)), 1)))
        self._fill(standards(office))
        self.footer.insertWidget(
            0, Button("Go back to Tapbook’s limits", lambda: self._fill(bundled_standards()))
        )

    def _fill(self, given: Standards) -> None:
        self.form.set_values(
            {str(k): v for k, v in given.meters.items()} | {"backflow": given.backflow}
        )

    def act(self) -> None:
        self.form.values()
        typed = {
            "meters": {key: self.form.group(key) for key in METER_TYPES},
            "backflow": self.form.group("backflow"),
            "flows": bundled_standards().flows,
        }
        change_field_settings(self._office, standards=as_plain(Standards, typed))
