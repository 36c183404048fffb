"""Whatever was acknowledged survives the process."""

import asyncio
import signal
from datetime import UTC, datetime, timedelta

from tests.standins.provider import eventually
from tests.system.station import CLARK, DAVIS, EVANS, FLORES, ROSTER, Person


def ago(seconds):
    return (datetime.now(UTC) - timedelta(seconds=seconds)).isoformat()


async def test_a_page_and_the_replies_made_while_down_survive_a_kill(station, database_url):
    serve = await station.open(database_url=database_url)
    station.telegram.down = station.twilio.down = True
    await serve.dispatch()
    await serve.kill()
    station.telegram.down = station.twilio.down = False

    await serve.start()
    await station.told(ROSTER, "#1", "410 Alder Ct")
    await serve.kill()
    station.twilio.max_page_size = 1
    station.phone(CLARK).say("here")
    assert await station.phone(FLORES).say("here") is None
    await station.phone(DAVIS).say("status")

    await serve.start()
    await station.told([CLARK, FLORES], "GO E71 #1", "Clark", "Flores")


async def test_words_from_before_the_page_do_not_answer_it(station):
    serve = await station.open()
    await serve.dispatch()
    await station.told(ROSTER, "#1")
    await serve.kill()
    station.phone(CLARK).say("go E71", ago=20 * 3600)
    station.phone(EVANS).say("here", ago=20 * 3600)
    await station.phone(DAVIS).say("here", ago=120)

    await serve.start()
    await eventually(lambda: not station.telegram.unconfirmed)
    await station.phone(FLORES).say("here")
    await station.phone(FLORES).say("why E71")
    await station.told([FLORES], "HOLD")
    assert not any(station.phone(person).matching("GO E71") for person in ROSTER)


async def test_a_deadline_that_passed_while_down_fires_once(station):
    serve = await station.open()
    await serve.dispatch(dispatched_at=ago(297))
    due = asyncio.create_task(asyncio.sleep(3))
    await station.phone(FLORES).say("here")
    station.phone(EVANS).say("here")
    await eventually(lambda: len(station.query("SELECT id FROM inbox")) == 3)
    await serve.kill()
    await due

    await serve.start()
    await station.told([EVANS, FLORES], "GO E71 #1")
    await serve.kill(signal.SIGTERM)
    await serve.start()
    await serve.dispatch("lift assist at 12 Birch Ln")
    await station.told([CLARK, DAVIS], "Birch")
    assert [len(station.phone(each).matching("GO E71 #1")) for each in (EVANS, FLORES)] == [1, 1]


async def test_sigterm_ends_cleanly_and_repeats_nothing(station):
    roster = [Person(f"Member{n:02}", telegram_id=7000001000 + n) for n in range(60)]
    serve = await station.open(roster)
    station.telegram.latency = 0.3
    await serve.dispatch()
    await eventually(lambda: any(station.phone(person).received for person in roster))

    assert await serve.kill(signal.SIGTERM) == 0
    await serve.start()
    await station.told(roster, "#1")
    assert {len(station.phone(person).received) for person in roster} == {1}


async def test_health_fails_while_telegram_cannot_be_polled(station):
    serve = await station.open()
    await serve.becomes(200)
    token, station.telegram.token = station.telegram.token, "1:revoked"
    station.phone(CLARK).say("status")
    await serve.becomes(503)

    await serve.dispatch()
    await station.told([DAVIS, FLORES], "#1")
    station.telegram.token = token
    await serve.becomes(200)
