"""The editor's pages, and the tariff that they add up to."""

from datetime import date

from PySide6.QtCore import QObject

from desktop.tariff.editor import entries
from desktop.tariff.editor.amounts import AmountField, BySizeField, as_plain
from desktop.tariff.editor.rates import RatesForm
from desktop.tariff.editor.service_rules import OptionalRule, RulesForm
from desktop.widgets.basics import Label
from desktop.widgets.choice_fields import ListField
from desktop.widgets.form import Form
from desktop.widgets.layout import Card, Scroll
from desktop.widgets.nested_fields import Entries, Plain
from desktop.widgets.typed_fields import DateField, NumberField, TextField
from office.core.open_office import Office
from rules.core.errors import FieldProblems
from rules.tariff.model import Area, Tariff, Version
from rules.tariff.revising import terms_or_none, whole_version, with_areas, with_version
from rules.tariff.terms import Terms, versions_of

_KINDS = {
    "member-owned": "Member-owned corporation",
    "investor-owned": "Investor-owned utility",
    "district": "District",
}
_AREAS = (
    "Only for a utility with several water systems or rates. Once there is one area, every "
    "application names its area, so list them all. Areas are the same in every version."
)


class Pages(QObject):
    def __init__(self, parent: QObject, office: Office, schedule: str, day: date) -> None:
        """The terms of `day`. If a version starts on it, that version is being corrected."""
        super().__init__(parent)
        self._tariff, self._schedule, self._day = office.tariff, schedule, day
        own = versions_of(self._tariff, schedule)
        self.correcting = next((version for version in own if version.effective == day), None)
        self.form = form = Form(self)
        self._add_fields(office)
        self.pages = {
            "Version": (
                Card(
                    "When, and on whose word",
                    form.row("effective", "adopted_on"),
                    form["adopted_by"],
                    form["title"],
                ),
                Card("The utility", form.row("kind", "county")),
            ),
            "Rates": (
                Card("Water", form["water"]),
                Card("Sewer", form["sewer"]),
                Card("Regulatory assessment", form["assessment"]),
                Card("Meter equivalents", form["equivalents"]),
            ),
            "Fees": (Card("One-time fees", form["fees"]),),
            "Riders": (Card("Riders, surcharges and pass-throughs", form["monthly"]),),
            "Areas": (Card("Areas", Label(_AREAS, "muted"), form["areas"]),),
            "Rules": (Card("Service rules", form["policy"]),),
        }
        self.scrolls = {name: Scroll(*cards) for name, cards in self.pages.items()}
        self._fill()

    def _add_fields(self, office: Office) -> None:
        form = self.form
        form.add("effective", DateField("In force from", office.today, required="Enter the date."))
        form.add("adopted_on", DateField("Adopted on", office.today))
        who = "" if self.correcting else "Say who adopted the change."
        form.add("adopted_by", TextField("Adopted by", example="Board of Directors", required=who))
        form.add("title", TextField("Title (optional)"))
        form.add("kind", ListField("Kind", _KINDS))
        form.add("county", TextField("County"))
        form.add("water", RatesForm("water"))
        form.add("sewer", RatesForm("sewer"))
        percent = {
            "percent": AmountField("Percent", percent=True),
            "source": TextField("Tariff section"),
        }
        form.add("assessment", OptionalRule("It is added to the monthly bill", dict(percent)))
        form.add(
            "equivalents",
            BySizeField(
                "",
                lambda: NumberField("Equivalents", required="Enter the number."),
                "Add an equivalent",
                "How many standard meters each size counts as, for fees that go by it.",
            ),
        )
        schedules = dict.fromkeys([*self._tariff.schedules, self._schedule])
        form.add("fees", Entries(self._fee_form, entries.fee_summary, entries.NEW_FEE, "Add a fee"))
        form.add(
            "monthly",
            Entries(
                lambda: entries.MonthlyForm(self._bill_lines(), office.today),
                entries.monthly_summary,
                entries.NEW_MONTHLY,
                "Add a monthly charge",
            ),
        )
        form.add(
            "areas",
            Entries(
                lambda: entries.AreaForm(schedules),
                entries.area_summary,
                entries.NEW_AREA,
                "Add an area",
            ),
        )
        form.add("policy", RulesForm())

    def _listed(self, name: str) -> list[Plain]:
        return [entry for entry in self.form[name].typed()["entries"] if "key" in entry]

    def _fee_form(self) -> entries.FeeForm:
        fees = self._listed("fees")
        tap_fees = {fee["key"]: fee["label"] for fee in reversed(fees) if "new-tap" in fee["kinds"]}
        return entries.FeeForm(dict(reversed(tap_fees.items())), [fee["key"] for fee in fees])

    def _bill_lines(self) -> dict[str, str]:
        others = {charge["key"]: charge["label"] for charge in self._listed("monthly")}
        return {"base": "The base rate", "gallonage": "The gallonage charge"} | others

    def _fill(self) -> None:
        tariff, version = self._tariff, self.correcting
        terms = terms_or_none(tariff, self._day, self._schedule) or Terms(self._day)
        self.form["effective"].setEnabled(version is not None)
        whole = whole_version(terms, self._schedule).model_dump(mode="json")
        heading = {"effective", "adopted_on", "adopted_by", "title"}
        whole |= version.model_dump(mode="json", include=heading) if version else {}
        areas = [area.model_dump(mode="json") for area in tariff.areas]
        utility = {"kind": tariff.utility.kind, "county": tariff.utility.county}
        self.form.set_values(whole | utility | {"areas": areas})

    def whole(self, *, so_far: bool = False) -> Version:
        """The terms as typed. `so_far` does without the date and who adopted them."""
        problems = self.form.problems()
        if so_far:
            problems = {n: p for n, p in problems.items() if n not in ("effective", "adopted_by")}
        if problems:
            raise FieldProblems(problems)
        typed = {
            name: self.form.get(name) for name in self.form.fields if name in Version.model_fields
        }
        typed["effective"] = typed["effective"] or self._day
        version = self.correcting
        unmoved = version and version.effective == typed["effective"]
        typed |= {
            "schedule": self._schedule,
            "date_inferred": version.date_inferred if version and unmoved else "",
        }
        return Version.model_validate(as_plain(Version, typed))

    def revised(self) -> Tariff:
        """Raises BadInput if the tariff as a whole would be faulty."""
        whole, form = self.whole(), self.form
        utility = self._tariff.utility.but(kind=form.get("kind"), county=form.get("county"))
        areas = [Area.model_validate(area) for area in form.get("areas")]
        tariff = with_areas(self._tariff.but(utility=utility), areas, whole)
        return with_version(tariff, whole, self.correcting)

    def page_of(self, field: str) -> str:
        return next(
            name for name, page in self.scrolls.items() if page.isAncestorOf(self.form[field])
        )
