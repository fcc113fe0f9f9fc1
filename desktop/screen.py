"""What the window asks of a screen, and how one screen opens another."""

from collections.abc import Callable, Sequence
from enum import StrEnum

from PySide6.QtCore import QObject, Signal
from PySide6.QtWidgets import QWidget

from desktop.widgets.acting import attempt
from desktop.widgets.basics import Banner, Command
from office.core.documents import Printout
from office.core.open_office import Office


class SideBar(StrEnum):
    TODAY = "Today"
    APPLICATIONS = "Applications"
    CUSTOMERS = "Customers"
    FIELD_WORK = "Field work"
    MONEY = "Money"
    TARIFF = "Tariff"
    SETTINGS = "Settings"


class Routes(QObject):
    """Screens emit these and the window answers, so no screen imports another."""

    place = Signal(str)  # a SideBar
    application = Signal(str)  # by id, saved or draft
    new_application = Signal(object)  # the Lead to start from
    caller_quote = Signal(str)  # by id
    job = Signal(str)  # a work order, by id
    customer = Signal(str)  # by id
    tariff_editor = Signal(str, object)  # a schedule, and the date of its version
    tariff_versions = Signal()
    water_bills = Signal()  # those to be keyed
    preview = Signal(str, object)  # on whichever screen is now in view: as for `Screen.preview`
    restored = Signal()
    settings_changed = Signal()


class Screen(QWidget):
    place = ""  # the side bar entry that it belongs under

    def __init__(self, office: Office, routes: Routes) -> None:
        super().__init__()
        self.office = office
        self.routes = routes
        self.banner = Banner()

    def enter(self) -> None:
        """Called once it is in view, to put the cursor where work starts."""

    def leave(self) -> bool:
        """Called before it is closed. False if that would lose something typed."""
        return True

    def refresh(self) -> None:
        """Show the records as they now stand."""

    def follow_exchange(self) -> None:
        """Another computer's changes have come. Nothing that is being typed may be lost."""
        self.refresh()

    def preview(
        self,
        title: str,
        printouts: Callable[[], list[Printout]],
        note: str = "",
        offers: Sequence[Command] = (),
    ) -> None:
        from desktop.printing.preview import Preview  # Qt's PDF library is slow to load

        def show() -> None:
            dialog = Preview(self, self.office, title, printouts(), offers)
            dialog.banner.say(note, "good")
            dialog.finished.connect(self.refresh)
            dialog.open()

        if not attempt(show, self.banner) and note:
            self.banner.say(f"{note} It could not be printed yet. {self.banner.message.text()}")
