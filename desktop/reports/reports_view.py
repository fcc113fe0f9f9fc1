"""Reports for any period: on the screen, as a PDF and as a spreadsheet."""

from collections.abc import Callable
from functools import partial

from PySide6.QtCore import QTimer
from PySide6.QtWidgets import QWidget

from desktop.background import in_background
from desktop.reports.period_fields import LAST_FISCAL_YEAR, add_period, read_period
from desktop.screen import Screen
from desktop.widgets.acting import attempt
from desktop.widgets.basics import Button, Label
from desktop.widgets.choice_fields import ButtonsField, ListField
from desktop.widgets.form import Form
from desktop.widgets.layout import clear, column, row
from desktop.widgets.saving import save_as
from desktop.widgets.table import Column, Table
from office.core.open_office import Office
from office.core.spreadsheets import xlsx_bytes
from office.money.settings import book_settings
from office.reports.catalog import REPORTS, report_printout, report_sheets
from office.reports.full_export import every_record
from rules.core.errors import BadInput
from rules.reports.sheets import Sheet, Value, written
from rules.safety.permissions import Permission

_PAUSE_MS = 250
_MOST_TABS = 3
_SHORT = 12  # characters


def _cell(place: int, values: tuple[Value, ...]) -> str:
    return written(values[place])


def _width(sheet: Sheet, place: int) -> int:
    """A short column takes only what it needs, and the long ones share the rest."""
    texts = (
        sheet.headings[place],
        *(_cell(place, row) for row in (*sheet.rows[:50], *filter(None, [sheet.totals]))),
    )
    longest = max(map(len, texts))
    return 8 * longest + 28 if longest <= _SHORT or sheet.is_figures(place) else 0


class ReportsView(QWidget):
    def __init__(self, screen: Screen) -> None:
        super().__init__()
        self._screen, self._office = screen, screen.office
        self.form = form = Form(self)
        offered = {
            k: r.title
            for k, r in REPORTS.items()
            if self._office.may(r.needs) and (k != "members" or self._office.tariff.member_owned)
        }
        form.add("report", ListField("Report", offered))
        self._sheets: list[Sheet] = []
        self._body, self._tabs = column(), row()
        buttons = (
            Button("Save as a spreadsheet…", self._save),
            Button("Preview and print", self._print, "primary"),
        )
        first_month = book_settings(self._office).fiscal_year_begins
        period = add_period(form, self._office.today, first_month)
        self._period_as_opened = form["first"].typed(), form["last"].typed()
        choosers = row((form["report"], 2), (period, 3))
        everything = Button("Export everything…", self._save_everything)
        column(
            choosers,
            self._tabs,
            (self._body, 1),
            row(
                *([everything] if self._office.may(Permission.EXPORT_EVERY_RECORD) else []),
                None,
                *buttons,
            ),
            on=self,
        )
        typing = QTimer(self, singleShot=True, interval=_PAUSE_MS)
        typing.timeout.connect(self._work_out)
        for name in ("first", "last"):
            form[name].changed.connect(typing.start)
        form["report"].changed.connect(self._offer_the_fiscal_year)
        for name in ("report", "usual"):
            form[name].changed.connect(self._work_out)
        self._work_out()

    def _offer_the_fiscal_year(self) -> None:
        """A period that somebody chose is left alone."""
        form, opened = self.form, self._period_as_opened
        typed = form["first"].typed(), form["last"].typed()
        if REPORTS[form.get("report")].for_a_fiscal_year and typed == opened:
            form["usual"].set_value(LAST_FISCAL_YEAR)

    def _work_out(self) -> None:
        key = self.form.get("report")
        self.form.set_applies(not REPORTS[key].on_a_day, "first", "usual")
        self.form["last"].set_caption("On" if REPORTS[key].on_a_day else "Through")
        clear(self._tabs)
        clear(self._body)
        try:
            self._sheets = report_sheets(self._office, key, read_period(self.form))
        except BadInput as error:
            self._body.addWidget(Label(str(error), "muted"))
            return
        if len(self._sheets) > 1:
            titles = {n: sheet.title for n, sheet in enumerate(self._sheets)}
            few = len(titles) <= _MOST_TABS
            tabs = ButtonsField("", titles) if few else ListField("Page", titles)
            tabs.changed.connect(lambda: self._show(self._sheets[tabs.value()]))
            self._tabs.addWidget(tabs)
        self._show(self._sheets[0])

    def _show(self, sheet: Sheet) -> None:
        clear(self._body)
        columns: list[Column[tuple[Value, ...]]] = [
            Column(heading, partial(_cell, n), _width(sheet, n), sheet.is_figures(n))
            for n, heading in enumerate(sheet.headings)
        ]
        rows = [*sheet.rows, *([sheet.totals] if sheet.totals else [])]
        table = Table(sheet.title, columns, None)
        table.model.total = sheet.totals
        table.load(lambda offset, limit: rows[offset : offset + limit], "Nothing in this period.")
        self._body.addWidget(table)

    def _print(self) -> None:
        def start() -> None:
            key, period, screen = self.form.get("report"), read_period(self.form), self._screen
            in_background(
                screen,
                "Making the report",
                lambda office: report_printout(office, key, period),
                lambda printout: screen.preview(printout.title, lambda: [printout]),
            )

        attempt(start, self._screen.banner, self.form)

    def _save(self) -> None:
        def start() -> None:
            key, period = self.form.get("report"), read_period(self.form)
            title = f"{REPORTS[key].title} {period.last}"
            self._save_sheets(title, lambda office: report_sheets(office, key, period))

        attempt(start, self._screen.banner, self.form)

    def _save_everything(self) -> None:
        self._save_sheets(f"All records {self._office.today()}", every_record)

    def _save_sheets(self, title: str, sheets: Callable[[Office], list[Sheet]]) -> None:
        screen = self._screen

        def save(data: bytes) -> None:
            if path := save_as(screen, title, "Spreadsheet", "xlsx", data):
                screen.banner.say(f"Saved as {path.name}.", "good")

        in_background(
            screen, "Making the spreadsheet", lambda office: xlsx_bytes(sheets(office)), save
        )
