"""Today: everything that is waiting or due. Each row opens its record."""

from desktop.applications.unfinished import unfinished_card
from desktop.screen import Routes, Screen, SideBar
from desktop.theme import WIDE, Tone
from desktop.today.opening import open_task
from desktop.widgets.acting import attempt
from desktop.widgets.basics import Button, Label
from desktop.widgets.layout import column, row
from desktop.widgets.table import Column, Table
from office.core.open_office import Office
from office.today.gathering import tasks
from office.today.task import Task
from rules.applications.records import Lead
from rules.core.dates import long_date, short_date
from rules.core.record import new_id


class TodayScreen(Screen):
    manual = "books.md#today"
    place = SideBar.TODAY

    def __init__(self, office: Office, routes: Routes) -> None:
        super().__init__(office, routes)
        self._title = Label("", "title")

        def when(task: Task) -> tuple[str, Tone]:
            today = office.today()
            if task.due_on == today:
                return "Today", "warn"
            late = task.due_on is not None and task.due_on < today
            day = short_date(task.due_on)
            return (f"Late, {day}", "bad") if late else (day, "plain")

        columns: list[Column[Task]] = [
            Column("Due", lambda task: when(task)[0], 136, tone=lambda task: when(task)[1]),
            Column("What", lambda task: task.what, 196),
            Column("About", lambda task: task.who),
            Column("Details", lambda task: " ".join(task.detail.split())),
        ]
        self.table = Table("Today", columns, self._open)
        self._new = Button(
            "New application", lambda: routes.new_application.emit(Lead()), "primary"
        )
        quote = Button("Quote a caller", lambda: routes.caller_quote.emit(new_id()))
        head = row((self._title, 1), quote, self._new)
        column(head, self.banner, *unfinished_card(self), (self.table, 1), margin=WIDE, on=self)
        self.refresh()

    def enter(self) -> None:
        self._new.setFocus()

    def refresh(self) -> None:
        self._title.setText(f"Today, {long_date(self.office.today())}")
        found = tasks(self.office)
        empty = "Nothing is waiting. When a customer comes in, choose New application."
        self.table.load(lambda offset, limit: found[offset : offset + limit], empty)

    def _open(self, task: Task) -> None:
        attempt(lambda: open_task(self, task), self.banner)
