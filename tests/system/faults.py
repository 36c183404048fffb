"""The fault run: calls played through a server that keeps being killed, by providers that fail.

    python -m tests.system.faults [--kills 200] [--seed 1] [--database-url URL]

A call has three steps: the page, two replies that are both needed for the GO, and `close`. The
seed decides which steps meet a `kill -9` and how soon, and the providers' faults. Exits 1 if a
page, a reply or a decision is lost.
"""

import argparse
import asyncio
import contextlib
import random
import sys
import tempfile
from collections import Counter
from collections.abc import Awaitable, Callable
from dataclasses import dataclass, field
from pathlib import Path

import aiohttp

from tests.standins.provider import Faults, eventually
from tests.standins.twilio import Webhooks
from tests.system.station import CLARK, DAVIS, EVANS, FLORES, ROSTER, Station, station_in

PATIENCE = 120
"""Seconds after which what has not arrived counts as lost."""
LATENCY = 0.1
GO = '{"decision":{"verdict":"go"%'


@dataclass
class Tally:
    kills: int = 0
    calls: int = 0
    replies: int = 0
    messages: int = 0
    duplicates: int = 0
    faults: Counter[str] = field(default_factory=Counter)
    wrong: list[str] = field(default_factory=list)
    """Everything that was lost, or done twice in the database."""

    def __str__(self) -> str:
        faults = ", ".join(f"{count} {kind}" for kind, count in sorted(self.faults.items()))
        return "\n".join(
            [
                f"{self.kills} kills; {faults}",
                f"{self.calls} calls, {self.replies} replies, {self.messages} messages received",
                f"{self.duplicates} duplicate messages",
                f"{len(self.wrong)} lost, or decided twice",
                *self.wrong,
            ]
        )


class FaultRun:
    def __init__(self, station: Station, seed: int, kills: int, *, slow_faults: bool = True):
        """`slow_faults` adds those that take long to notice: a hung send and a lost webhook."""
        self.station, self.kills = station, kills
        self.random = random.Random(seed)
        self.tally = Tally()
        chances = {"dropped": 0.03, "too_many": 0.03, "server_error": 0.03}
        for offset, provider in enumerate((station.telegram, station.twilio)):
            provider.latency = LATENCY
            provider.faults = Faults(seed + offset, timeout=0.02 * slow_faults, **chances)
        station.twilio.webhooks = Webhooks(repeated=0.3, lost=0.03 * slow_faults, status_delay=1)

    async def play(self) -> Tally:
        while self.tally.kills < self.kills and not self.tally.wrong:
            self.tally.calls += 1
            try:
                await self._call(self.tally.calls)
            except AssertionError as missing:
                self.tally.wrong.append(f"call {self.tally.calls}: {missing}")
        self._count()
        return self.tally

    async def _call(self, number: int) -> None:
        station, address = self.station, f"{100 + number} Alder Ct"
        crew = self.random.choice([CLARK, DAVIS]), self.random.choice([EVANS, FLORES])

        await self._under_fire(lambda: self._dispatch(f"dumpster fire at {address}"))
        await station.told(ROSTER, f"#{number} ", address, timeout=PATIENCE)

        await self._under_fire(lambda: self._say("here", *crew))
        names = (person.name for person in crew)
        await station.told(crew, f"GO E71 #{number} ", address, *names, timeout=PATIENCE)

        await self._under_fire(lambda: self._say("close", crew[0]))
        still_open = "SELECT number FROM call WHERE closed_at IS NULL"
        await eventually(lambda: not station.query(still_open), PATIENCE, every=0.1)

    async def _under_fire(self, step: Callable[[], Awaitable[None]]) -> None:
        """Take a step, and perhaps kill the server: before it, during it, or as it recovers."""
        serve = self.station.serve
        before = self.random.random() < 0.15
        if before:
            await self._kill()
        taking = asyncio.ensure_future(step())
        if before:
            await serve.start()
        for chance in (0.85, 0.25):
            if self.random.random() >= chance or self.tally.kills >= self.kills:
                break
            await asyncio.sleep(self.random.uniform(0, 0.6) ** 2)
            await self._kill()
            await serve.start()
        await taking

    async def _kill(self) -> None:
        await self.station.serve.kill()
        self.tally.kills += 1

    async def _dispatch(self, page: str) -> None:
        """As a dispatch center does: again and again, until it is acknowledged."""
        async with asyncio.timeout(PATIENCE):
            while True:
                with contextlib.suppress(aiohttp.ClientError):
                    return await self.station.serve.dispatch(page)
                await asyncio.sleep(0.1)

    async def _say(self, words: str, *people) -> None:
        """As a member does: once."""
        for person in people:
            self.station.phone(person).say(words)
            self.tally.replies += 1

    def _count(self) -> None:
        station, tally = self.station, self.tally
        tally.faults = station.telegram.injected + station.twilio.injected
        for person in ROSTER:
            about_calls = [message.text for message in station.phone(person).matching("#")]
            tally.messages += len(station.phone(person).received)
            tally.duplicates += len(about_calls) - len(set(about_calls))
        gone = "kind = 'decided' AND unit = 'E71' AND details LIKE :go"
        for what, rows, expected in [
            ("calls", "call", tally.calls),
            ("replies", "inbox WHERE member IS NOT NULL AND NOT failed", tally.replies),
            ("GO decisions", f"log WHERE {gone}", tally.calls),
        ]:
            if (stored := station.query(f"SELECT count(*) FROM {rows}", go=GO)[0][0]) != expected:
                tally.wrong.append(f"{stored} {what} are stored, not {expected}")


async def main() -> int:
    parser = argparse.ArgumentParser("python -m tests.system.faults")
    parser.add_argument("--kills", type=int, default=200)
    parser.add_argument("--seed", type=int, default=1)
    parser.add_argument("--database-url", help="an empty database; by default a new SQLite file")
    options = parser.parse_args()
    with tempfile.TemporaryDirectory() as folder:
        async with station_in(Path(folder)) as station:
            if options.database_url:
                station.configure(database_url=options.database_url)
            await station.open()
            tally = await FaultRun(station, options.seed, options.kills).play()
            print(f"Seed {options.seed}: {tally}")
            if tally.wrong:
                print(station.serve.log[-5000:], file=sys.stderr)
    return int(bool(tally.wrong))


if __name__ == "__main__":
    sys.exit(asyncio.run(main()))
