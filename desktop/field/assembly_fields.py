"""What a backflow assembly is: the same fields for its record and for its test."""

from PySide6.QtWidgets import QLayout

from desktop.widgets.choice_fields import ListField, TickField
from desktop.widgets.form import Form
from desktop.widgets.layout import column
from desktop.widgets.typed_fields import TextField
from rules.field.backflow import ASSEMBLY_KINDS, AssemblyFacts, has_bypass

_DEVICE = {"maker": "Maker", "model": "Model", "serial": "Serial", "size": "Size"}


def add_assembly_fields(form: Form) -> QLayout:
    form.add("kind", ListField("Kind of assembly", ASSEMBLY_KINDS))
    for name, caption in _DEVICE.items():
        form.add(f"main.{name}", TextField(caption))
    for name, caption in _DEVICE.items():
        form.add(f"bypass.{name}", TextField(f"Bypass {caption.lower()}"))
    form.add("where", TextField("Where it is"))
    form.add("serves", TextField("What it serves"))
    form.add("health_hazard", TickField("It guards a health hazard, so it is tested every year"))
    form.add("non_potable", TickField("It is on a non-potable supply"))
    devices = [form.row(*(f"{side}.{name}" for name in _DEVICE)) for side in ("main", "bypass")]
    return column(
        form["kind"],
        *devices,
        form.row("where", "serves"),
        form["health_hazard"],
        form["non_potable"],
    )


def ask_about_assembly(form: Form) -> None:
    form.set_applies(has_bypass(form.get("kind")), "bypass")


def read_assembly(form: Form) -> AssemblyFacts:
    plain = {
        name: form.get(name) for name in ("kind", "where", "serves", "health_hazard", "non_potable")
    }
    bypass = form.group("bypass") if has_bypass(plain["kind"]) else None
    return AssemblyFacts(main=form.group("main"), bypass=bypass, **plain)
