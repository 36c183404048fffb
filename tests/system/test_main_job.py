"""A page comes in, everyone is paged, two answer, and the engine is told to go."""

import pytest

from tests.system.station import CLARK, DAVIS, EVANS, FLORES, ROSTER

NO_SMS = {"twilio_account_sid": "", "twilio_auth_token": "", "twilio_from": "", "public_url": ""}


@pytest.mark.parametrize(
    ("settings", "paged", "crew"),
    [
        pytest.param({}, ROSTER, (CLARK, FLORES), id="both"),
        pytest.param(NO_SMS, (CLARK, EVANS), (CLARK, EVANS), id="telegram"),
        pytest.param({"telegram_token": ""}, (DAVIS, FLORES), (DAVIS, FLORES), id="sms"),
    ],
)
async def test_the_main_job(station, settings, paged, crew):
    serve = await station.open(**settings)
    await serve.becomes(200)

    await serve.dispatch("dumpster fier behind 410 Alder Ct")
    await station.told(paged, "#1", "410 Alder Ct")
    for person in crew:
        station.phone(person).say("here")

    await station.told(crew, "GO E71", "410 Alder Ct", *(person.name for person in crew))
    for person in ROSTER:
        assert bool(station.phone(person).received) == (person in paged)
        assert len(station.phone(person).matching("GO E71")) <= 1
    assert all(sms.segments == 1 for sms in station.twilio.sent)
