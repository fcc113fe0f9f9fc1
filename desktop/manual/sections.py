"""Which section of the manual explains each screen and dialog."""

from PySide6.QtWidgets import QWidget

from desktop.field.job_screen import JobScreen
from desktop.manual.pages import Section, section_at
from desktop.widgets.choice_fields import ButtonsField

# A package, module or class under `desktop`, or a class and what it shows. The longest match wins.
SECTIONS = {
    "application": "counter.md#take-an-application",
    "application.dialogs": "counter.md#approve-withdraw-or-refuse",
    "application.dialogs.PapersDialog": "counter.md#signatures-and-scans",
    "application.dialogs.SigningDialog": "counter.md#signatures-and-scans",
    "customers": "counter.md#find-a-customer",
    "customers.account_forms": "books.md#deposits-and-memberships",
    "customers.dialogs.ScanDialog": "counter.md#signatures-and-scans",
    "customers.exporting": "import-export.md#export",
    "customers.importing": "import-export.md#import",
    "field": "field-work.md#jobs",
    "field.bills_dialog": "field-work.md#meter-tests",
    "field.job_screen.JobScreen.backflow-test": "field-work.md#backflow-assemblies",
    "field.job_screen.JobScreen.inspection": "field-work.md#inspections",
    "field.job_screen.JobScreen.meter-test": "field-work.md#meter-tests",
    "field.list_screen.FieldScreen.backflow": "field-work.md#backflow-assemblies",
    "field.list_screen.FieldScreen.people": "field-work.md",
    "field.record_dialogs": "field-work.md#backflow-assemblies",
    "field.record_dialogs.BreachDialog": "field-work.md#inspections",
    "field.record_dialogs.WorkerDialog": "field-work.md",
    "field.work": "field-work.md#signing-and-correcting",
    "history_dialog": "safety.md#history",
    "money": "books.md#close-the-day",
    "money.charge_dialog": "counter.md#other-charges",
    "money.journal_dialog": "books.md#quickbooks",
    "money.journal_dialog.InterestDialog": "books.md#deposits-and-memberships",
    "money.leak_dialog": "counter.md#other-charges",
    "money.payment_dialog": "counter.md#payments",
    "money.refund_dialog": "books.md#deposits-and-memberships",
    "money.screen.MoneyScreen.receipts": "books.md#corrections",
    "money.screen.MoneyScreen.reports": "books.md#reports",
    "money.void_dialog": "books.md#corrections",
    "people": "safety.md#signing-in",
    "printing": "counter.md#printing",
    "quoting": "counter.md#quotes",
    "settings": "counter.md#settings",
    "settings.field_dialogs": "field-work.md",
    "settings.field_dialogs.LimitsDialog": "field-work.md#where-the-limits-come-from",
    "settings.first_run": "counter.md#the-first-start",
    "settings.restore_dialog": "safety.md#restoring",
    "stations": "computers.md#adding-one",
    "stations.exchange_dialog": "computers.md#exchanging",
    "stations.settling": "computers.md#what-today-may-show-afterwards",
    "tariff": "tariff.md#when-the-board-changes-a-rate",
    "tariff.dialogs.DoubtDialog": "tariff.md#amounts-to-confirm",
    "tariff.editor": "tariff.md#enter-it-the-first-time",
    "tariff.files": "tariff.md#the-file",
    "tariff.screen.TariffScreen.doubts": "tariff.md#amounts-to-confirm",
    "tariff.screen.TariffScreen.sheets": "tariff.md#worksheets",
    "tariff.worksheets": "tariff.md#worksheets",
    "today_screen": "books.md#today",
}


def section_of(kind: type, showing: str = "") -> Section | None:
    name = f"{kind.__module__}.{kind.__name__}.{showing}".removeprefix("desktop.")
    while name and name not in SECTIONS:
        name = name.rpartition(".")[0]
    return section_at(SECTIONS[name]) if name else None


def section_for(widget: QWidget) -> Section | None:
    """None for something of general use, such as a request to confirm."""
    if isinstance(widget, JobScreen):
        return section_of(JobScreen, widget.job.order.kind)
    tabs = getattr(widget, "view", None)
    return section_of(type(widget), tabs.value() if isinstance(tabs, ButtonsField) else "")
