"""The tariff as a whole: the utility, its areas, and its dated versions."""

from datetime import date
from typing import Annotated, Literal

from pydantic import Field

from rules.core.choices import Supply
from rules.core.contact import Address, Email, Phone, PwsId
from rules.core.meter_size import MeterSize
from rules.core.model import Frozen
from rules.core.text import Note, Text
from rules.tariff.amount import EACH_SIZE_ONCE, Key, Number
from rules.tariff.fees import Fee, LabelText
from rules.tariff.policy import Policy
from rules.tariff.rates import Assessment, MonthlyCharge, RateTable

FORMAT = 1
GENERAL = "General"

Equivalents = Annotated[dict[MeterSize, Annotated[Number, Field(gt=0)]], EACH_SIZE_ONCE]


class Utility(Frozen):
    name: LabelText
    kind: Literal["member-owned", "investor-owned", "district"]
    address: Address = Field(default_factory=Address)
    phone: Phone = ""
    email: Email = ""
    county: Text = ""
    pws_id: PwsId = ""


class EarlierSchedule(Frozen):
    before: date
    schedule: LabelText


class Area(Frozen):
    """A water system, or the part of one whose rates or sewer service differ from the rest."""

    name: LabelText
    pws_id: PwsId = ""
    county: Text = ""
    subdivisions: tuple[LabelText, ...] = ()
    schedule: LabelText = GENERAL
    water: bool = True
    sewer: bool = False
    note: Note = ""
    earlier: tuple[EarlierSchedule, ...] = ()

    def schedule_for(self, day: date) -> str:
        ahead = sorted((e for e in self.earlier if day < e.before), key=lambda e: e.before)
        return ahead[0].schedule if ahead else self.schedule


class Version(Frozen):
    """What changes in one rate schedule from one date. What it leaves out stays as it was.

    Fees and monthly charges replace all earlier ones with the same key. A table given as
    "general" returns an area's schedule to the general rates, and "none" ends that service.
    """

    effective: date
    schedule: LabelText = GENERAL
    title: Text = ""
    adopted_by: Text = ""
    adopted_on: date | None = None
    date_inferred: Note = ""
    equivalents: Equivalents | None = None
    water: RateTable | Literal["general", "none"] | None = None
    sewer: RateTable | Literal["general", "none"] | None = None
    assessment: Assessment | None = None
    policy: Policy | None = None
    drop_fees: tuple[Key, ...] = ()
    drop_monthly: tuple[Key, ...] = ()
    monthly: tuple[MonthlyCharge, ...] = ()
    fees: tuple[Fee, ...] = ()


class Tariff(Frozen):
    format: Literal[1]
    id: Key
    utility: Utility
    areas: tuple[Area, ...] = ()
    versions: tuple[Version, ...] = Field(min_length=1)

    @property
    def member_owned(self) -> bool:
        return self.utility.kind == "member-owned"

    def tables(self, supply: Supply) -> list[RateTable]:
        given = (version.water if supply == "water" else version.sewer for version in self.versions)
        return [table for table in given if isinstance(table, RateTable)]

    @property
    def has_sewer(self) -> bool:
        return bool(self.tables("sewer"))

    @property
    def schedules(self) -> list[str]:
        return list(dict.fromkeys([GENERAL, *(version.schedule for version in self.versions)]))
