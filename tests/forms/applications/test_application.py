from dataclasses import replace
from datetime import date

from forms.applications.application import application_pdf
from forms.applications.temporary_water import temporary_water_pdf
from rules.tariff.request import Request
from tests.forms.papers import FORM, PAPER, text_of


def printed(form=FORM, paper=PAPER, member_owned=False, offers_sewer=True):
    return application_pdf(paper, form, member_owned=member_owned, offers_sewer=offers_sewer)


def changed(**changes):
    return FORM.but(application=FORM.application.but(**changes))


def missing_from(pdf, *phrases):
    text = text_of(pdf)
    return [phrase for phrase in phrases if phrase not in text]


def test_every_answer_is_beside_its_question():
    assert not missing_from(
        printed(),
        "No. A-000123",
        "Name of applicant Mai Nguyễn",
        "Date of application 03/02/2026",
        "Reference number REF-77",
        "Date of birth 07/04/1980",
        "SSN, last four digits 0987",
        "Driver’s license TX 00001111",
        "Credit established? ☑ Yes ☐ No",
        "sewer bill? ☐ Yes ☐ No",
        "PO Box 12 City Mailton State TX ZIP code 76501-1234",
        "Home phone (254) 555-0141 Day phone (254) 555-0142 ext. 123456 Cell phone (254) 555-0143",
        "Email mai@example.com",
        "☐ Cell phone ☑ Text",
        "before? ☑ Yes ☐ No Previous address 9 Former Lane",
        "Street address 215 Sample Trail City Sampleton",
        "Example Acres Lot 14 Block C Section 2B County Bell",
        "North system",
        "☑ Renting Settlement or lease date 02/20/2026",
        "☑ Water and sewer",
        "☑ Residential",
        "☑ New tap",
        'Meter size 5/8" x 3/4"',
        "Date to begin service 03/16/2026",
        "Landlord’s signature O'Neil & Sons <Ranch>",
        "0.25% lead",
        "0.2% lead",
        "Grinder pumps",
    )


def test_what_a_member_owned_utility_adds():
    added = (
        "Co-applicant’s signature, if any José Ejemplo",
        "PO Box 88",
        "Proof of ownership Warranty deed",
        "Previous owner Pat Placeholder",
        "Tract 7 of the Example Survey",
        "Acreage 2.75",
        "household 4",
        "12 goats",
        "Home dialysis",
        "Map:",
        "☑ Not Hispanic or Latino",
        "☑ Asian",
        "☑ White",
        "☑ Female",
        "owned by its members",
    )
    assert not missing_from(printed(member_owned=True), *added)
    assert missing_from(printed(), *added) == list(added)


def test_an_owner_who_asks_for_water_sees_no_landlord_or_sewer_terms():
    text = text_of(printed(changed(request=Request())))
    assert "Landlord" not in text
    assert "Grinder" not in text


def test_a_blank_form_has_sewer_terms_only_where_sewer_is_offered():
    assert not missing_from(printed(None), "Grinder", "☐ Sewer", "Landlord’s signature")
    assert missing_from(printed(None, offers_sewer=False), "Grinder", "☐ Sewer") == [
        "Grinder",
        "☐ Sewer",
    ]


def test_what_the_office_decides_changes_nothing():
    day = date(2026, 5, 5)
    dates = "signed_on landlord_signed_on agreement_signed_on ownership_shown_on easement_on"
    later = changed(
        status="approved", quote_id="q", decided_on=day, **dict.fromkeys(dates.split(), day)
    )
    assert printed(later, member_owned=True) == printed(member_owned=True)
    assert temporary_water_pdf(PAPER, later) == temporary_water_pdf(PAPER, FORM)


def test_the_utilitys_own_wording_replaces_ours():
    paper = replace(PAPER, wording={"application": "# Ours\n{utility} & <you> {agree}."})
    assert missing_from(
        printed(paper=paper), f"{PAPER.profile.name} & <you> {{agree}}.", "Grinder", "0.25% lead"
    ) == ["0.25% lead"]


def test_the_temporary_water_agreement():
    assert not missing_from(
        temporary_water_pdf(PAPER, FORM),
        "Customer Mai Nguyễn",
        "Phone (254) 555-0143",
        "Billing address PO Box 12, Mailton, TX 76501-1234",
        "Service location 215 Sample Trail, Sampleton, TX 76500",
        "Subdivision Example Acres",
        "county Bell",
        "March 2, 2026",
        "5. You will not move in",
        "without notice",
        "reconnection fee",
        "Customer’s signature",
        "Signed for the utility",
    )
