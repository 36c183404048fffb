"""A board over a practice department, served on loopback."""

import asyncio
import json
from contextlib import asynccontextmanager

from fastapi import FastAPI

from bot.board import routes
from bot.board.feed import Feed
from bot.serving import web

TOKEN = "a-board-token-for-tests"
WALL = {"width": 1920, "height": 1080}
PHONE = {"width": 390, "height": 844}
DUMPSTER_FIRE = "Respond to a dumpster fire at 410 Alder Ct"


class Board:
    def __init__(self, station, port):
        self.url = f"http://127.0.0.1:{port}/board"
        self.link, self.port = f"{self.url}?token={TOKEN}", port
        self.working = asyncio.Event()
        """Clear it, and the desk hangs while every connection stays open."""
        self.working.set()
        self.feed = Feed(station.desk, lambda: station.now, self._run)

    async def _run(self, job):
        await self.working.wait()
        return job()


@asynccontextmanager
async def board_of(station, port=0, token=TOKEN):
    async def take(incoming):
        station.rehearsal.take(incoming)

    listening = web.bind("127.0.0.1", port)
    board, app = Board(station, listening.getsockname()[1]), FastAPI()
    app.include_router(routes.router(board.feed, take, token))
    async with web.answering(app, listening):
        try:
            yield board
        finally:
            board.feed.close()


async def next_event(lines, name):
    """The data of the next event of this name, from an iterator over a stream's lines."""
    async with asyncio.timeout(15):
        while await anext(lines) != f"event: {name}":
            pass
        return json.loads((await anext(lines)).removeprefix("data: "))


def phoenix_night(station):
    """A storm: a deployment, a first alarm under Command, and a dozen other calls."""
    for line in ("Reyes: on duty E1", "Shaw: on duty E2", "Ortiz: oos R9"):
        station.say(*line.split(": "))
    station.dispatch("CALL: WORKING FIRE; ADDR: 12 Sample St; CITY: Phoenix; GPS: 33.401,-112.07")
    for words in ("onscene", "command Sample", "strategy offensive", "assign E2 interior"):
        station.say("Reyes", words)
    station.say("Ortiz", "deploy 1")
    station.say("Ortiz", "deploy 2")
    station.say("Walsh", "10")
    natures = ["CHEST PAIN", "FALL INJURY", "CHECK LINES DOWN", "VEHICLE FIRE"] * 3
    for number, nature in enumerate(natures, start=1):
        station.wait(seconds=40)
        city = "Glendale" if number % 2 else "Phoenix"
        station.dispatch(f"CALL: {nature}; ADDR: {number * 310} W Example Ave; CITY: {city}")
