"""Who may do what. An action that is not listed here is the manager's alone."""

from rules.records.people import Role

WAIVE = "Waive or change a fee"
VOID_A_CLOSED_DAY = "Void a receipt of a closed day"
SEE_THE_BOOKS = "See customers’ money and applications"
RESTORE = "Restore a backup"
EXCHANGE = "Exchange records"

_FIELD_WORK = frozenset(
    {
        "Raise a work order",
        "Change a work order",
        "Set a meter",
        "Disconnect service",
        "Reconnect service",
        "Finish a report",
        "Correct a report",
        "Save a backflow assembly",
        "Record an inspection certificate",
        "File a document",
        "Print or save documents",
        EXCHANGE,
    }
)
EVERYONES = _FIELD_WORK | {"Change one’s own password"}
CLERKS = EVERYONES | {
    SEE_THE_BOOKS,
    "Save an application",
    "Quote a caller",
    "Record signed papers",
    "Sign on the screen",
    "Approve an application",
    "Withdraw an application",
    "Refuse an application",
    "File a packet",
    "Change a customer’s details",
    "Take a payment",
    "Refund an overpayment",
    "Post a charge",
    "Reverse a charge",
    "Decide a leak adjustment",
    "Adjust bills for a failed meter",
    "Cancel a work order",
    "Give notice of a breach",
    "Order a termination",
    "Close a breach",
    "Write backflow letters",
    "End service",
    "Give back a deposit or membership fee",
    "Put off a deposit’s review",
    "Void a receipt",
    "Record a returned check",
    "Close the day",
    "Change the settings of the books",
    "File the binder’s reports",
    "Import customers",
    "Make a backup",
    "Settle a conflict",
    "Put an account right",
    "Note a clash as dealt with",
}
# Whoever is signed in, a field laptop does nothing else.
ON_A_LAPTOP = _FIELD_WORK | {
    "Make a backup",
    "Choose the backup folder",
    RESTORE,
    "Change the idle lock",
}


def may(role: Role, action: str) -> bool:
    return role == "manager" or action in (CLERKS if role == "clerk" else EVERYONES)
