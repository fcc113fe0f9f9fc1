"""A tariff's figure, and how sure we are of it."""

from decimal import Decimal
from typing import Annotated, Any, Self

from pydantic import (
    AfterValidator,
    BeforeValidator,
    Field,
    SerializerFunctionWrapHandler,
    model_serializer,
    model_validator,
)

from rules.core.meter_size import MeterSize, parse_meter_size
from rules.core.model import Frozen
from rules.core.money import LARGEST_AMOUNT, refuse_float
from rules.core.text import Note

Number = Annotated[
    Decimal,
    BeforeValidator(refuse_float),
    Field(ge=-LARGEST_AMOUNT, le=LARGEST_AMOUNT, decimal_places=6),
]
Key = Annotated[str, Field(pattern=r"^[a-z0-9]+(-[a-z0-9]+)*$", max_length=60)]


class SignedAmount(Frozen):
    """Stated (a bare number), inferred (a number and the reason) or missing (the reason)."""

    value: Number | None = None
    inferred: Note = ""
    missing: Note = ""

    @model_validator(mode="before")
    @classmethod
    def _from_bare_number(cls, given: Any) -> Any:
        return given if isinstance(given, dict | SignedAmount) else {"value": given}

    @model_validator(mode="after")
    def _is_one_of_three(self) -> Self:
        if (self.value is None) != bool(self.missing) or (self.missing and self.inferred):
            raise ValueError("give either a value, or the reason that it is missing")
        return self

    @model_serializer(mode="wrap")
    def _to_bare_number(self, as_table: SerializerFunctionWrapHandler) -> Any:
        table = as_table(self)
        return table if self.inferred or self.missing else table["value"]


def _not_negative(amount: SignedAmount) -> SignedAmount:
    if amount.value is not None and amount.value < 0:
        raise ValueError("cannot be less than zero")
    return amount


def _each_size_once(table: Any) -> Any:
    if isinstance(table, dict):
        sizes = [parse_meter_size(str(size)) for size in table]
        if twice := [size for size in sizes if sizes.count(size) > 1]:
            raise ValueError(f"the {twice[0]} meter is listed twice")
    return table


EACH_SIZE_ONCE = BeforeValidator(_each_size_once)
Amount = Annotated[SignedAmount, AfterValidator(_not_negative)]
BySize = Annotated[dict[MeterSize, Amount], EACH_SIZE_ONCE, Field(min_length=1)]
