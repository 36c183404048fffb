"""What fifty open boards cost a page, and how soon they show it.

Rounds with and without boards alternate on one server. The boards are event streams read in the
stand-ins' own process, so their reading counts against Turnout too.
"""

import asyncio
import random
import time
from collections.abc import AsyncIterator
from contextlib import AsyncExitStack, asynccontextmanager
from statistics import median

from aiohttp import StreamReader

from bench.department import LATENCY, dumpster_fire, roster, scratch_station
from bench.figure import Figure, milliseconds
from bench.paging import REFILL
from tests.system.station import Station

BOARDS, MEMBERS, ROUNDS = 50, 25, 9
TOKEN = "a-board-token-for-the-benchmark"


def run() -> list[Figure]:
    rounds = asyncio.run(_measure())
    without, watched = (median(paged for paged, _ in rounds[boards]) for boards in (0, BOARDS))
    slowest = max(shown for _, shown in rounds[BOARDS])
    return [
        Figure(
            f"Dispatch to last page, {MEMBERS} members, {BOARDS} boards open",
            milliseconds(watched),
        ),
        Figure(
            f"  against no board ({milliseconds(without)})",
            f"{watched / without:.2f} times as long",
            "at most 1.10 times",
            watched / without <= 1.1,
        ),
        Figure(
            f"Dispatch to the last of {BOARDS} boards, slowest of {ROUNDS}",
            milliseconds(slowest),
            "within 1 s",
            slowest <= 1,
        ),
    ]


async def _measure() -> dict[int, list[tuple[float, float]]]:
    rounds: dict[int, list[tuple[float, float]]] = {0: [], BOARDS: []}
    phases = random.Random(1)
    async with scratch_station() as station:
        await station.open(roster(MEMBERS), board_token=TOKEN)
        officer = station.phone(station.roster[0])
        for number, boards in enumerate([0, BOARDS] * ROUNDS, start=1):
            async with _open_boards(station, boards) as streams:
                # A page may come at any point between two of the board's beats.
                await asyncio.sleep(REFILL + phases.random())
                rounds[boards].append(await _page(station, number, streams))
            officer.say("close")
            await officer.wait_for(f"#{number} ", "closed")
    return rounds


@asynccontextmanager
async def _open_boards(station: Station, count: int) -> AsyncIterator[list[StreamReader]]:
    url = f"{station.serve.url}/board/events?token={TOKEN}"
    async with AsyncExitStack() as stack:
        answers = [await stack.enter_async_context(station.http.get(url)) for _ in range(count)]
        yield [answer.content for answer in answers]


async def _page(station: Station, number: int, streams: list[StreamReader]) -> tuple[float, float]:
    """Seconds until the last member has it, and until the last board does."""
    started = time.monotonic()
    await station.serve.dispatch(dumpster_fire(number))
    pages, *shown = await asyncio.gather(
        station.told(station.roster, f"#{number} ", "Alder"),
        *(_shows(stream, f"#{number} ") for stream in streams),
    )
    paged = max(message.at for message in pages) + LATENCY / 2
    return paged - started, max(shown, default=started) - started


async def _shows(stream: StreamReader, words: str) -> float:
    async for line in stream:
        if words.encode() in line:
            return time.monotonic()
    raise AssertionError(f"a board never showed {words}")
