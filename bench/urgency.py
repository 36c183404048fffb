"""How soon a GO leaves while pages to 200 members are queued."""

import asyncio
import time
from datetime import UTC, datetime, timedelta

from bench.department import LATENCY, dumpster_fire, roster, scratch_station, with_engines
from bench.figure import Figure, latency
from tests.system.station import Station

TARGET = 0.25
CALLS = 20
APART = 0.53
"""Seconds between samples. Not a round number, so that they fall at every phase of the pacing."""


def run() -> list[Figure]:
    return [asyncio.run(_after_a_reply()), asyncio.run(_after_a_deadline())]


async def _after_a_reply() -> Figure:
    """A firefighter is at the station, and a lieutenant's `here` decides."""
    async with scratch_station() as station:
        await station.open(roster(200), procedure=with_engines(CALLS, station.folder))
        delays = []
        for number in range(1, CALLS + 1):
            officer, firefighter = station.roster[10 * (number - 1) :][:2]
            await station.serve.dispatch(dumpster_fire(number))
            station.phone(firefighter).say("here")
            await asyncio.sleep(APART)
            said = time.monotonic()
            station.phone(officer).say("here")
            orders = await station.told([officer, firefighter], "GO E", f"#{number} ")
            delays.append(max(map(_left, orders)) - said)
        _check_still_queued(station)
    return latency("Deciding reply to GO, 200 members being paged", delays, TARGET)


async def _after_a_deadline() -> Figure:
    """Firefighters wait for an officer, on calls whose five minutes are about to end."""
    async with scratch_station() as station:
        await station.open(roster(200), procedure=with_engines(CALLS, station.folder))
        waiting = [person for person in station.roster if person.rank == "firefighter"][: 2 * CALLS]
        for person in waiting:
            station.phone(person).say("on duty")
        await station.told(waiting, "duty")
        due = [time.monotonic() + 4 + APART * n for n in range(CALLS)]
        for number, moment in enumerate(due, 1):
            age = timedelta(minutes=5, seconds=time.monotonic() - moment)
            dispatched = (datetime.now(UTC) - age).isoformat()
            await station.serve.dispatch(dumpster_fire(number), dispatched_at=dispatched)
        lateness = []
        for number, moment in enumerate(due, 1):
            crew = waiting[2 * (number - 1) :][:2]
            orders = await station.told(crew, "GO E", f"#{number} ", crew[0].name)
            lateness.append(max(map(_left, orders)) - moment)
        _check_still_queued(station)
    return latency("Five-minute deadline to GO, 200 members being paged", lateness, TARGET)


def _left(message) -> float:
    """When a message left Turnout: half a round trip before it arrived."""
    return message.at - LATENCY / 2


def _check_still_queued(station: Station) -> None:
    ((queued,),) = station.query("SELECT count(*) FROM outbox WHERE is_page AND state = 'waiting'")
    assert queued >= 200, f"only {queued} pages were queued"
