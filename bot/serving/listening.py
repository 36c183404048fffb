"""Fetching what people have sent: the backlog at the start, and then whatever comes."""

import asyncio
import logging
import time
from collections import deque
from collections.abc import Sequence
from datetime import datetime, timedelta

from bot import clock
from bot.channels.channel import Channel, ChannelError
from bot.delivery.outage import Outage
from bot.incoming import Incoming
from bot.serving.desk_thread import DeskThread
from bot.serving.entrance import Entrance
from bot.serving.health import Health
from bot.serving.loops import forever
from core.store import bookmarks

BACKLOG_PATIENCE = 3.0
"""Seconds for which the start waits on a provider that does not hand over its backlog."""
_BACKLOG_AT_MOST = 10.0
_OVERLAP = timedelta(minutes=5)
_FURTHEST_BACK = timedelta(hours=24)
_BOOKMARK_EVERY = timedelta(minutes=1)
_FIRST_PAUSE, _LONGEST_PAUSE = 0.2, 3.0
_STUCK_AFTER = 25

logger = logging.getLogger(__name__)


class Listener:
    def __init__(
        self, channel: Channel, outage: Outage, thread: DeskThread, entrance: Entrance
    ) -> None:
        self.channel = channel
        self._outage, self._thread, self._entrance = outage, thread, entrance
        self._key = f"heard:{channel.name}"
        self._heard_until: datetime | None = None
        self._asked_at = clock.now()
        self._pause = 0.0

    async def listen(self, health: Health) -> None:
        with health.watching(f"{self.channel.name} poller", _STUCK_AFTER) as pulse:

            async def step() -> None:
                if (found := await self.fetch(wait=not self._pause)) is not None:
                    for incoming in found:
                        await self._entrance.take(incoming)
                        pulse.beat()
                    await self.confirm()
                    pulse.beat()

            await forever(f"reading {self.channel.name}", step)

    async def fetch(self, wait: bool) -> list[Incoming] | None:
        """None if the provider failed. The next try is then after a pause."""
        await asyncio.sleep(self._pause)
        self._asked_at = now = clock.now()
        if self._heard_until is None:
            saved = await self._thread.view(lambda turn: bookmarks.read(turn.session, self._key))
            self._heard_until = saved or await self._bookmark(now)
        since = max(min(self._heard_until, now) - _OVERLAP, now - _FURTHEST_BACK)
        try:
            found = await self.channel.fetch(since, wait)
        except ChannelError as error:
            self._outage.not_heard(error, time.monotonic())
            backoff = min(max(self._pause * 2, _FIRST_PAUSE), _LONGEST_PAUSE)
            self._pause = max(backoff, error.retry_after)
            return None
        self._outage.heard()
        self._pause = 0
        return found

    async def confirm(self) -> None:
        self.channel.confirm()
        if self._heard_until is None or self._asked_at - self._heard_until >= _BOOKMARK_EVERY:
            self._heard_until = await self._bookmark(self._asked_at)

    async def backlog(self, patience: float) -> deque[Incoming]:
        """The next batch, or none from a provider that is failing."""
        try:
            async with asyncio.timeout(patience):
                for _ in range(3):
                    if (found := await self.fetch(wait=False)) is not None:
                        return deque(found)
        except TimeoutError:
            self._pause = self._pause or _FIRST_PAUSE
        logger.warning("going on without the backlog of %s, which is failing", self.channel.name)
        return deque()

    async def _bookmark(self, at: datetime) -> datetime:
        await self._thread.write(lambda turn: bookmarks.write(turn.session, self._key, at))
        return at


async def catch_up(listeners: Sequence[Listener], entrance: Entrance) -> None:
    """Take every provider's backlog in the order it was sent, before any deadline fires."""
    ends = time.monotonic() + _BACKLOG_AT_MOST
    fetched = await asyncio.gather(*(each.backlog(BACKLOG_PATIENCE) for each in listeners))
    batches = {each: batch for each, batch in zip(listeners, fetched, strict=True) if batch}
    while batches:
        listener = min(batches, key=lambda each: batches[each][0].sent_at)
        await entrance.take_now(batches[listener].popleft())
        if not batches[listener]:
            await listener.confirm()
            patience = min(BACKLOG_PATIENCE, ends - time.monotonic())
            if patience > 0 and (more := await listener.backlog(patience)):
                batches[listener] = more
            else:
                del batches[listener]
