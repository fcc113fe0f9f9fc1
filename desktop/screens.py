"""Every screen by name. Each is loaded when it is first wanted, which keeps the start quick."""

from importlib import import_module

from desktop.screen import Routes, Screen
from office.desk import Office

PLACES = {  # on the side bar
    "Today": "today_screen.TodayScreen",
    "Applications": "application.list_screen.ApplicationsScreen",
    "Customers": "customers.list_screen.CustomersScreen",
    "Field work": "field.list_screen.FieldScreen",
    "Money": "money.screen.MoneyScreen",
    "Tariff": "tariff.screen.TariffScreen",
    "Settings": "settings.screen.SettingsScreen",
}
SCREENS = PLACES | {
    "application": "application.screen.ApplicationScreen",
    "caller_quote": "quoting.caller_screen.CallerQuoteScreen",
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
