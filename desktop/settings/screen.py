"""Settings: the letterhead, the forms' wording, and how the window looks."""

from calendar import month_name
from collections.abc import Callable
from functools import partial

from PySide6.QtWidgets import QWidget

from desktop.field.settings_dialogs import ChecklistDialog, HolidaysDialog, LimitsDialog
from desktop.preferences import appearance, preferences
from desktop.safety.history_dialog import HistoryDialog
from desktop.safety.settings_cards import backups_card, people_card
from desktop.safety.wrong_date_dialog import WrongDateDialog
from desktop.screen import Routes, Screen, SideBar
from desktop.settings.dialogs import LetterheadDialog, WordingDialog
from desktop.stations.computers import computers_card
from desktop.theme import apply_theme
from desktop.widgets.acting import attempt
from desktop.widgets.basics import Button, Label, link_about
from desktop.widgets.choice_fields import ButtonsField, ListField
from desktop.widgets.layout import Card, Scroll, add, clear, column, grid, page_head, row
from office.core.open_office import Office, check_records
from office.core.settings import next_receipt_number, own_wording, set_drought_stage
from office.money.settings import book_settings
from office.reports.fiscal_year import set_fiscal_year
from office.safety.history import settings_history
from rules.core.wording import WORDINGS
from rules.safety.permissions import Permission
from rules.tariff.policy import HIGHEST_DROUGHT_STAGE


class SettingsScreen(Screen):
    manual = "counter.md#settings"
    place = SideBar.SETTINGS

    def __init__(self, office: Office, routes: Routes) -> None:
        super().__init__(office, routes)
        self._page = Scroll()
        history = Button("History", partial(attempt, self._history, self.banner))
        everything = Button("Office history", partial(attempt, self._office_history, self.banner))
        buttons = [history, everything] if office.may(Permission.SEE_SETTINGS_HISTORY) else []
        head = page_head(row((Label("Settings", "title"), 1), *buttons), self.banner)
        column(head, self._page, gap=0, on=self)
        self.refresh()

    def refresh(self) -> None:
        clear(self._page.body)
        add(self._page.body, backups_card(self), computers_card(self), people_card(self))
        cards = {
            Permission.CHANGE_THE_LETTERHEAD: self._letterhead,
            Permission.SET_UP: self._fiscal_year,
            Permission.SET_THE_DROUGHT_STAGE: self._drought,
            Permission.CHANGE_FIELD_SETTINGS: self._field_work,
            Permission.CHANGE_WORDING: self._wording,
        }
        add(self._page.body, *(card() for action, card in cards.items() if self.office.may(action)))
        add(self._page.body, self._computer())

    def _history(self) -> None:
        HistoryDialog(self, settings_history(self.office)).start()

    def _office_history(self) -> None:
        HistoryDialog(self).start()

    def _fiscal_year(self) -> Card:
        month = ListField("It begins in", {n: month_name[n] for n in range(1, 13)})
        month.set_value(book_settings(self.office).fiscal_year_begins)

        def save() -> None:
            if not attempt(lambda: set_fiscal_year(self.office, month.value()), self.banner):
                self.refresh()

        month.changed.connect(save)
        use = Label("Reports offer this fiscal year and the last as periods.", "muted")
        return Card("Fiscal year", row(month, None), use)

    def _letterhead(self) -> Card:
        profile = self.office.profile
        lines = (
            profile.name,
            str(profile.address),
            " · ".join(filter(None, (profile.phone, profile.email))),
            f"PWS ID {profile.pws_id}" if profile.pws_id else "",
            f"The next receipt is {next_receipt_number(self.office)}.",
        )
        change = Button("Change…", lambda: LetterheadDialog(self, self.office).start(self._changed))
        change.setAccessibleName("Change the letterhead")
        return Card(
            "Letterhead", row((Label("\n".join(filter(None, lines))), 1), column(change, None))
        )

    def _changed(self) -> None:
        self.refresh()
        self.routes.settings_changed.emit()

    def _drought(self) -> Card:
        stages = {n: str(n or "None") for n in range(HIGHEST_DROUGHT_STAGE + 1)}
        stage = ButtonsField("Stage in force", stages)
        stage.set_value(self.office.profile.drought_stage)

        def save() -> None:
            if not attempt(lambda: set_drought_stage(self.office, stage.value()), self.banner):
                self.refresh()

        stage.changed.connect(save)
        rule = self.office.policy().drought
        effect = (
            f"suspends approvals from stage {rule.from_stage}"
            if rule
            else "does not suspend approvals"
        )
        return Card("Drought", stage, Label(f"Your tariff {effect}.", "muted"))

    def _field_work(self) -> Card:
        def opener(
            dialog: type[HolidaysDialog | ChecklistDialog | LimitsDialog],
        ) -> Callable[[], None]:
            return lambda: dialog(self, self.office).start()

        dialogs = {
            "Holidays…": opener(HolidaysDialog),
            "Inspection items…": opener(ChecklistDialog),
            "Test limits…": opener(LimitsDialog),
        }
        buttons = row(*(Button(label, act) for label, act in dialogs.items()), None)
        advice = (
            "Tapbook’s inspection certificate and backflow report are not the state’s forms. Get "
            "TCEQ’s approval before you use them in place of TCEQ-20699 and TCEQ-20700, or record "
            "and attach the state’s form."
        )
        return Card("Field work", buttons, Label(advice, "muted"))

    def _wording(self) -> Card:
        own = own_wording(self.office)
        rows: list[list[str | QWidget]] = []
        for key, title in WORDINGS.items():
            edit = link_about("Edit", title, partial(self._edit_wording, key))
            rows.append([title, "Your own" if key in own else "Tapbook’s", edit])
        advice = "Replace Tapbook’s wording with the text that your board or the PUC approved."
        return Card(
            "Wording of the forms", Label(advice, "muted"), grid(["Form", "Wording", ""], rows)
        )

    def _edit_wording(self, key: str) -> None:
        WordingDialog(self, self.office, key).start(self.refresh)

    def _computer(self) -> Card:
        folder = self.office.folder
        looks = ButtonsField(
            "Appearance", {"system": "Automatic", "light": "Light", "dark": "Dark"}
        )
        looks.set_value(appearance(folder))

        def change_looks() -> None:
            preferences(folder).setValue("appearance", looks.value())
            apply_theme(looks.value())

        looks.changed.connect(change_looks)
        check = Button("Check the records", lambda: attempt(self._check, self.banner))
        where = Label(f"The records are in {folder}", "muted")
        buttons = [check]
        if self.office.may(Permission.PUT_A_DATE_RIGHT) and not self.office.in_the_field:
            buttons.insert(0, Button("Put a wrong date right…", self._put_a_date_right))
        return Card("This computer", looks, where, row(*buttons, None))

    def _put_a_date_right(self) -> None:
        WrongDateDialog(self, self.office, self.office.store.station).start(self.refresh)

    def _check(self) -> None:
        problems = check_records(self.office)
        sound = "The records, their history and the books are sound."
        self.banner.say("\n".join(problems[:5]) or sound, "bad" if problems else "good")
