"""The desk, from the event loop."""

import asyncio
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from contextlib import suppress
from typing import TypeVar

from bot import clock
from bot.desk import Desk
from bot.incoming import Incoming
from bot.turn import Turn

T = TypeVar("T")


class Bell:
    """Wakes one loop. A ring while that loop is busy is kept for its next wait."""

    def __init__(self) -> None:
        self._rung = asyncio.Event()

    def ring(self) -> None:
        self._rung.set()

    async def wait(self, at_most: float | None = None) -> None:
        with suppress(TimeoutError):
            async with asyncio.timeout(at_most):
                await self._rung.wait()
        self._rung.clear()


class DeskThread:
    """All work at the desk runs on one thread, in order, so the database never stalls a send.

    Each job reads the clock when its turn comes, so that the desk's time never goes back.
    """

    def __init__(self, desk: Desk) -> None:
        self.desk = desk
        self.bells: list[Bell] = []
        """Rung after each commit of this process."""
        self._loop = asyncio.get_running_loop()
        self._thread = ThreadPoolExecutor(1, thread_name_prefix="desk")
        desk.listeners.append(self._committed)

    async def take(self, incoming: Incoming) -> bool:
        return await self.run(lambda: self.desk.take(incoming, clock.now()))

    async def view(self, look: Callable[[Turn], T]) -> T:
        def job() -> T:
            with self.desk.view(clock.now()) as turn:
                return look(turn)

        return await self.run(job)

    async def write(self, work: Callable[[Turn], T], may_speak: bool = False) -> T:
        """Write to the outbox and the like or, if the work `may_speak`, take a whole turn."""

        def job() -> T:
            with (self.desk.turn if may_speak else self.desk.ledger)(clock.now()) as turn:
                return work(turn)

        return await self.run(job)

    async def run(self, job: Callable[[], T]) -> T:
        return await self._loop.run_in_executor(self._thread, job)

    def close(self) -> None:
        self.desk.listeners.remove(self._committed)
        self._thread.shutdown(cancel_futures=True)

    def _committed(self, _: Turn) -> None:
        self._loop.call_soon_threadsafe(self._ring)

    def _ring(self) -> None:
        for bell in self.bells:
            bell.ring()
