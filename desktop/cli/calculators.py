"""Commands that work out an amount from a tariff, and store nothing."""

from collections.abc import Callable, Iterable, Sequence
from datetime import date
from decimal import Decimal
from typing import Any

import click

from desktop.cli.options import COUNT, DATE, METER, MONEY, NUMBER, TEXT, UNITS, data_option, pair
from desktop.cli.output import json_option, report
from rules.core.choices import CLASSES, REQUEST_KINDS, SERVICES
from rules.core.errors import BadInput
from rules.core.lines import Line, Priced
from rules.core.money import dollars, parse_money, parse_number
from rules.core.text import listed
from rules.tariff.bill import monthly_bill, monthly_charges
from rules.tariff.fees import BUY_IN, EXTENSION
from rules.tariff.quote import Offer, offers, price_quote
from rules.tariff.reading import load_tariff
from rules.tariff.request import Cost, Request
from rules.tariff.terms import Terms, terms_on
from rules.tariff.worksheets import equity_buy_in


def _tariff_options(command: Callable[..., int]) -> Callable[..., int]:
    for option in (
        data_option,
        json_option,
        click.option("--with", "extras", multiple=True, metavar="ITEM[=OPTION]"),
        click.option("--rv-spaces", type=UNITS, default=0, help="On a master meter."),
        click.option("--homes", type=UNITS, default=0, help="On a master meter."),
        click.option("--service", type=click.Choice(list(SERVICES)), default="water"),
        click.option("--meter", type=METER, help="Like 5/8, 1 or 1.5. Default: the standard size."),
        click.option("--area", type=TEXT, default="", metavar="NAME_OR_PWS_ID"),
        click.option("--on", type=DATE, default="today"),
        click.option("--tariff", required=True, metavar="ID_OR_FILE"),
    ):
        command = option(command)
    return command


def _request(terms: Terms, meter: str | None, extras: Sequence[str], **given: Any) -> Request:
    chosen = {item: option for item, _, option in (extra.partition("=") for extra in extras)}
    return Request(meter=meter or terms.policy.standard_meter, chosen=chosen, **given)


@click.command()
@_tariff_options
@click.option("--kind", type=click.Choice(list(REQUEST_KINDS)), default="new-tap")
@click.option("--class", "customer_class", type=click.Choice(list(CLASSES)), default="residential")
@click.option("--age", type=COUNT)
@click.option("--owes-utility", is_flag=True, help="The applicant owes a water or sewer utility.")
@click.option("--good-credit", is_flag=True)
@click.option("--renting", is_flag=True)
@click.option("--monthly-gallons", type=COUNT)
@click.option("--extension-feet", type=NUMBER)
@click.option("--platted", is_flag=True, help="The home is in a platted subdivision.")
@click.option("--cost", "costs", multiple=True, type=pair("ITEM=AMOUNT", "=", str, parse_money))
@click.option("--quantity", "counts", multiple=True, type=pair("ITEM=N", "=", str, parse_number))
@click.option("--without", "declined", multiple=True, metavar="ITEM")
def quote(
    tariff: str,
    on: date,
    as_json: bool,
    renting: bool,
    extension_feet: Decimal | None,
    costs: Sequence[tuple[str, Decimal]],
    counts: Sequence[tuple[str, Decimal]],
    **given: Any,
) -> int:
    """What it costs to start service."""
    terms = terms_on(load_tariff(tariff), on, given["area"])
    request = _request(
        terms,
        tenure="renting" if renting else "buying",
        quantities=dict(counts) | ({EXTENSION: extension_feet} if extension_feet else {}),
        costs=[Cost(item=item, amount=amount) for item, amount in costs],
        **given,
    )
    _refuse_unused(terms, request, offers(terms, request))
    priced = price_quote(terms, request)
    return report(priced, as_json, [priced.why])


@click.command()
@_tariff_options
@click.option("--gallons", type=COUNT, required=True)
def bill(tariff: str, on: date, as_json: bool, gallons: int, **given: Any) -> int:
    """One month's bill."""
    terms = terms_on(load_tariff(tariff), on, given["area"])
    request = _request(terms, **given)
    _refuse_unknown(request.chosen, [charge.key for charge in monthly_charges(terms, request)])
    return report(monthly_bill(terms, request, gallons), as_json)


@click.command("buy-in")
@click.option("--assets", type=MONEY, required=True, help="Total contributions and assets.")
@click.option("--depreciation", type=MONEY, default="0")
@click.option("--debt", type=MONEY, default="0")
@click.option("--developer", type=MONEY, default="0", help="Developer contributions.")
@click.option("--grants", type=MONEY, default="0")
@click.option("--members", type=COUNT, required=True)
@json_option
@data_option
def buy_in(as_json: bool, members: int, **audit: Decimal) -> int:
    """The equity buy-in, from the audit's figures."""
    equity, fee = equity_buy_in(audit | {"members": Decimal(members)})
    line = Line(item=BUY_IN, label=fee.label, amount=fee.value, working=fee.working)
    note = f"{equity.label}: {equity.working} = {dollars(equity.value)}"
    return report(Priced(lines=(line,)), as_json, [note])


def _refuse_unknown(items: Iterable[str], known: Sequence[str]) -> None:
    for item in items:
        if item not in known:
            others = f", only {listed(list(dict.fromkeys(known)))}" if known else ""
            raise BadInput(f"The tariff has no item “{item[:40]}” for this request{others}.")


def _refuse_unused(terms: Terms, request: Request, offered: list[Offer]) -> None:
    """An answer that changes nothing is a mistake, and passing over it would hide a wrong total."""
    fees = [offer.fee.key for offer in offered]
    _refuse_unknown(request.chosen, fees + [c.key for c in monthly_charges(terms, request)])
    _refuse_unknown([*request.quantities, *(cost.item for cost in request.costs)], fees)
    asked = {(offer.fee.key, question.kind) for offer in offered for question in offer.questions}
    free = {o.fee.key for o in offered if isinstance(o.part, Line) and o.part.amount == 0}
    for item in {cost.item for cost in request.costs} - free:
        if not asked & {(item, "cost"), (item, "missing")}:
            raise BadInput(f"The tariff sets the {item} fee, so it takes no --cost.")
    for item in request.quantities.keys() - {EXTENSION}:
        if not asked & {(item, "quantity"), (item, "money")}:
            raise BadInput(f"The {item} fee takes no --quantity.")
    for item, option in request.chosen.items():
        if option and (item, "option") not in asked:
            raise BadInput(f"The {item} fee has no options, so write just --with {item}.")
    for item in set(request.declined) - {o.fee.key for o in offered if not o.included}:
        raise BadInput(f"“{item[:40]}” is not a fee that can be left off this quote.")


COMMANDS = (quote, bill, buy_in)
