"""The paper for something that changed on an account: what is recorded, and who signs for it."""

from collections.abc import Iterator

from forms.core.stationery import Stationery
from forms.kit.fields import Box, grid
from forms.kit.page import build_pdf
from forms.kit.particulars import by_account, mailing_of, served_grid
from forms.kit.signatures import SignatureLine, signed
from forms.kit.styles import Flowables
from forms.kit.text import gap, heading, paragraph
from rules.core.dates import long_date
from rules.customers.events import AccountEvent, EventKind
from rules.customers.records import Served

_REQUEST = "I ask that the account be changed as shown above. What I have told the utility is true."
_SUCCESSION = (
    "I have shown the utility the paper named above, and I hold this property. I take over this "
    "account, and any membership and deposit with it. I agree to follow the utility’s tariff and "
    "rules, as they are amended, and to pay its charges."
)
_SUSPENSION = (
    "I ask the utility to suspend service at this address from the day above. I will pay what its "
    "tariff charges for the time away, with any seasonal reconnect fee when service is turned on "
    "again. If I stay away longer than the tariff allows, I must apply for service again."
)
# Each one's title, and what the customer signs to. One with no terms is only a notice.
_PAPERS: dict[EventKind, tuple[str, str]] = {
    "rented-out": ("Notice of a tenant", _REQUEST),
    "person-added": ("Change to an account", _REQUEST),
    "person-left": ("Change to an account", _REQUEST),
    "death": ("Change to an account", ""),
    "divorce": ("Change to an account", _REQUEST),
    "new-name": ("Change of name", _REQUEST),
    "new-address": ("Change of service address", ""),
    "suspended": ("Seasonal suspension", _SUSPENSION),
    "resumed": ("End of a suspension", ""),
}


def event_title(event: AccountEvent, has_a_new_holder: bool) -> str:
    return "Transfer of an account" if has_a_new_holder else _PAPERS[event.kind][0]


def event_pdf(
    paper: Stationery, served: Served, event: AccountEvent, has_a_new_holder: bool
) -> bytes:
    terms = _SUCCESSION if has_a_new_holder else _PAPERS[event.kind][1]
    parts = _parts(paper, served, event, terms)
    return build_pdf(paper, event_title(event, has_a_new_holder), by_account(served), parts)


def blank_event_pdf(paper: Stationery) -> bytes:
    parts = [
        served_grid(None, Box("Date of the change")),
        grid([[Box("Mailing address")]]),
        heading("What changed")
        + grid([[Box("Who or what, and the paper that shows it", height=120)]]),
        gap(),
        signed(paragraph(_REQUEST), SignatureLine("Customer’s signature"), _for_the_utility(paper)),
    ]
    return build_pdf(paper, "Change to an account", "", parts)


def _for_the_utility(paper: Stationery) -> SignatureLine:
    return SignatureLine("Recorded for the utility", paper.profile.name)


def _parts(
    paper: Stationery, served: Served, event: AccountEvent, terms: str
) -> Iterator[Flowables]:
    yield served_grid(served, Box("Date of the change", long_date(event.happened_on)))
    yield grid([[Box("Mailing address", mailing_of(served))]])
    yield heading("What changed")
    boxes = [Box(label, value) for label, value in event.facts]
    yield grid(
        [[Box("In short", event.summary)], *(boxes[n : n + 2] for n in range(0, len(boxes), 2))]
    )
    lines = [SignatureLine("Customer’s signature", served.customer.name)] if terms else []
    yield gap()
    yield signed(
        paragraph(
            terms or "Our records now read as shown above. Please tell us if anything is wrong."
        ),
        *lines,
        _for_the_utility(paper),
    )
