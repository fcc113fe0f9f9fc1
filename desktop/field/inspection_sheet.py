"""The inspection checklist. Nothing on it is answered in advance."""

from collections.abc import Sequence
from typing import Any

from desktop.theme import Tone
from desktop.widgets.basics import Label, frame
from desktop.widgets.choice_fields import ButtonsField, ListField, TicksField, or_none
from desktop.widgets.form import Form
from desktop.widgets.layout import Card, LayoutItem, column, row
from desktop.widgets.typed_fields import DateField, NoteField, TextField
from office.core.open_office import Office
from rules.applications.records import INSPECTION_REASONS
from rules.core.text import counted
from rules.field.inspection import SERVICE_LINES, SOLDERS, Finding, Inspection

_REASONS: dict[Any, str] = {
    **INSPECTION_REASONS,
    "connection": "The tariff requires one at connection",
}


class InspectionSheet:
    def __init__(self, office: Office, form: Form, items: Sequence[str]) -> None:
        self._form, self.items = form, list(items)
        form.add("reason", ListField("Reason", or_none("Choose…", _REASONS)))
        form.add("time", TextField("Time", example="2:30 pm"))
        checklist: list[LayoutItem] = []
        for n, item in enumerate(items):
            answer = ButtonsField(
                "", {True: "Complies", False: "Fails"}, required="Answer this item."
            )
            for button in answer.buttons.values():
                button.setAccessibleName(f"Item {n + 1}: {button.text()}")
            answer.editor.setAccessibleName(f"Item {n + 1}")
            note = form.add(
                f"item{n}.note", NoteField("What is wrong, and what has to be done", lines=2)
            )
            question = row((Label(f"{n + 1}. {item}"), 1), form.add(f"item{n}.complies", answer))
            checklist += [frame("rule"), column(question, note)]
        form.add("service_line", TicksField("Service line", {name: name for name in SERVICE_LINES}))
        form.add("solder", TicksField("Solder", {name: name for name in SOLDERS}))
        form.add("correct_by", DateField("To be corrected by", office.today))
        self.cards = [
            Card("Checklist", form.row(("reason", 3), "time"), *checklist, form["correct_by"]),
            Card("Materials", form.row("service_line", "solder")),
        ]

    def _answers(self) -> list[bool | None]:
        return [self._form[f"item{n}.complies"].typed() for n in range(len(self.items))]

    def verdict(self) -> tuple[str, Tone]:
        answers = self._answers()
        for n, answer in enumerate(answers):
            self._form[f"item{n}.note"].set_applies(answer is False)
        self._form.set_applies(False in answers, "correct_by")
        if None in answers:
            return f"{counted(answers.count(None), 'item')} to answer", "plain"
        return (
            (f"Fails on {counted(answers.count(False), 'item')}", "bad")
            if False in answers
            else ("Passes", "good")
        )

    def body(self) -> Inspection:
        findings = [
            Finding(item=item, **self._form.group(f"item{n}")) for n, item in enumerate(self.items)
        ]
        names = ("reason", "time", "service_line", "solder", "remarks", "correct_by")
        return Inspection(findings=findings, **{name: self._form.get(name) for name in names})

    def fill(self, body: Any) -> None:
        self._form.set_values(
            dict(body) | {f"item{n}": finding for n, finding in enumerate(body.findings)}
        )
