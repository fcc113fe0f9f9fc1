"""The meter test: three flows, with the accuracy and the verdict as they are typed."""

from typing import Any

from desktop.field.accuracy_bar import AccuracyBar
from desktop.field.meter_fields import add_meter_fields
from desktop.theme import Tone
from desktop.widgets.basics import Label, Pill
from desktop.widgets.choice_fields import ButtonsField, TickField
from desktop.widgets.form import Form
from desktop.widgets.layout import Card, row
from desktop.widgets.typed_fields import DateField, NumberField, TextField
from office.core.open_office import Office
from office.field.settings import standards
from rules.core.errors import FieldProblems
from rules.core.money import figure
from rules.core.text import counted
from rules.field.meter_test import UNITS, MeterTest, Run, accuracy, percent, query, within
from rules.field.records import Job
from rules.field.standards import FLOWS, Flow, MeterLimits

_PLAIN = (
    "serial",
    "size",
    "type",
    "repaired",
    "register_unit",
    "volume_unit",
    "removed_on",
    "witness",
    "remarks",
)


class _FlowCard(Card):
    def __init__(self, form: Form, flow: Flow) -> None:
        super().__init__("")
        self.suggestion, self.result, self.bar = Label("", "muted"), Pill(), AccuracyBar()
        captions = {
            "rate": "Gallons a minute",
            "volume": "True volume",
            "start": "Start reading",
            "end": "End reading",
        }
        for name, caption in captions.items():
            form.add(
                f"{flow}.{name}",
                NumberField(caption, required="" if name == "rate" else "Enter this."),
            )
        sure = form.add(f"{flow}.sure", TickField(""))
        title = row(Label(FLOWS[flow], "heading", wrap=False), (self.suggestion, 1), self.result)
        for part in (
            title,
            form.row(*(f"{flow}.{name}" for name in captions)),
            row(self.bar),
            row(sure),
        ):
            self.body.addLayout(part)


class MeterTestSheet:
    def __init__(self, office: Office, form: Form, job: Job) -> None:
        self._form, self._standards = form, standards(office)
        meter = add_meter_fields(office, form, job)
        form.add("repaired", TickField("It is a repaired meter"))
        form.add("register_unit", ButtonsField("The register reads", UNITS))
        form.add("volume_unit", ButtonsField("The true volume is in", UNITS))
        form.add("removed_on", DateField("Removed on (blank if tested in place)", office.today))
        form.add("witness", TextField("Witness, if any"))
        self._flows = {flow: _FlowCard(form, flow) for flow in FLOWS}
        self._asked = dict.fromkeys(FLOWS, "")
        units = form.row("register_unit", "volume_unit")
        self.cards = [
            Card("Meter", meter, form["repaired"], units, form.row("removed_on", "witness")),
            *self._flows.values(),
        ]
        if job.meter:
            form.set_values(
                {
                    "serial": job.meter.serial,
                    "type": job.meter.type,
                    "register_unit": job.meter.unit,
                }
            )

    def _limits(self) -> MeterLimits:
        return self._standards.meters[self._form.get("type")]

    def _run(self, flow: Flow) -> Run | None:
        typed = self._form.group(flow)
        del typed["sure"]
        complete = typed["volume"] and typed["start"] is not None and typed["end"] is not None
        return Run(**typed) if complete else None

    def _judge(self, flow: Flow) -> bool | None:
        """None until the run is typed and, if it is unlikely, confirmed."""
        form, card, run = self._form, self._flows[flow], self._run(flow)
        limits = self._limits().at(flow, form.get("repaired"))
        suggested = self._standards.suggested(form.get("size"), flow)
        usual = suggested and form.get("type") == "displacement"
        card.suggestion.setText(
            f"Suggested: {figure(suggested[1])} gallons at {figure(suggested[0])} a minute"
            if suggested and usual
            else ""
        )
        exact = accuracy(run, form.get("register_unit"), form.get("volume_unit")) if run else None
        question, sure = (
            query(flow, run, exact) if run and exact is not None else "",
            form[f"{flow}.sure"],
        )
        if question != self._asked[flow] and self._asked[flow]:
            with form.quietly():
                sure.set_value(False)  # a tick answered the old readings, not these
        self._asked[flow] = question
        sure.set_caption(question)
        sure.set_applies(bool(question))
        if exact is None or (question and not sure.value()):
            card.result.show_status("Check the readings" if question else "", "warn")
            card.bar.show_accuracy(limits, None, False)
            return None
        passes = within(exact, limits)
        where = "within" if passes else "just outside" if percent(exact) in limits else "outside"
        card.result.show_status(
            f"{percent(exact):,}%, {where} the limits",
            "good" if passes else "bad",
        )
        card.bar.show_accuracy(limits, percent(exact), passes)
        return passes

    def verdict(self) -> tuple[str, Tone]:
        results = [self._judge(flow) for flow in FLOWS]
        if None in results:
            return f"{counted(results.count(None), 'flow')} to go", "plain"
        return ("The meter passes", "good") if all(results) else ("The meter fails", "bad")

    def body(self) -> MeterTest:
        runs = {flow: self._run(flow) for flow in FLOWS}
        if dry := [flow for flow, run in runs.items() if run is None]:
            raise FieldProblems(
                {f"{flow}.volume": "Enter the volume that was run." for flow in dry}
            )
        return MeterTest.model_validate(
            {name: self._form.get(name) for name in _PLAIN}
            | {str(flow): run for flow, run in runs.items()}
            | {
                "confirmed": [flow for flow in FLOWS if self._form.get(f"{flow}.sure")],
                "limits": self._limits(),
            }
        )

    def fill(self, body: Any) -> None:
        """A correction is judged by the limits that the test was."""
        self._standards = self._standards.but(
            meters=self._standards.meters | {body.type: body.limits}
        )
        self._form.set_values(dict(body) | {f"{flow}.sure": True for flow in body.confirmed})
