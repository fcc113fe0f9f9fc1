"""Short ways to keep the books from the window."""

import csv
from decimal import Decimal


def customer_page(clerk, office, file):
    clerk.open(office).window.routes.customer.emit(file.account.customer_id)


def money(clerk, view="Drawer"):
    clerk.press("Money")
    clerk.press(view)


def count_and_close(clerk, cash, why=""):
    """With no change fund. Returns the words of the cash report and of the slip."""
    money(clerk)
    clerk.press("Count and close…")
    clerk.type("Coins, or all the cash as one sum", cash)
    clerk.type("Change fund that stays in the drawer", "0")
    if why:
        clerk.type("Why it is over or short", why)
    clerk.press(clerk.front.go.text())
    return parted(clerk.saved_pdf())


def parted(papers):
    report, _, slip = papers.partition("Bank deposit slip")
    return report, slip


def start_export(clerk, path, first="1/1/26", last="12/31/27"):
    clerk.press("Money")
    clerk.press("Export for QuickBooks…")
    clerk.press("Online (CSV)")
    clerk.fill({"From": first, "Through": last})
    clerk.will_pick(path)


def exported(clerk, path, **period):
    start_export(clerk, path, **period)
    clerk.press("Save the file…")
    return journal_rows(path)


def journal_rows(path):
    """Each line's number, date, account, words and debit."""
    with path.open(encoding="utf-8-sig", newline="") as file:
        rows = list(csv.reader(file))[1:]
    return [(*row[:4], Decimal(row[4] or 0) - Decimal(row[5] or 0)) for row in rows]


def bank_lines(rows):
    return [(words, debit) for _, _, account, words, debit in rows if account == "Checking"]
