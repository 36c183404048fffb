"""A department's installation seen from outside: real `turnout` processes between stand-ins."""

import asyncio
import contextlib
import csv
import os
import signal
import socket
import sys
import time
from collections.abc import AsyncIterator, Iterable
from pathlib import Path
from typing import NamedTuple

import aiohttp
from sqlalchemy import NullPool, create_engine, text

from tests.standins.telegram import TelegramStandIn
from tests.standins.twilio import TwilioStandIn

TURNOUT = os.environ.get("TURNOUT_TEST_COMMAND") or str(Path(sys.executable).with_name("turnout"))
DISPATCH_TOKEN = "stand-in-dispatch-secret"
AUTHORIZED = {"Authorization": f"Bearer {DISPATCH_TOKEN}"}
DUMPSTER_FIRE = "dumpster fire behind 410 Alder Ct"


class Person(NamedTuple):
    """A row of the roster."""

    name: str
    rank: str = "firefighter"
    license: str = ""
    phone: str = ""
    telegram_id: int | None = None


CLARK = Person("Clark", "lieutenant", "EMT", telegram_id=7000000103)
DAVIS = Person("Davis", "sergeant", "MFR", phone="+12485550104")
EVANS = Person("Evans", license="EMT", telegram_id=7000000105)
FLORES = Person("Flores", license="EMT", phone="+12485550106")
ROSTER = (CLARK, DAVIS, EVANS, FLORES)


class Finished(NamedTuple):
    code: int
    output: str


def free_port() -> int:
    with socket.socket() as probe:
        probe.bind(("127.0.0.1", 0))
        return probe.getsockname()[1]


class Serve:
    """One `turnout serve`, which can be killed and started again on its port."""

    def __init__(self, station: "Station") -> None:
        self.station, self.port = station, free_port()
        self.url = f"http://127.0.0.1:{self.port}"
        self.process: asyncio.subprocess.Process | None = None
        self._log = station.folder / f"serve-{self.port}.log"

    @property
    def log(self) -> str:
        return self._log.read_text("utf-8") if self._log.exists() else ""

    async def launch(self) -> None:
        with self._log.open("ab") as log:
            self.process = await self.station.spawn("serve", "--port", str(self.port), output=log)

    async def start(self) -> None:
        """Launch it, and wait until it answers HTTP."""
        await self.launch()
        async with asyncio.timeout(90):
            while True:
                assert self.process.returncode is None, f"serve exited:\n{self.log}"
                with contextlib.suppress(aiohttp.ClientError):
                    await self.get("/healthz")
                    return
                await asyncio.sleep(0.05)

    async def kill(self, how: signal.Signals = signal.SIGKILL) -> int:
        if self.process.returncode is None:
            self.process.send_signal(how)
        return await asyncio.wait_for(self.process.wait(), 30)

    async def get(self, path: str) -> Finished:
        async with self.station.http.get(self.url + path, headers=AUTHORIZED) as response:
            return Finished(response.status, await response.text())

    async def post(self, path: str, **request) -> Finished:
        async with self.station.http.post(self.url + path, **request) as response:
            return Finished(response.status, await response.text())

    async def dispatch(self, page: str = DUMPSTER_FIRE, **fields: str) -> None:
        """Send a page, as plain text or, given other fields, as JSON. It must be accepted."""
        body = {"json": {"text": page, **fields}} if fields else {"data": page}
        answer = await self.post("/dispatch", headers=AUTHORIZED, **body)
        assert 200 <= answer.code < 300, answer

    async def becomes(self, status: int, timeout: float = 30) -> None:
        """Wait until /healthz answers with this status."""
        deadline = time.monotonic() + timeout
        while (health := await self.get("/healthz")).code != status:
            assert time.monotonic() < deadline, health
            await asyncio.sleep(0.1)


class Station:
    """A folder with settings and a roster. `serve` is the process that Twilio's webhooks reach."""

    def __init__(
        self,
        folder: Path,
        telegram: TelegramStandIn,
        twilio: TwilioStandIn,
        http: aiohttp.ClientSession,
    ) -> None:
        self.folder, self.telegram, self.twilio, self.http = folder, telegram, twilio, http
        self.serve = Serve(self)
        self.serves = [self.serve]
        self.roster: list[Person] = []
        self._processes: list[asyncio.subprocess.Process] = []
        twilio.public_url, twilio.proxy_to = "https://turnout.example", self.serve.url
        self.settings = {
            "TURNOUT_DATABASE_URL": f"sqlite:///{folder / 'turnout.db'}",
            "TURNOUT_PUBLIC_URL": twilio.public_url,
            "TURNOUT_DISPATCH_TOKEN": DISPATCH_TOKEN,
            "TURNOUT_SMS_RATE": "100",
            **telegram.settings,
            **twilio.settings,
        }

    def configure(self, **settings: object) -> None:
        """Set `TURNOUT_` settings, named in lower case. An empty one is off."""
        self.settings |= {f"TURNOUT_{name.upper()}": str(value) for name, value in settings.items()}

    async def open(self, roster: Iterable[Person] = ROSTER, **settings: object) -> Serve:
        """Import the roster and start serving."""
        self.configure(**settings)
        self.roster = list(roster)
        with (self.folder / "roster.csv").open("w", newline="", encoding="utf-8") as file:
            csv.writer(file).writerows([Person._fields, *self.roster])
        imported = await self.turnout("roster", "import", "roster.csv")
        assert imported.code == 0, imported.output
        await self.serve.start()
        return self.serve

    def another_serve(self) -> Serve:
        self.serves.append(Serve(self))
        return self.serves[-1]

    def phone(self, person: Person):
        """Where this person is paged first."""
        if person.telegram_id:
            return self.telegram.user(person.telegram_id)
        return self.twilio.phone(person.phone)

    async def told(self, people: Iterable[Person], *parts: str, timeout: float = 30) -> list:
        """Wait for each one's first message that contains every part."""
        return [await self.phone(each).wait_for(*parts, timeout=timeout) for each in people]

    async def turnout(self, *arguments: str) -> Finished:
        process = await self.spawn(*arguments, output=asyncio.subprocess.PIPE)
        output, _ = await asyncio.wait_for(process.communicate(), 90)
        return Finished(process.returncode, output.decode())

    async def spawn(self, *arguments: str, output) -> asyncio.subprocess.Process:
        inherited = {
            name: value
            for name, value in os.environ.items()
            if not name.startswith(("TURNOUT_", "PYTHONPATH")) and "proxy" not in name.lower()
        }
        process = await asyncio.create_subprocess_exec(
            TURNOUT,
            *arguments,
            cwd=self.folder,
            env=inherited | self.settings,
            stdin=asyncio.subprocess.DEVNULL,
            stdout=output,
            stderr=asyncio.subprocess.STDOUT,
        )
        self._processes.append(process)
        return process

    def query(self, sql: str, **parameters: object) -> list[tuple]:
        """Read the database, for what no phone can see."""
        engine = create_engine(self.settings["TURNOUT_DATABASE_URL"], poolclass=NullPool)
        with engine.connect() as connection:
            return [tuple(row) for row in connection.execute(text(sql), parameters)]

    async def close(self) -> None:
        for process in self._processes:
            if process.returncode is None:
                process.kill()
                await process.wait()


@contextlib.asynccontextmanager
async def station_in(folder: Path, latency: float = 0) -> AsyncIterator[Station]:
    async with (
        TelegramStandIn(latency) as telegram,
        TwilioStandIn(latency) as twilio,
        aiohttp.ClientSession(timeout=aiohttp.ClientTimeout(60)) as http,
    ):
        station = Station(folder, telegram, twilio, http)
        try:
            yield station
        finally:
            await station.close()
