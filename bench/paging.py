"""From dispatch to the last page on Telegram, against sending with no Turnout at all."""

import asyncio
import multiprocessing
import time
from concurrent.futures import ProcessPoolExecutor
from statistics import median

from aiolimiter import AsyncLimiter
from telegram import Bot
from telegram.request import HTTPXRequest

from bench.department import LATENCY, dumpster_fire, roster, scratch_station
from bench.figure import Figure, milliseconds
from tests.system.station import Station

RATE = 30
REFILL = 1.3
"""Seconds of quiet after which Telegram's allowance is whole again."""
PAGE = "#1 FULL: dumpster fire, 410 Alder Ct. Coming? Reply R or your minutes to the station."


def run() -> list[Figure]:
    with ProcessPoolExecutor(1, multiprocessing.get_context("spawn")) as elsewhere:
        return asyncio.run(_small(elsewhere)) + asyncio.run(_large(elsewhere))


async def _small(elsewhere: ProcessPoolExecutor) -> list[Figure]:
    async with scratch_station() as station:
        await station.open(roster(25))
        loop = await _baseline(station, elsewhere, at_once=False)
        rounds = [
            (await _page(station, number), await _baseline(station, elsewhere, at_once=True))
            for number in range(1, 6)
        ]
    ours, at_once = (median(times) for times in zip(*rounds, strict=True))
    return [
        Figure("Dispatch to last page, 25 members", milliseconds(ours)),
        Figure(
            f"  against a plain send loop ({loop:.2f} s)",
            f"{loop / ours:.1f} times faster",
            "at least 10 times",
            loop / ours >= 10,
        ),
        Figure(
            f"  against all at once with no database ({milliseconds(at_once)})",
            f"{ours / at_once:.2f} times as long",
            "at most 1.5 times",
            ours / at_once <= 1.5,
        ),
    ]


async def _large(elsewhere: ProcessPoolExecutor) -> list[Figure]:
    async with scratch_station() as station:
        await station.open(roster(200))
        ours = await _page(station, 1)
        refused = station.telegram.rate_limited
        paced = await _baseline(station, elsewhere, at_once=True)
    allowed = 200 / RATE
    return [
        Figure("Dispatch to last page, 200 members", f"{ours:.2f} s, {refused} sends met a 429"),
        Figure(
            f"  against 30 messages a second ({allowed:.2f} s)",
            f"{ours / allowed:.2f} times as long",
            "at most 1.15 times",
            ours / allowed <= 1.15,
        ),
        Figure(
            f"  against a burst of 30, then 30 a second, with no database ({paced:.2f} s)",
            f"{ours / paced:.2f} times as long",
        ),
    ]


async def _page(station: Station, number: int) -> float:
    await asyncio.sleep(REFILL)
    started = time.monotonic()
    await station.serve.dispatch(dumpster_fire(number))
    return _until_answered(started, await station.told(station.roster, f"#{number} ", "Alder"))


async def _baseline(station: Station, elsewhere: ProcessPoolExecutor, *, at_once: bool) -> float:
    """Send from another process, as `serve` does, and time it at the same place."""
    await asyncio.sleep(REFILL)
    telegram = station.telegram
    chats = list(range(1, len(station.roster) + 1))
    sending = elsewhere.submit(_send_plainly, telegram.url, telegram.token, chats, at_once)
    started = await asyncio.wrap_future(sending)
    return _until_answered(started, [telegram.user(chat).received[-1] for chat in chats])


def _until_answered(started: float, messages: list) -> float:
    return max(message.at for message in messages) + LATENCY / 2 - started


def _send_plainly(url: str, token: str, chats: list[int], at_once: bool) -> float:
    """Returns when the sending began, on the monotonic clock that all processes share."""

    async def send_all() -> float:
        limiter = AsyncLimiter(RATE, 1)

        async def send(chat: int) -> None:
            async with limiter:
                await bot.send_message(chat, PAGE)

        async with Bot(token, f"{url}/bot", request=HTTPXRequest(256)) as bot:
            started = time.monotonic()
            if at_once:
                await asyncio.gather(*map(send, chats))
            else:
                for chat in chats:
                    await bot.send_message(chat, PAGE)
            return started

    return asyncio.run(send_all())
