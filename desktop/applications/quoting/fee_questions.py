"""The questions that a tariff's fees ask: whether each applies, which kind, how many, what cost."""

from collections.abc import Iterable, Sequence
from typing import Any

from PySide6.QtWidgets import QWidget

from desktop.applications.quoting.costs_field import CostsField
from desktop.theme import TIGHT
from desktop.widgets.basics import Label
from desktop.widgets.choice_fields import ListField, TickField
from desktop.widgets.field import Field
from desktop.widgets.form import Form
from desktop.widgets.layout import column
from desktop.widgets.typed_fields import NumberField
from rules.tariff.checks import prices_within
from rules.tariff.fees import Choice, Fee
from rules.tariff.quote import Offer
from rules.tariff.request import Cost, Request

_INDENT = 28


class _FeeBlock(QWidget):
    """The questions of every fee that has one key. Its fields are named `fee:KEY.part`."""

    def __init__(self, form: Form, key: str, fees: Sequence[Fee], titled: bool) -> None:
        super().__init__()
        self._form, self.key, self.name = form, key, f"fee:{key}"
        self._titled = titled
        self.title = Label("", "strong")
        self.add = form.add(f"{self.name}.add", TickField(""))
        self.keep = form.add(f"{self.name}.keep", TickField(""))
        self.keep.set_value(True)
        options = {
            option.key: option.label
            for fee in fees
            for price in prices_within(fee.price)
            if isinstance(price, Choice)
            for option in price.options
        }
        self._every_option = {"": "Choose…"} | options
        self.option = form.add(f"{self.name}.option", ListField("Which kind", self._every_option))
        self.platted = form.add(f"{self.name}.platted", TickField(""))
        self.quantity = form.add(f"{self.name}.quantity", NumberField(""))
        self.costs = form.add(f"{self.name}.costs", CostsField())
        self.asked: tuple[Field, ...] = (self.option, self.platted, self.quantity, self.costs)
        self._indented = column(*self.asked, gap=2 * TIGHT)
        column(self.title, self.add, self.keep, self._indented, gap=TIGHT, on=self)

    def ask(self, offers: Sequence[Offer]) -> None:
        questions = {question.kind: question for offer in offers for question in offer.questions}
        tickable = {offer.fee.charged: offer.fee for offer in offers}
        for tick, fee in (
            (self.add, tickable.get("optional")),
            (self.keep, tickable.get("usually")),
        ):
            tick.set_applies(fee is not None)
            if fee:
                tick.set_caption(fee.label)
                tick.hint.say(fee.note if tick is self.keep or tick.value() else "")
        for field, question in (
            (self.option, questions.get("option")),
            (self.platted, questions.get("platted")),
            (self.quantity, questions.get("quantity") or questions.get("money")),
            (self.costs, questions.get("cost") or questions.get("missing")),
        ):
            field.set_applies(question is not None)
            if question:
                field.set_caption(question.prompt)
        if "option" in questions:
            self.option.set_options({"": "Choose…"} | dict(questions["option"].options))
        self.costs.add_button.setVisible("missing" not in questions)
        ticked = self.add.applies or self.keep.applies
        asking = any(field.applies for field in self.asked)
        self.title.say(offers[0].fee.label if asking and self._titled and not ticked else "")
        self._indented.setContentsMargins(_INDENT if ticked else 0, 0, 0, 0)
        self.setVisible(ticked or asking)

    def fill(self, request: Request) -> None:
        self.add.set_value(request.asks_for(self.key))
        self.keep.set_value(self.key not in request.declined)
        self.option.set_options(self._every_option)
        self.option.set_value(request.chosen.get(self.key, ""))
        self.platted.set_value(request.platted)
        self.quantity.set_value(request.quantities.get(self.key))
        self.costs.set_value([(c.amount, c.description) for c in request.costs_of(self.key)])


class FeeQuestions(QWidget):
    def __init__(self, form: Form, fees: Iterable[Fee], *, titled: bool = True) -> None:
        """`fees` is every fee that might come up, in any area."""
        super().__init__()
        self._form = form
        by_key: dict[str, list[Fee]] = {}
        for fee in fees:
            by_key.setdefault(fee.key, []).append(fee)
        self.blocks = {key: _FeeBlock(form, key, own, titled) for key, own in by_key.items()}
        column(*self.blocks.values(), on=self)
        self.ask([])

    def ask(self, offers: Sequence[Offer]) -> None:
        for key, block in self.blocks.items():
            block.ask([offer for offer in offers if offer.fee.key == key])

    def answers(self) -> dict[str, Any]:
        """The parts of a request that these fields hold. Only those in view count."""
        chosen, quantities, declined, costs, platted = {}, {}, [], [], False
        for key, block in self.blocks.items():
            if block.isHidden():
                continue
            given = self._form.group(block.name)
            if block.keep.applies and not given["keep"]:
                declined.append(key)
            if block.add.applies and not given["add"]:
                continue
            if given["add"] or given["option"]:
                chosen[key] = given["option"]
            if given["quantity"] is not None:
                quantities[key] = given["quantity"]
            costs += [Cost(item=key, amount=a, description=what) for a, what in given["costs"]]
            platted = platted or given["platted"]
        return {
            "chosen": chosen,
            "quantities": quantities,
            "declined": declined,
            "costs": costs,
            "platted": platted,
        }

    def fill(self, request: Request) -> None:
        for block in self.blocks.values():
            block.fill(request)

    def unanswered(self, item: str) -> Field | None:
        asked = self.blocks[item].asked
        empty = [f for f in asked if f.applies and not isinstance(f, TickField) and not f.typed()]
        return next(iter(empty or [f for f in asked if f.applies]), None)
