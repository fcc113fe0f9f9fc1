"""The backflow test: the readings that this kind of assembly has, and its verdict."""

from decimal import Decimal
from typing import Any

from PySide6.QtWidgets import QLayout, QWidget

from desktop.field.assembly_fields import add_assembly_fields, ask_about_assembly, read_assembly
from desktop.theme import Tone
from desktop.widgets.basics import Label
from desktop.widgets.choice_fields import ButtonsField, TickField
from desktop.widgets.field import Field
from desktop.widgets.form import Form
from desktop.widgets.layout import Card, column
from desktop.widgets.typed_fields import DateField, NoteField, NumberField, TextField
from office.core.open_office import Office
from office.field.settings import standards
from rules.core.errors import BadInput
from rules.field import backflow
from rules.field.backflow import INSTALLATIONS, PARTS, BackflowTest, Component, Reading, Trial
from rules.field.records import Job

_BOX_HEIGHT = 44
_SIDES = ("main", "bypass")
_PLAIN = (
    "installation", "old_serial", "installed_to_code", "repairs", "remarks",
    "gauge_make", "gauge_serial", "gauge_potable", "gauge_checked_on",
)  # fmt: skip


class _ReadingField(Field):
    """A figure in psid, or that it leaked or did not open. One check is only tight or not."""

    def __init__(self, caption: str, part: Component) -> None:
        self.psid = NumberField("", example="psid")
        self.tight, self.failed = TickField("Closed tight"), TickField(backflow.failure_word(part))
        holder = QWidget()
        column(self.psid, self.tight, self.failed, on=holder)
        super().__init__(caption, holder)
        self.tight.setMinimumHeight(_BOX_HEIGHT)  # so that the ticks under them line up
        self.psid.editor.setAccessibleName(f"{caption}, psid")
        self.tight.box.setAccessibleName(f"{caption}: closed tight")
        self.failed.box.setAccessibleName(f"{caption}: {backflow.failure_word(part).lower()}")
        for field in (self.psid, self.tight, self.failed):
            field.changed.connect(self.changed)

    def ask_tightness(self, only: bool) -> None:
        self.tight.set_applies(only)
        self.psid.set_applies(not only)

    def value(self) -> Reading:
        held: Reading | None = (
            ("tight" if self.tight.value() else None) if self.tight.applies else self.psid.value()
        )
        if (held is not None) == self.failed.value():
            raise BadInput("Give the reading or tick the failure, and only one of them.")
        return "failed" if held is None else held

    def set_value(self, value: Reading) -> None:
        self.set_typed(
            [str(value) if isinstance(value, Decimal) else "", value == "tight", value == "failed"]
        )

    def typed(self) -> Any:
        return [field.typed() for field in (self.psid, self.tight, self.failed)]

    def set_typed(self, typed: Any) -> None:
        for field, text in zip((self.psid, self.tight, self.failed), typed, strict=True):
            field.set_typed(text)

    def focus(self) -> None:
        (self.tight if self.tight.applies else self.psid).focus()


class BackflowSheet:
    def __init__(self, office: Office, form: Form, job: Job) -> None:
        self._form, self._limits = form, standards(office).backflow
        self._readings: dict[tuple[str, str, Component], _ReadingField] = {}
        self._faults = Label("", "problem")
        assembly = add_assembly_fields(form)
        form.add("installation", ButtonsField("The assembly is", INSTALLATIONS))
        form.add("old_serial", TextField("Serial of the one it replaces"))
        form.add(
            "installed_to_code",
            ButtonsField("Installed to code", {True: "Yes", False: "No"}, required="Answer this."),
        )
        form.add("retested", TickField("It was repaired and tested again"))
        form.add("repairs", NoteField("Repairs and parts used", lines=2))
        form.add("gauge_make", TextField("Gauge make and model"))
        form.add("gauge_serial", TextField("Gauge serial"))
        form.add("gauge_checked_on", DateField("Gauge last checked", office.today))
        form.add("gauge_potable", TickField("The gauge is used only on potable water"))
        self.cards = [
            Card(
                "Assembly",
                assembly,
                form.row(("installation", 3), ("installed_to_code", 2)),
                form["old_serial"],
            ),
            Card(
                "Test",
                self._trial("first", ""),
                form["retested"],
                form["repairs"],
                self._trial("retest", "retest"),
                self._faults,
            ),
            Card(
                "Gauge",
                form.row("gauge_make", "gauge_serial", "gauge_checked_on"),
                form["gauge_potable"],
            ),
        ]
        for known in job.assemblies:
            if known.id == job.order.assembly_id:
                form.set_values(dict(known.facts))

    def _trial(self, trial: str, prefix: str) -> QLayout:
        for side in _SIDES:
            for part, name in PARTS.items():
                caption = " ".join(
                    filter(None, (prefix, ("bypass" if side == "bypass" else ""), name))
                ).capitalize()
                field = self._form.add(f"{trial}.{side}.{part}", _ReadingField(caption, part))
                self._readings[trial, side, part] = field
        return column(
            *(self._form.row(*(f"{trial}.{side}.{part}" for part in PARTS)) for side in _SIDES)
        )

    def verdict(self) -> tuple[str, Tone]:
        form, kind = self._form, self._form.get("kind")
        ask_about_assembly(form)
        form.set_applies(form.get("installation") == "replacement", "old_serial")
        form.set_applies(form.get("retested"), "repairs")
        for (trial, side, part), field in self._readings.items():
            taken = (trial == "first" or form.get("retested")) and (
                side == "main" or backflow.has_bypass(kind)
            )
            field.set_applies(bool(taken) and part in backflow.parts_of(kind))
            field.ask_tightness(kind.startswith("RPBA") and part == "second_check")
        if any(name.startswith(("first.", "retest.")) for name in form.problems()):
            self._faults.say("")
            return "Readings to enter", "plain"
        test = self.body()
        self._faults.say(" ".join(test.faults_in(test.retest or test.first)))
        return ("The assembly passes", "good") if test.passed else ("The assembly fails", "bad")

    def _read(self, trial: str) -> Trial:
        sides = {side: self._form.group(f"{trial}.{side}") for side in _SIDES}
        taken = {
            side: {p: r for p, r in own.items() if r is not None} for side, own in sides.items()
        }
        return Trial.model_validate({"main": taken["main"], "bypass": taken["bypass"] or None})

    def body(self) -> BackflowTest:
        return BackflowTest(
            assembly=read_assembly(self._form),
            first=self._read("first"),
            retest=self._read("retest") if self._form.get("retested") else None,
            limits=self._limits,
            **{name: self._form.get(name) for name in _PLAIN},
        )

    def fill(self, body: Any) -> None:
        self._limits = body.limits  # a correction is judged by the limits that the test was
        readings = {
            f"{trial}.{side}.{part}": reading
            for trial in ("first", "retest")
            for side in _SIDES
            for part, reading in (getattr(getattr(body, trial), side, None) or {}).items()
        }
        plain = {name: getattr(body, name) for name in _PLAIN}
        self._form.set_values(
            dict(body.assembly) | plain | readings | {"retested": body.retest is not None}
        )
