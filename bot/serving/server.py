"""One running server. Any number take inputs; the one that holds the lease also polls and sends."""

import asyncio
import logging
import socket
import time
from collections.abc import Awaitable, Callable, Sequence
from concurrent.futures import ThreadPoolExecutor
from contextlib import AsyncExitStack, suppress

from fastapi import APIRouter

from bot.channels.channel import Channel
from bot.desk import Desk
from bot.serving import web
from bot.serving.courier import Courier
from bot.serving.desk_thread import DeskThread
from bot.serving.entrance import Entrance
from bot.serving.health import Health
from bot.serving.listening import Listener, catch_up
from bot.serving.loops import forever, meanwhile, report
from bot.serving.metrics import Metrics
from bot.serving.timekeeping import Timekeeper
from core.store.lease import open_lease

_LEASE_SECONDS = 0.5
_LEASE_LASTS = 5
"""Less than the time after which PostgreSQL gives the lease to another."""
_DATABASE_STUCK_AFTER = 5

logger = logging.getLogger(__name__)


class Server:
    """Make it inside the event loop, add its `routers` and `duties`, and `run` it."""

    def __init__(self, desk: Desk, messages_per_minute: int) -> None:
        self._lease = open_lease(desk.database)
        self.health, self.metrics = Health(), Metrics()
        self.thread = DeskThread(desk)
        self.entrance = Entrance(self.thread, self.metrics, messages_per_minute)
        self.channels: Sequence[Channel] = ()
        self.routers: list[APIRouter] = []
        self.duties: list[Callable[[], Awaitable[None]]] = []
        """Further work of the leader, cancelled when it stops leading."""
        self.on_stop: list[Callable[[], None]] = []
        """Called on `stop`, to end answers that would otherwise never end."""
        self._stopping = asyncio.Event()
        self._lease_thread = ThreadPoolExecutor(1, thread_name_prefix="lease")
        self._asked_at = 0.0
        self._renewal: asyncio.Future[bool] | None = None

    def stop(self) -> None:
        self._stopping.set()
        for end in self.on_stop:
            end()

    async def run(self, listening: socket.socket) -> None:
        """Until `stop`. It then takes no more, finishes what it has begun, and returns."""
        hooks = filter(None, (channel.webhooks(self.entrance) for channel in self.channels))
        app = web.web_app([*self.routers, *hooks], self.health, self.metrics)
        closed = asyncio.Event()
        async with AsyncExitStack() as stack:
            stack.push_async_callback(self.close)
            await stack.enter_async_context(meanwhile(self._watch_database()))
            roles = asyncio.create_task(self._take_roles(closed))
            try:
                async with web.answering(app, listening):
                    await self._stopping.wait()
            finally:
                closed.set()
                await roles

    async def _take_roles(self, closed: asyncio.Event) -> None:
        while not closed.is_set():
            try:
                if await self._holds_lease():
                    await self._lead(closed)
                elif self.health.role != "standby":
                    self._become("standby")
            except Exception as error:
                report("leading", error)
                self._become("standby")
            await _wait(closed, _LEASE_SECONDS)

    async def _lead(self, closed: asyncio.Event) -> None:
        courier = Courier(self.channels, self.thread, self.metrics)
        try:
            async with meanwhile(self._work(courier)):
                while await self._holds_lease():
                    courier.allow_until(self._asked_at + _LEASE_LASTS)
                    if await _wait(closed, _LEASE_SECONDS):
                        return await courier.drain()
        finally:
            await courier.close()

    async def _work(self, courier: Courier) -> None:
        listeners = [
            Listener(sender.channel, sender.outage, self.thread, self.entrance)
            for sender in courier.senders.values()
        ]
        self.entrance.open.clear()
        try:
            await catch_up(listeners, self.entrance)
        except Exception as error:
            report("catching up", error)
        finally:
            self.entrance.open.set()
        self._become("leader")
        async with meanwhile(
            Timekeeper(self.thread, self.metrics).keep_time(self.health),
            *(listener.listen(self.health) for listener in listeners),
            *(forever("a duty", duty, every=1) for duty in self.duties),
        ):
            await courier.carry(self.health)

    def _become(self, role: str) -> None:
        if role != self.health.role:
            logger.info("running as %s", role)
        self.health.role = role
        self.metrics.leader.set(role == "leader")
        self.entrance.open.set()

    async def _holds_lease(self) -> bool:
        """An answer that is slow to come counts as no."""
        if self._renewal is None or self._renewal.done():
            self._asked_at, loop = time.monotonic(), asyncio.get_running_loop()
            self._renewal = loop.run_in_executor(self._lease_thread, self._lease.hold)
        await asyncio.wait([self._renewal], timeout=_LEASE_LASTS)
        return self._renewal.done() and self._renewal.result()

    async def _watch_database(self) -> None:
        with self.health.watching("database", _DATABASE_STUCK_AFTER) as pulse:

            async def step() -> None:
                await self.thread.write(lambda turn: None)
                pulse.beat()

            await forever("trying the database", step, every=1)

    async def close(self) -> None:
        await asyncio.gather(*(channel.close() for channel in self.channels))
        self.thread.close()
        self._lease_thread.shutdown()
        self._lease.release()
        self.thread.desk.database.close()


async def _wait(event: asyncio.Event, seconds: float) -> bool:
    with suppress(TimeoutError):
        await asyncio.wait_for(event.wait(), seconds)
    return event.is_set()
