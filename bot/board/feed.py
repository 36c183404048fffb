"""One drawing of the board for every open screen, and the beat which says that it is current.

The feed watches the store's revision, so it sees what any process commits and adds nothing to a
commit. It runs only while a screen is open.
"""

import asyncio
import json
import time
from collections.abc import AsyncIterator, Awaitable, Callable
from datetime import datetime, timedelta
from typing import Any, TypeVar

from sqlmodel import select

from bot.board.drawing import SITE
from bot.board.picture import take_picture
from bot.desk import Desk
from bot.serving.loops import forever
from bot.turn import Turn
from core.store.tables import RevisionRow

T = TypeVar("T")

_LOOK_EVERY = 0.2
"""Seconds. A change is drawn one look after it is seen, by when its messages are on their way."""
_BEAT_AT_LEAST_EVERY = 1.0
_BEHIND = timedelta(seconds=5)
"""A deadline this far past means that nothing is firing them."""
_REVISION = select(RevisionRow.number)


class Feed:
    def __init__(
        self,
        desk: Desk,
        now: Callable[[], datetime],
        run: Callable[[Callable[[], Any]], Awaitable[Any]],
    ) -> None:
        """`run` does a job wherever the desk's work is done."""
        self.procedure, self.now = desk.procedure, now
        self._desk, self._run = desk, run
        self._screens: set[asyncio.Event] = set()
        self._watching: asyncio.Task[None] | None = None
        self._looking = asyncio.Lock()
        """Looks go to the desk one at a time, so no queue of screens is ahead of a page."""
        self._closed = False
        self._drawn: tuple[int, datetime] | None = None
        self._frame = self._beat = b""
        self._beaten: tuple[int, float] = (0, 0)

    async def look(self, at: Callable[[Turn], T]) -> T:
        def job() -> T:
            with self._desk.view(self.now()) as turn:
                return at(turn)

        async with self._looking:
            found: T = await self._run(job)
        return found

    async def revision(self) -> int | None:
        """None while no server is deciding, when what is stored is no longer current."""
        due: datetime | None = await self._run(self._desk.next_due)
        if due and self.now() - due > _BEHIND:
            return None
        return await self.look(lambda turn: turn.session.exec(_REVISION).one())

    async def draw(self) -> str:
        picture = await self.look(take_picture)
        return await asyncio.to_thread(SITE.draw, "picture.html", picture=picture)

    async def events(self) -> AsyncIterator[bytes]:
        """One screen's stream. A slow screen misses frames, and nothing queues for it."""
        woken, sent = asyncio.Event(), b""
        self._screens.add(woken)
        if self._watching is None:
            self._drawn = None
            self._watching = asyncio.create_task(
                forever("drawing the board", self._refresh, _LOOK_EVERY)
            )
        try:
            yield b"retry: 1000\n\n"
            while not self._closed:
                await woken.wait()
                woken.clear()
                if not self._closed:
                    news, sent = b"" if sent is self._frame else self._frame, self._frame
                    yield news + self._beat
        finally:
            self._screens.discard(woken)
            if not self._screens and self._watching:
                self._watching.cancel()
                self._watching = None

    def close(self) -> None:
        """End every stream, so that the server can stop."""
        self._closed = True
        self._wake()

    async def _refresh(self) -> None:
        now = self.now()
        revision = await self.revision()
        if revision is None:
            return
        version = revision, now.replace(second=0, microsecond=0)
        if version != self._drawn:
            if self._drawn and revision != self._drawn[0]:
                await asyncio.sleep(_LOOK_EVERY)
                version = await self.revision() or revision, version[1]
            frame = _event("frame", html=await self.draw(), edition=SITE.edition)
            self._frame, self._drawn = self._frame if frame == self._frame else frame, version
        elif not self._beat_is_due(now):
            return
        self._send_beat()

    def _beat_is_due(self, now: datetime) -> bool:
        second, at = self._beaten
        return int(now.timestamp()) != second or time.monotonic() - at > _BEAT_AT_LEAST_EVERY

    def _send_beat(self) -> None:
        now = self.now()
        self._beaten = int(now.timestamp()), time.monotonic()
        clock = f"{self.procedure.local(now):%H:%M:%S}"
        self._beat = _event("beat", now=int(now.timestamp()), clock=clock, sent=time.monotonic())
        self._wake()

    def _wake(self) -> None:
        for screen in self._screens:
            screen.set()


def _event(name: str, **fields: object) -> bytes:
    return f"event: {name}\ndata: {json.dumps(fields)}\n\n".encode()
