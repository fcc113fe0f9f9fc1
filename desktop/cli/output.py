"""A calculator's result, as a table or as JSON."""

import json
from typing import Any

import click

from rules.core.lines import Priced
from rules.core.money import dollars

NEEDS_AN_AMOUNT = 3

json_option = click.option("--json", "as_json", is_flag=True, help="Print JSON.")


def report(priced: Priced, as_json: bool, notes: list[str] | None = None, **more: Any) -> int:
    """Print the result, and return the exit status."""
    inferred = [
        f"{line.label} is inferred: {line.inferred}" for line in priced.lines if line.inferred
    ]
    wanted = [f"{need.label} ({need.item}): {need.what}" for need in priced.needs]
    all_notes = [*(notes or []), *priced.notes, *inferred, *wanted]
    click.echo(_json(priced, all_notes, more) if as_json else _table(priced, all_notes))
    return NEEDS_AN_AMOUNT if priced.needs else 0


def _json(priced: Priced, notes: list[str], more: dict[str, Any]) -> str:
    lines = [
        {"item": n.item, "label": n.described, "amount": str(n.amount), "source": n.source}
        for n in priced.lines
    ]
    result = {
        "total": None if priced.total is None else str(priced.total),
        "lines": lines,
        "needs": sorted({need.item for need in priced.needs}),
        "notes": notes,
    }
    return json.dumps(result | more, indent=2)


def _table(priced: Priced, notes: list[str]) -> str:
    rows = [
        (dollars(line.amount), line.described + (f" ({line.source})" if line.source else ""))
        for line in priced.lines
    ]
    rows += [("needed", need.label) for need in priced.needs]
    rows.append(("none yet" if priced.total is None else dollars(priced.total), "Total"))
    width = max(len(amount) for amount, _ in rows)
    table = [f"{amount:>{width}}  {label}" for amount, label in rows]
    return "\n".join([*table, *([""] if notes else []), *notes])
