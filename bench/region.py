"""A region on PostgreSQL: 2,000 members and 50 open calls."""

import asyncio
import os
import time

from bench.department import dumpster_fire, roster, scratch_station, with_engines
from bench.figure import Figure
from tests.servers import POSTGRES, fresh_postgres
from tests.standins.provider import eventually

MEMBERS, CALLS, REPLIES = 2000, 50, 500
MEASURE = "2,000 members, 50 open calls, PostgreSQL"


def run() -> list[Figure]:
    if not os.environ.get(POSTGRES):
        return [Figure(MEASURE, f"skipped: install PostgreSQL or set {POSTGRES}")]
    with fresh_postgres(os.environ[POSTGRES]) as url:
        return asyncio.run(_measure(url))


async def _measure(url: str) -> list[Figure]:
    async with scratch_station() as station:
        procedure = with_engines(CALLS, station.folder)
        await station.open(roster(MEMBERS), database_url=url, procedure=procedure)

        def count(rows: str) -> int:
            return station.query(f"SELECT count(*) FROM {rows}")[0][0]

        started = time.monotonic()
        for number in range(1, CALLS + 1):
            await station.serve.dispatch(dumpster_fire(number))
        opening = (time.monotonic() - started) / CALLS

        crews = [person for n, person in enumerate(station.roster[: 10 * CALLS]) if n % 10 < 2]
        inbound = station.roster[-(REPLIES - len(crews)) :]
        started = time.monotonic()
        for people, words in ((inbound, "omw 5"), (crews, "here")):
            for person in people:
                station.phone(person).say(words)
        await eventually(lambda: not station.telegram.unconfirmed, timeout=240)
        rate = REPLIES / (time.monotonic() - started)

        await station.told(crews, "GO E", timeout=60)
        pages = "outbox WHERE is_page AND state IN ('waiting', 'sent')"
        lost = {
            "pages": MEMBERS * CALLS - count(f"(SELECT DISTINCT call, member FROM {pages}) AS p"),
            "replies": REPLIES - count("inbox WHERE member IS NOT NULL AND NOT failed"),
        }
    return [
        Figure(
            f"{MEASURE}: lost",
            ", ".join(f"{number} {what}" for what, number in lost.items()),
            "nothing",
            not any(lost.values()),
        ),
        Figure(f"  replies handled, in a burst of {REPLIES}", f"{rate:.0f} a second"),
        Figure("  opening a call and storing its 2,000 pages", f"{opening:.2f} s"),
    ]
