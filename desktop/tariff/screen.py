"""The tariff: what is in force, every version, what to confirm, and the worksheets."""

from datetime import date
from functools import partial
from typing import ClassVar

from PySide6.QtWidgets import QWidget

from desktop.screen import Routes, Screen, SideBar
from desktop.tariff.dialogs import CompareDialog, ConfirmAmountDialog, NoticeDialog, ScheduleDialog
from desktop.tariff.editor.screen import DRAFT
from desktop.tariff.files import ReplaceDialog, export_tariff
from desktop.tariff.in_force import InForce
from desktop.tariff.worksheets import WorksheetDialog
from desktop.theme import WIDE
from desktop.widgets.acting import attempt
from desktop.widgets.basics import Banner, Button, Command, Label, MenuButton, Pill
from desktop.widgets.choice_fields import ButtonsField
from desktop.widgets.dialog import Confirm
from desktop.widgets.layout import Card, Scroll, clear, column, grid, page_head, row
from desktop.widgets.table import Column, Table
from office.core.drafts import drafts
from office.core.open_office import Office
from office.tariff.editing import save_tariff
from rules.core.dates import short_date
from rules.core.money import figure
from rules.safety.permissions import Permission
from rules.tariff.checks import version_name
from rules.tariff.model import Version
from rules.tariff.revising import without_version
from rules.tariff.terms import versions_of
from rules.tariff.unconfirmed_amounts import UnconfirmedAmount, unconfirmed_amounts
from rules.tariff.worksheets import WORKSHEETS

_VIEWS = {
    "now": "In force",
    "versions": "Versions",
    "confirm": "To confirm",
    "sheets": "Worksheets",
}
_DOUBTS: list[Column[UnconfirmedAmount]] = [
    Column(
        "Status",
        lambda d: "Missing" if d.missing else "Inferred",
        90,
        tone=lambda d: "bad" if d.missing else "warn",
    ),
    Column("What", lambda unconfirmed: unconfirmed.what),
    Column("Taken as", lambda d: "" if d.value is None else figure(d.value), 90, figures=True),
    Column("In the", lambda unconfirmed: unconfirmed.version),
]


class TariffScreen(Screen):
    manual = "tariff.md#when-the-board-changes-a-rate"
    manual_by_view: ClassVar = {
        "confirm": "tariff.md#amounts-to-confirm",
        "sheets": "tariff.md#worksheets",
    }
    place = SideBar.TARIFF

    def __init__(self, office: Office, routes: Routes, view: str = "now") -> None:
        super().__init__(office, routes)
        self.view = ButtonsField("", _VIEWS)
        self.view.set_value(view)
        self._body = column()
        self._may_change = office.may(Permission.CORRECT_THE_TARIFF)
        more = MenuButton("More", self._more)
        change = Button("Change from a date…", self._change, "primary")
        head = page_head(
            row((Label("Tariff", "title"), 1), more, *([change] if self._may_change else [])),
            self.view,
            *(self._unsaved() if self._may_change else ()),
            self.banner,
        )
        column(head, (self._body, 1), gap=0, on=self)
        self.view.changed.connect(self.refresh)
        self.refresh()

    def _unsaved(self) -> list[Banner]:
        banners = []
        for draft in drafts(self.office, DRAFT):
            day, _, schedule = draft.id.partition(" ")
            go_on = partial(self.routes.tariff_editor.emit, schedule, date.fromisoformat(day))
            banners.append(Banner(self))
            banners[-1].say(f"Not saved yet: {draft.title}", "warn", [("Continue", go_on)])
        return banners

    def _more(self) -> list[Command]:
        export: Command = ("Export the tariff file…", partial(attempt, self._export, self.banner))
        if not self._may_change:
            return [export]
        return [
            export,
            ("Import a tariff file…", partial(self._replace, True)),
            ("Start again from a template…", partial(self._replace, False)),
        ]

    def enter(self) -> None:
        self.view.focus()

    def refresh(self) -> None:
        to_confirm = unconfirmed_amounts(self.office.tariff)
        self.view.buttons["confirm"].setText(f"To confirm ({len(to_confirm)})")
        views = {
            "now": partial(InForce, self),
            "versions": self._versions,
            "confirm": partial(self._to_confirm, to_confirm),
            "sheets": self._worksheets,
        }
        clear(self._body)
        self._body.addWidget(views[self.view.value()]())  # type: ignore[operator]

    def _versions(self) -> QWidget:
        tariff, today = self.office.tariff, self.office.today()
        cards = []
        for schedule in tariff.schedules:
            own = versions_of(tariff, schedule)
            started = [version for version in own if version.effective <= today]
            rows = [
                self._version_row(version, version in started[-1:]) for version in reversed(own)
            ]
            cards.append(Card(f"{schedule} rates", grid(["From", "Adopted", "", ""], rows, 1)))
        return Scroll(*cards)

    def _version_row(self, version: Version, in_force: bool) -> list[str | QWidget]:
        ahead = version.effective > self.office.today()
        status = (
            Pill("In force", "good")
            if in_force
            else Pill("To come", "info")
            if ahead
            else Pill("Earlier")
        )
        acts = {"Old beside new": partial(self._compare, version)}
        if self._may_change:
            edit = self.routes.tariff_editor.emit
            acts["Correct"] = partial(edit, version.schedule, version.effective)
        if self._may_change and ahead:
            acts["Remove"] = partial(self._remove, version)
        links = QWidget()
        buttons = [Button(label, act, "link") for label, act in acts.items()]
        for button in buttons:
            button.setAccessibleName(f"{button.text()}: {version_name(version)}")
        row(*buttons, None, on=links)
        facts = (version.title, version.adopted_by, short_date(version.adopted_on))
        return [short_date(version.effective), " · ".join(filter(None, facts)), status, links]

    def _to_confirm(self, found: list[UnconfirmedAmount]) -> QWidget:
        def settle(unconfirmed: UnconfirmedAmount) -> None:
            ConfirmAmountDialog(self, self.office, unconfirmed).start(self.refresh)

        table = Table("To confirm", _DOUBTS, settle if self._may_change else None)
        table.load(lambda offset, limit: found[offset : offset + limit], "Every amount is stated.")
        who = (
            "Check each against your" if self._may_change else "The manager checks each against the"
        )
        advice = (
            f"{who} tariff on paper. An inferred amount is used as it stands, "
            "and a missing one is asked for at the counter."
        )
        page = QWidget()
        column(Label(advice, "muted"), (table, 1), margin=WIDE, on=page)
        return page

    def _worksheets(self) -> QWidget:
        rows: list[list[str | QWidget]] = [
            [Button(sheet.title, partial(self._work, key), "link"), sheet.purpose]
            for key, sheet in WORKSHEETS.items()
        ]
        return Scroll(Card("", grid(["Worksheet", "What it is for"], rows, 1)))

    def _work(self, key: str) -> None:
        WorksheetDialog(self, self.office, key).start(self.routes.tariff_versions.emit)

    def _change(self) -> None:
        dialog = ScheduleDialog(self, self.office)
        dialog.start(lambda: self.routes.tariff_editor.emit(dialog.schedule, dialog.day))

    def _compare(self, version: Version) -> None:
        def write_notice() -> None:
            dialog = NoticeDialog(self, self.office, version)
            dialog.start(
                lambda: self.preview(
                    "Notice of rate change", lambda: list(filter(None, [dialog.printout]))
                )
            )

        CompareDialog(self, self.office, version).start(write_notice)

    def _remove(self, version: Version) -> None:
        def remove() -> None:
            tariff = without_version(self.office.tariff, version, self.office.today())
            save_tariff(self.office, tariff, Permission.REMOVE_A_TARIFF_VERSION)

        text = f"The {version_name(version)} will not come into force."
        Confirm(self, "Remove this version", text, "Remove", remove).start(self.refresh)

    def _export(self) -> None:
        if path := export_tariff(self, self.office):
            self.banner.say(f"Saved as {path.name}.", "good")

    def _replace(self, from_file: bool) -> None:
        def go_on() -> None:
            if dialog.choice.is_template:
                first = self.office.tariff.versions[0]
                self.routes.tariff_editor.emit(first.schedule, first.effective)
            else:
                self.refresh()

        dialog = ReplaceDialog(self, self.office, from_file=from_file)
        dialog.start(go_on)
