from unittest.mock import patch

import pytest

from office.applications.decisions import approve
from office.field.certificates import record_certificate
from office.stations.exchange import exchange
from rules.applications.records import Certificate
from rules.core.errors import StorageError
from tests.counter import again, apply, pay, sign


def test_an_exchange_cut_short_after_taking_in_is_finished_by_the_next(wsc, net):
    file = apply(wsc, inspection_reason="new-construction", temporary_water=True)
    pay(wsc, file)
    sign(wsc, file)
    other = net.add("B")
    approve(wsc, file.application.id)
    certificate = Certificate(
        location_id=file.account.location_id,
        inspected_on=wsc.today(),
        inspector="Ivy Example",
        license_type="customer-service",
        license_number="CI0000001",
    )
    record_certificate(other, file.account.id, certificate)
    exchange(other, net.stick)
    with (
        patch("office.stations.exchange.hear", side_effect=StorageError("The disk is full.")),
        pytest.raises(StorageError),
    ):
        exchange(wsc, net.stick)
    assert again(wsc, file).account.status == "temporary"
    exchange(wsc, net.stick)
    assert again(wsc, file).account.status == "permanent"
