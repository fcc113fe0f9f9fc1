"""Every screen by name. Each is loaded when it is first wanted, which keeps the start quick."""

from importlib import import_module

from desktop.screen import Routes, Screen, SideBar
from office.core.open_office import Office

PLACES: dict[str, str] = {
    SideBar.TODAY: "today.screen.TodayScreen",
    SideBar.APPLICATIONS: "applications.list_screen.ApplicationsScreen",
    SideBar.CUSTOMERS: "customers.list_screen.CustomersScreen",
    SideBar.FIELD_WORK: "field.list_screen.FieldScreen",
    SideBar.MONEY: "money.screen.MoneyScreen",
    SideBar.TARIFF: "tariff.screen.TariffScreen",
    SideBar.SETTINGS: "settings.screen.SettingsScreen",
}
SCREENS = PLACES | {
    "application": "applications.screen.ApplicationScreen",
    "caller_quote": "applications.quoting.caller_screen.CallerQuoteScreen",
    "customer": "customers.page.CustomerPage",
    "job": "field.job_screen.JobScreen",
    "tariff_editor": "tariff.editor.screen.TariffEditor",
}


def screen_class(name: str) -> type[Screen]:
    module, _, kind = SCREENS[name].rpartition(".")
    found: type[Screen] = getattr(import_module(f"desktop.{module}"), kind)
    return found


def make_screen(name: str, office: Office, routes: Routes, *details: object) -> Screen:
    return screen_class(name)(office, routes, *details)
