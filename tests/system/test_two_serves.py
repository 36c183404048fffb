"""Two processes on one database: refused on SQLite, a failover pair on PostgreSQL."""

import asyncio

from tests.standins.provider import eventually
from tests.system.station import CLARK, DAVIS, EVANS, FLORES, ROSTER, free_port


async def test_a_second_serve_on_sqlite_refuses_to_start(station):
    serve = await station.open()
    second = await station.turnout("serve", "--port", str(free_port()))
    assert second.code != 0
    assert "already" in second.output
    assert "Traceback" not in second.output

    await serve.dispatch()
    await station.told(ROSTER, "#1")
    assert station.telegram.conflicts == 0


async def test_two_on_postgres_decide_once_and_the_survivor_takes_over(station, postgres_url):
    first = await station.open(database_url=postgres_url)
    await eventually(lambda: station.telegram.polling)
    second = station.another_serve()
    await second.start()
    await second.becomes(200)

    await asyncio.gather(first.dispatch(), second.dispatch())
    await station.told(ROSTER, "#1")
    station.twilio.proxy_to = second.url
    station.twilio.webhooks.repeated = 1
    station.phone(CLARK).say("here")
    await station.phone(FLORES).say("here")
    await station.told([CLARK, FLORES], "GO E71 #1")
    await eventually(lambda: not station.query("SELECT id FROM outbox WHERE state = 'waiting'"))
    assert station.telegram.conflicts == 0

    await first.kill()
    station.phone(EVANS).say("here")
    await eventually(lambda: not station.telegram.unconfirmed, timeout=10)
    await second.dispatch("lift assist at 12 Birch Ln")
    await station.told([DAVIS, EVANS], "#2", "Birch")

    assert station.query("SELECT count(*) FROM call") == [(2,)]
    for person in ROSTER:
        texts = station.phone(person).texts
        assert len(texts) == len(set(texts)), texts


async def test_serve_outlives_its_database_connections(station, postgres_url):
    """As when PostgreSQL restarts: every connection ends, and the locks with them."""
    serve = await station.open(database_url=postgres_url)
    await eventually(lambda: station.telegram.polling)
    station.query(
        "SELECT pg_terminate_backend(pid, 5000) FROM pg_stat_activity"
        " WHERE datname = current_database() AND pid <> pg_backend_pid()"
    )
    await serve.dispatch()
    await station.told(ROSTER, "#1")
    for person in (CLARK, FLORES):
        station.phone(person).say("here")
    await station.told([CLARK, FLORES], "GO E71 #1")
    await serve.becomes(200)
