"""The main window. It only holds the screens."""

from collections.abc import Callable
from functools import partial
from typing import TYPE_CHECKING, cast

from PySide6.QtCore import QSize, QTimer, Signal
from PySide6.QtGui import QCloseEvent, QKeySequence, QResizeEvent, QShortcut
from PySide6.QtWidgets import QApplication, QMainWindow, QStackedWidget, QWidget

from desktop.manual.key import HelpKey
from desktop.safety.date_notice import DateNotice
from desktop.safety.lock import Lock
from desktop.screen import Routes, Screen, SideBar
from desktop.screens import PLACES, make_screen, screen_class
from desktop.search_box import SearchBox
from desktop.stations.exchange_button import ExchangeButton
from desktop.theme import GAP, TIGHT
from desktop.widgets.acting import attempt
from desktop.widgets.basics import Button, Label, Pill, frame
from desktop.widgets.dialog import Confirm
from desktop.widgets.keeping_place import keeping_place
from desktop.widgets.layout import Scroll, column, row
from desktop.widgets.tab_order import tab_to_next
from office.core.open_office import Office
from office.core.roster import stations
from rules.applications.records import Lead
from rules.core.errors import BadInput, StorageError
from rules.core.record import new_id
from rules.safety.permissions import Permission

if TYPE_CHECKING:
    from desktop.customers.list_screen import CustomersScreen

_DOUBLE_CLICK_MS = 250
_SMALLEST = QSize(880, 420)  # fits a 1366x768 laptop at 150%
_SHORT = 600
_LOOK_AT_THE_DATE_MS = 20_000  # not one timer set for midnight, which a sleeping PC would miss


class Window(QMainWindow):
    leaves_sample = Signal()

    def __init__(self, office: Office, *, scratch: bool = False) -> None:
        """`scratch` records are thrown away when the window closes."""
        super().__init__()
        self.office = office
        self.routes = routes = Routes(self)
        self._stack = QStackedWidget()
        self._results: CustomersScreen | None = None
        self._may_lose_typing = False
        self.search = SearchBox()
        self.places = {name: Button(name, partial(self.go, name), "place") for name in PLACES}
        self._utility = Label("", "muted")
        self.lock = Lock(self, office)
        self.lock.opened.connect(self._signed_in)
        self._lock_button = Button("Lock", self.lock.lock, "place")
        self.exchange = ExchangeButton(office)
        self.exchange.arrived.connect(self._follow_exchange)
        self._date_notice = DateNotice(office)
        self._date_notice.answered.connect(self._follow_exchange)
        self._lay_out(scratch)
        routes.place.connect(self.go)
        routes.application.connect(partial(self._open, "application"))
        routes.new_application.connect(lambda lead: self._open("application", new_id(), lead))
        routes.caller_quote.connect(partial(self._open, "caller_quote"))
        routes.job.connect(partial(self._open, "job"))
        routes.customer.connect(partial(self._open, "customer"))
        routes.tariff_editor.connect(partial(self._open, "tariff_editor"))
        routes.tariff_versions.connect(lambda: self._open(SideBar.TARIFF, "versions"))
        routes.water_bills.connect(lambda: self._open(SideBar.MONEY, "bills"))
        routes.preview.connect(lambda title, printouts: self.current.preview(title, printouts))
        routes.settings_changed.connect(self._settings_changed)
        self.search.entered.connect(self._ready_results)
        self.search.textEdited.connect(self._search)
        self.search.moved.connect(self._move_in_results)
        self.search.returnPressed.connect(self._open_result)
        self.search.escaped.connect(self._end_search)
        QShortcut(QKeySequence("Ctrl+K"), self, self.search.begin)
        QShortcut(QKeySequence.StandardKey.New, self, lambda: routes.new_application.emit(Lead()))
        HelpKey(self, self._help)
        self._day = office.today()
        self.calendar_timer = QTimer(self, interval=_LOOK_AT_THE_DATE_MS)
        self.calendar_timer.timeout.connect(self._follow_the_date)
        self.calendar_timer.start()
        routes.restored.connect(self._start_again)
        self._show(Screen(office, routes))
        self.setMinimumSize(_SMALLEST)
        self.resize(self.screen().availableSize().boundedTo(QSize(1280, 860)) - QSize(8, 40))
        self._start_again()

    def _lay_out(self, scratch: bool) -> None:
        side = frame("side")
        side.setFixedWidth(150)
        self._brand = Label("Tapbook", "title")
        self._brand.setContentsMargins(GAP, GAP, GAP, GAP)
        self._utility.setContentsMargins(TIGHT, TIGHT, TIGHT, TIGHT)
        column(
            self._brand,
            (Scroll(*self.places.values(), margin=0, gap=TIGHT // 2), 1),
            self.exchange,
            self._utility,
            Button("Help (F1)", self._help, "place"),
            self._lock_button,
            gap=TIGHT,
            margin=GAP,
            on=side,
        )
        for number, button in enumerate(self.places.values(), 1):
            button.setCheckable(True)
            button.setToolTip(keys := f"Ctrl+{number}")
            QShortcut(QKeySequence(keys), button, button.click)
        self._bar = bar = frame("bar")
        top = row((self.search, 1), margin=GAP, on=bar)
        if self.office.profile.sample:
            top.addWidget(
                Pill("Sample records" + (": nothing here is kept" if scratch else ""), "warn")
            )
        if scratch:
            top.addWidget(Button("Leave the sample", self.leaves_sample.emit, "link"))
        body = QWidget()
        row(side, (column(bar, self._date_notice, (self._stack, 1), gap=0), 1), gap=0, on=body)
        self.setCentralWidget(body)

    def _start_again(self) -> None:
        """At the start, and after a restore, which may have brought other people with it."""
        self._show_utility()
        if self.office.needs_sign_in and not self.office.signed_in:
            QTimer.singleShot(0, self, self.lock.lock)
        else:
            self._signed_in(False)

    def _settings_changed(self) -> None:
        self.lock.restart()
        self._follow_settings()

    def _follow_settings(self) -> None:
        self._show_utility()
        if not self.office.signed_in:  # their sign-in was taken away
            self.lock.lock()

    def _follow_the_date(self) -> None:
        """A dialog is left alone until it closes, since the screen behind it may be made anew."""
        if self.office.today() != self._day and not QApplication.activeModalWidget():
            self._day = self.office.today()
            self._follow_exchange()
            self._ask_about_the_date()

    def _ask_about_the_date(self) -> None:
        if not self.lock.is_locked:
            self._date_notice.ask()

    def _follow_exchange(self) -> None:
        self._follow_settings()
        if not self.lock.is_locked:
            for screen in map(self._stack.widget, range(self._stack.count())):
                if isinstance(screen, Screen):
                    try:
                        with keeping_place(screen):
                            screen.follow_exchange()
                    except (BadInput, StorageError) as error:
                        screen.banner.say(str(error))

    def _signed_in(self, as_before: bool) -> None:
        self.lock.restart()
        self._show_utility()
        if as_before:
            self._follow_exchange()
        else:
            for screen in self._stack.findChildren(Screen):
                screen.leave()
            first = (
                SideBar.TODAY if self.office.may(Permission.SEE_THE_BOOKS) else SideBar.FIELD_WORK
            )
            self._show(make_screen(first, self.office, self.routes))
        if self._date_notice.refresh():
            QTimer.singleShot(0, self, self._ask_about_the_date)  # once the window is in view

    def _show_utility(self) -> None:
        name, person = self.office.profile.name, self.office.signed_in
        self._utility.setText(
            "\n".join(filter(None, (name[:80], person.name[:40] if person else "")))
        )
        letter = f", computer {self.office.store.station}" if stations(self.office) else ""
        self.setWindowTitle(f"Tapbook – {name}{letter}")
        self._lock_button.setVisible(person is not None)
        self.exchange.refresh()
        at_the_counter = self.office.may(Permission.SEE_THE_BOOKS)
        self._bar.setVisible(at_the_counter or self.office.profile.sample)
        self.search.setVisible(at_the_counter)
        for place, button in self.places.items():
            button.setVisible(at_the_counter or place in (SideBar.FIELD_WORK, SideBar.SETTINGS))

    @property
    def current(self) -> Screen:
        screen = self._stack.currentWidget()
        assert isinstance(screen, Screen)
        return screen

    def go(self, place: str) -> None:
        self._open(place)

    def _open(self, name: str, *details: object) -> None:
        self._leaving(
            lambda: attempt(
                lambda: self._show(make_screen(name, self.office, self.routes, *details)),
                self.current.banner,
            )
        )
        self._mark_place()

    def _leaving(self, then: Callable[[], object]) -> None:
        """Go on once what was typed is saved, or the clerk has agreed to lose it."""
        first = self._stack.widget(0)
        if not isinstance(first, Screen) or first.leave():
            then()
        else:
            text = "What you typed could not be saved. If you leave now, it will be lost."
            Confirm(self, "Leave without saving", text, "Leave anyway", lambda: None).start(then)

    def _show(self, screen: Screen) -> None:
        self.search.clear()
        self._results = None
        while old := self._stack.widget(0):
            self._stack.removeWidget(old)
            old.deleteLater()
        self._stack.addWidget(screen)
        self._mark_place()
        screen.enter()
        # The second half of a double click must not land on the screen that the first half opened.
        shield = QWidget(self._stack)
        shield.resize(self._stack.size())
        shield.show()
        QTimer.singleShot(_DOUBLE_CLICK_MS, shield, shield.deleteLater)

    def _help(self) -> None:
        from desktop.manual.viewer import open_manual

        open_manual(self, self.current)

    def _mark_place(self) -> None:
        for name, button in self.places.items():
            button.setChecked(name == self.current.place)

    def _search(self, typed: str) -> None:
        """The results lie over the screen at work, which is still there when the box is cleared."""
        if not typed.strip():
            self._stack.setCurrentIndex(0)
        else:
            results = self._ready_results()
            results.search(typed)
            self._stack.setCurrentWidget(results)
        self._mark_place()

    def _ready_results(self) -> "CustomersScreen":
        """Made as the cursor enters the box, so that the first letter does not wait for it."""
        if self._results is None:
            self._results = cast(
                "CustomersScreen", make_screen(SideBar.CUSTOMERS, self.office, self.routes)
            )
            self._stack.addWidget(self._results)
            self._results.ensurePolished()
        return self._results

    def _customers_in_view(self) -> "CustomersScreen | None":
        is_list = isinstance(self.current, screen_class(SideBar.CUSTOMERS))
        return cast("CustomersScreen", self.current) if is_list else None

    def _move_in_results(self, rows: int) -> None:
        if customers := self._customers_in_view():
            customers.move_selection(rows)

    def _open_result(self) -> None:
        if customers := self._customers_in_view():
            customers.open_selected()

    def _end_search(self) -> None:
        self.search.clear()
        self._search("")
        self.current.enter()

    def focusNextPrevChild(self, next: bool) -> bool:
        return tab_to_next(self, next)

    def resizeEvent(self, event: QResizeEvent) -> None:
        """A short window leaves to its title bar the names that the side bar repeats."""
        for name in (self._brand, self._utility):
            name.setVisible(event.size().height() >= _SHORT)

    def closeEvent(self, event: QCloseEvent) -> None:
        def close_anyway() -> None:
            self._may_lose_typing = True
            QTimer.singleShot(0, self, self.close)

        first = self._stack.widget(0)
        if not self._may_lose_typing and isinstance(first, Screen) and not first.leave():
            event.ignore()
            self._leaving(close_anyway)
        else:
            self.exchange.finish()
