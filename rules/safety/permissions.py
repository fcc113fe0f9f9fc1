"""Everything that people do in Tapbook, and who may do it where."""

from enum import StrEnum
from typing import NamedTuple, Self

from rules.safety.people import StaffRole


class Allowed(NamedTuple):
    roles: tuple[StaffRole, ...]
    on_a_laptop: bool = False


_MANAGER = Allowed(("manager",))
_CLERK = Allowed(("manager", "clerk"))
_ANYONE = Allowed(("manager", "clerk", "tech"))
_MANAGER_ANYWHERE = _MANAGER._replace(on_a_laptop=True)
_CLERK_ANYWHERE = _CLERK._replace(on_a_laptop=True)
_ANYONE_ANYWHERE = _ANYONE._replace(on_a_laptop=True)


class Permission(StrEnum):
    """The sentence is stored in the change log and shown in History, so it is never reworded.

    `counted_as` is its word in an exchange's summary, such as `2 payments`.
    """

    allowed: Allowed
    counted_as: str

    def __new__(cls, sentence: str, allowed: Allowed = _MANAGER, counted_as: str = "") -> Self:
        permission = str.__new__(cls, sentence)
        permission._value_ = sentence
        permission.allowed, permission.counted_as = allowed, counted_as
        return permission

    # Field work
    RAISE_A_JOB = "Raise a work order", _ANYONE_ANYWHERE, "new job"
    CHANGE_A_JOB = "Change a work order", _ANYONE_ANYWHERE
    SET_A_METER = "Set a meter", _ANYONE_ANYWHERE, "finished job"
    DISCONNECT = "Disconnect service", _ANYONE_ANYWHERE, "finished job"
    RECONNECT = "Reconnect service", _ANYONE_ANYWHERE, "finished job"
    FINISH_A_REPORT = "Finish a report", _ANYONE_ANYWHERE, "finished job"
    CORRECT_A_REPORT = "Correct a report", _ANYONE_ANYWHERE, "corrected report"
    SAVE_AN_ASSEMBLY = "Save a backflow assembly", _ANYONE_ANYWHERE
    RECORD_A_CERTIFICATE = "Record an inspection certificate", _ANYONE_ANYWHERE
    FILE_A_DOCUMENT = "File a document", _ANYONE_ANYWHERE, "document"
    HAND_OUT_DOCUMENTS = "Print or save documents", _ANYONE_ANYWHERE
    CANCEL_A_JOB = "Cancel a work order", _CLERK
    GIVE_NOTICE_OF_BREACH = "Give notice of a breach", _CLERK
    ORDER_A_TERMINATION = "Order a termination", _CLERK
    CLOSE_A_BREACH = "Close a breach", _CLERK
    WRITE_BACKFLOW_LETTERS = "Write backflow letters", _CLERK
    ADJUST_FOR_A_FAILED_METER = "Adjust bills for a failed meter", _CLERK
    SAVE_A_WORKER = "Save a field worker", _MANAGER
    CHANGE_FIELD_SETTINGS = "Change the field work settings", _MANAGER

    # Applications
    SAVE_AN_APPLICATION = "Save an application", _CLERK, "saved application"
    QUOTE_A_CALLER = "Quote a caller", _CLERK, "quote"
    RECORD_PAPERS = "Record signed papers", _CLERK
    SIGN_ON_SCREEN = "Sign on the screen", _CLERK
    APPROVE = "Approve an application", _CLERK, "approval"
    WITHDRAW = "Withdraw an application", _CLERK
    REFUSE = "Refuse an application", _CLERK
    FILE_APPLICATION_PAPERS = "File a packet", _CLERK

    # Customers and accounts
    SEE_THE_BOOKS = "See customers’ money and applications", _CLERK
    CHANGE_A_CUSTOMER = "Change a customer’s details", _CLERK, "customer’s change"
    IMPORT_CUSTOMERS = "Import customers", _CLERK, "import"
    CHANGE_A_MAILING_ADDRESS = "Change an account’s mailing address", _CLERK, "customer’s change"
    GIVE_A_RECORD = "Give someone on an account a record", _CLERK
    ADD_A_PERSON = "Add someone to an account", _CLERK, "customer’s change"
    END_A_ROLE = "Take someone off an account", _CLERK, "customer’s change"
    RECORD_A_DEATH = "Record a death", _CLERK, "customer’s change"
    RECORD_A_DIVORCE = "Record a divorce", _CLERK, "customer’s change"
    CHANGE_A_NAME = "Record a new name", _CLERK, "customer’s change"
    CHANGE_AN_ADDRESS = "Record a new 911 address", _CLERK, "customer’s change"
    SUSPEND = "Suspend service for the season", _CLERK, "customer’s change"
    RESUME = "Resume service after the season", _CLERK, "customer’s change"
    JOIN_CUSTOMERS = "Join two records of one person", _CLERK, "customer’s change"
    UNDO_AN_EVENT = "Undo a change to an account", _CLERK, "customer’s change"
    WRITE_A_NOTE = "Write or change a note", _CLERK, "note"
    END_SERVICE = "End service", _CLERK

    # Money
    TAKE_A_PAYMENT = "Take a payment", _CLERK, "payment"
    AGREE_TO_DEFER = "Make a deferred payment agreement", _CLERK, "agreement"
    CANCEL_AN_AGREEMENT = "Cancel a deferred payment agreement", _CLERK
    REFUND_AN_OVERPAYMENT = "Refund an overpayment", _CLERK
    POST_A_CHARGE = "Post a charge", _CLERK, "charge"
    REVERSE_A_CHARGE = "Reverse a charge", _CLERK
    DECIDE_A_LEAK = "Decide a leak adjustment", _CLERK
    RELEASE_A_DEPOSIT = "Give back a deposit or membership fee", _CLERK
    PUT_OFF_A_REVIEW = "Put off a deposit’s review", _CLERK
    VOID_A_RECEIPT = "Void a receipt", _CLERK, "void"
    RECORD_A_RETURNED_CHECK = "Record a returned check", _CLERK
    CLOSE_THE_DAY = "Close the day", _CLERK, "closed day"
    CHANGE_BOOK_SETTINGS = "Change the settings of the books", _CLERK
    TAKE_A_COUNTER_PAYMENT = "Take a water bill payment or make a sale", _CLERK, "payment"
    MARK_AS_KEYED = "Mark water bill payments as keyed", _CLERK
    CORRECT_A_RECEIPT = "Correct a receipt", _CLERK, "correction"
    EXPORT_THE_JOURNAL = "Export the journal", _CLERK
    CORRECT_AN_EARLIER_DAY = "Correct the money of an earlier or a closed day", _MANAGER
    VOID_MONEY_RELIED_ON = "Take back money that began service or was paid out", _MANAGER
    CORRECT_A_REFUND = "Correct a refund", _MANAGER, "correction"
    CORRECT_A_CLOSE = "Correct a closed day’s count", _MANAGER, "correction"
    CORRECT_HELD_MONEY = "Correct a deposit or membership fee from other records", _MANAGER
    HOLD_ABOVE_THE_TARIFF = "Accept money held above the tariff’s fee", _MANAGER
    PUT_A_DATE_RIGHT = "Put a wrong date right", _MANAGER_ANYWHERE, "correction"
    CONFIRM_THE_DATE = "Confirm the computer’s date", _ANYONE_ANYWHERE
    WAIVE = "Waive or change a fee", _MANAGER
    VOID_A_CLOSED_DAY = "Void a receipt of a closed day", _MANAGER
    CONFIRM_THE_NEXT_RECEIPT = "Confirm the next receipt number", _MANAGER

    # Reports
    FILE_THE_BINDER = "File the binder’s reports", _CLERK
    EXPORT_CUSTOMERS = "Export customers", _CLERK
    SEE_THE_EXCEPTIONS = "See voids, waivers, refunds and corrections by person", _MANAGER
    EXPORT_EVERY_RECORD = "Export every record", _MANAGER

    # The tariff
    IMPORT_A_TARIFF = "Import a tariff", _MANAGER
    CORRECT_THE_TARIFF = "Correct the tariff", _MANAGER
    ADD_A_TARIFF_VERSION = "Add a version of the tariff", _MANAGER
    REMOVE_A_TARIFF_VERSION = "Remove a version that was not yet in force", _MANAGER
    CONFIRM_A_TARIFF_AMOUNT = "Confirm or fill in part of the tariff", _MANAGER
    ADOPT_A_BUY_IN = "Adopt an equity buy-in", _MANAGER

    # Computers
    EXCHANGE = "Exchange records", _ANYONE_ANYWHERE
    SETTLE_A_CONFLICT = "Settle a conflict", _CLERK
    PUT_AN_ACCOUNT_RIGHT = "Put an account right", _CLERK
    DISMISS_A_CLASH = "Note a clash as dealt with", _CLERK
    SETTLE_A_SETTINGS_CONFLICT = "Settle a conflict in the settings", _MANAGER
    ADD_A_COMPUTER = "Add a computer", _MANAGER
    RETIRE_A_COMPUTER = "Retire a computer", _MANAGER

    # Backups and signing in
    SIGN_IN = "Sign in", _ANYONE_ANYWHERE
    CHANGE_OWN_PASSWORD = "Change one’s own password", _ANYONE
    MAKE_A_BACKUP = "Make a backup", _CLERK_ANYWHERE
    CHOOSE_THE_BACKUP_FOLDER = "Choose the backup folder", _MANAGER_ANYWHERE
    RESTORE = "Restore a backup", _MANAGER_ANYWHERE
    CHANGE_THE_IDLE_LOCK = "Change the idle lock", _MANAGER_ANYWHERE
    CHANGE_STAFF = "Add or change a person", _MANAGER
    RECOVER_A_PASSWORD = "Recover a password", _MANAGER
    MAKE_A_RECOVERY_CODE = "Make a recovery code", _MANAGER

    # Settings
    SET_UP = "Set up the office", _MANAGER
    CHANGE_THE_LETTERHEAD = "Change the letterhead", _MANAGER
    SET_THE_DROUGHT_STAGE = "Set the drought stage", _MANAGER
    CHANGE_WORDING = "Change the wording of a form", _MANAGER
    SEE_SETTINGS_HISTORY = "See the history of the settings", _MANAGER
    FILL_SAMPLE_FORMS = "Fill the sample forms", _MANAGER


EVERYONES = frozenset(each for each in Permission if "tech" in each.allowed.roles)
CLERKS = frozenset(each for each in Permission if "clerk" in each.allowed.roles)
ON_A_LAPTOP = frozenset(each for each in Permission if each.allowed.on_a_laptop)


def may(role: StaffRole, action: Permission) -> bool:
    """A program may name an action of its own, which is then the manager's alone."""
    return role == "manager" or action in (CLERKS if role == "clerk" else EVERYONES)
