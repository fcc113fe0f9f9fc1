"""Which dates on a record come from the computer's clock. Each list is by the record's table."""

# Always the day on which the record was made. Where an action made several, the first here tells.
THE_CLOCKS_OWN = {
    "confirmed_dates": "day",
    "corrections": "made_on",
    "voids": "voided_on",
    "receipts": "received_on",
    "sales": "received_on",
    "releases": "released_on",
    "documents": "filed_on",
    "journal_exports": "exported_on",
}

# The clock's day, unless another was typed. Signatures, reports and certificates stay as signed.
STAMPED = {
    "accounts": ("opened_on", "closed_on", "suspended_on"),
    "adjustments": ("requested_on",),
    "applications": (
        *("applied_on", "signed_on", "landlord_signed_on", "agreement_signed_on"),
        *("ownership_shown_on", "easement_on", "transfer_signed_on", "decided_on"),
    ),
    "assemblies": ("removed_on",),
    "breaches": ("noticed_on", "cured_on", "terminated_on", "restored_on"),
    "corrections": ("made_on",),
    "customers": ("died_on",),
    "documents": ("filed_on",),
    "events": ("happened_on", "undone_on"),
    "hookups": ("applied_on",),
    "journal_exports": ("exported_on",),
    "meters": ("set_on", "removed_on"),
    "notes": ("dated", "followed_up_on"),
    "payment_agreements": ("canceled_on",),
    "quotes": ("issued_on",),
    "receipts": ("received_on",),
    "releases": ("released_on", "held_since"),
    "roles": ("began_on", "ended_on"),
    "sales": ("received_on", "keyed_on"),
    "voids": ("voided_on",),
    "work_orders": ("ordered_on", "done_on"),
}
# Their stamped dates may rightly be days that are still to come.
MAY_BE_AHEAD = frozenset({"accounts", "events", "roles"})

# Counted from the clock's day.
DAYS_LATER = {"quotes": ("expires_on",), "voids": ("redeem_by",)}
MONTHS_LATER = {"voids": ("cash_only_until",)}

# Typed by someone who may have gone by the screen, or by the calendar on the wall.
TYPED = {
    "accounts": ("back_on",),
    "applications": ("start_date", "tenure_date"),
    "assemblies": ("next_test_on",),
    "breaches": ("comply_by",),
    "deposit_reviews": ("review_on",),
    "notes": ("follow_up_on",),
    "work_orders": ("due_on",),
}

# Their `posted_on` is the clock's day, or the day after the drawer's last close.
POSTED = frozenset({"entries", "receipts", "sales", "voids"})
