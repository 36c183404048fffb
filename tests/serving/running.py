"""A server in this process, between the stand-ins, on a clock that can be moved forward."""

import asyncio
import contextlib
from datetime import UTC, datetime, timedelta

import aiohttp
import pytest

from bot import app, clock
from bot.message import Message
from bot.serving import courier, listening
from bot.serving.web import bind
from bot.settings import Settings
from core.procedure.loading import example_roster
from core.roster.reading import read_roster
from tests.standins.provider import eventually
from tests.standins.telegram import TelegramStandIn
from tests.standins.twilio import TwilioStandIn

AUTHORIZED = {"Authorization": "Bearer dispatch-secret"}
DUMPSTER_FIRE = "dumpster fire at 410 Alder Ct"


class Live:
    """South Lyon's example roster: Adams, Baker, Clark, Evans and Irwin have both channels,
    and Davis, Flores and Jones only a phone."""

    def __init__(self, telegram, twilio, http, database_url):
        self.telegram, self.twilio, self.http = telegram, twilio, http
        self.ahead = timedelta()
        self.server = None
        provided = telegram.settings | twilio.settings
        self.values = {name.removeprefix("TURNOUT_").lower(): v for name, v in provided.items()}
        self.values |= {
            "database_url": database_url,
            "dispatch_token": "dispatch-secret",
            "public_url": "https://turnout.example",
            "sms_rate": 1000,
        }
        self.members = {}

    @property
    def settings(self):
        return Settings(**self.values)

    @property
    def desk(self):
        return self.server.thread.desk

    def now(self):
        return datetime.now(UTC) + self.ahead

    async def start(self, **values):
        self.values |= values
        self.server = app.open_server(self.settings)
        if not self.members:
            roster = read_roster(example_roster("south-lyon"), self.desk.procedure)
            self.members = {member.name: member for member in roster}
            with self.desk.turn(self.now()) as turn:
                turn.situation.members.update({member.id: member for member in roster})
        socket = bind("127.0.0.1", 0)
        self.url = f"http://127.0.0.1:{socket.getsockname()[1]}"
        self.twilio.public_url, self.twilio.proxy_to = self.values["public_url"], self.url
        self._running = asyncio.create_task(self.server.run(socket))
        await eventually(lambda: self.server.health.role != "starting")
        return self

    async def stop(self):
        if self.server:
            self.server.stop()
            await self._running
            self.server = None

    def skip(self, **span):
        self.ahead += timedelta(**span)

    def chat(self, name):
        return self.telegram.user(self.members[name].telegram_id)

    def phone(self, name):
        return self.twilio.phone(self.members[name].phone)

    async def post(self, path, **request):
        async with self.http.post(self.url + path, **request) as response:
            await response.read()
            return response

    async def get(self, path):
        async with self.http.get(self.url + path) as response:
            await response.read()
            return response

    async def dispatch(self, text=DUMPSTER_FIRE, **fields):
        response = await self.post("/dispatch", json={"text": text, **fields}, headers=AUTHORIZED)
        assert response.status == 200

    def send(self, to, text, **details):
        """Say something through the desk, to a member by name or to any other recipient."""
        with self.desk.turn(self.now()) as turn:
            turn.send(self.members.get(to, to), Message(text, **details))

    def look(self, question):
        with self.desk.view(self.now()) as turn:
            return question(turn)

    def query(self, sql):
        return self.look(lambda turn: turn.session.connection().exec_driver_sql(sql).all())

    async def quiet(self):
        """Wait until every update is read and every message has gone."""
        await asyncio.sleep(0.15)
        waiting = "SELECT 1 FROM outbox WHERE state = 'waiting'"
        await eventually(lambda: not self.telegram.unconfirmed and not self.query(waiting))


@contextlib.asynccontextmanager
async def between_standins(database_url, monkeypatch):
    async with (
        TelegramStandIn() as telegram,
        TwilioStandIn() as twilio,
        aiohttp.ClientSession() as http,
    ):
        live = Live(telegram, twilio, http, database_url)
        monkeypatch.setattr(clock, "now", live.now)
        monkeypatch.setattr(courier, "_DRAIN_SECONDS", 0)
        monkeypatch.setattr(listening, "BACKLOG_PATIENCE", 1)
        try:
            yield live
        finally:
            await live.stop()


@pytest.fixture
async def live(tmp_path, monkeypatch):
    async with between_standins(f"sqlite:///{tmp_path / 'turnout.db'}", monkeypatch) as live:
        yield live
