"""The one way in for every input that a server receives."""

import asyncio
import time
from collections import OrderedDict

from bot.channels.channel import Receipt
from bot.delivery.outcomes import record_receipt
from bot.incoming import Incoming
from bot.serving.desk_thread import DeskThread
from bot.serving.flood import FloodGate
from bot.serving.metrics import Metrics

_MOST_REMEMBERED = 5000
_RECEIPT_PAUSES = (0.2, 0.5, 2)
"""A carrier's report can outrun the record of the message that it is about."""


class Entrance:
    def __init__(self, thread: DeskThread, metrics: Metrics, messages_per_minute: int) -> None:
        self.open = asyncio.Event()
        """Cleared while a backlog is read, which must count before anything newer does."""
        self._thread, self._metrics = thread, metrics
        self._gate = FloodGate(messages_per_minute)
        self._handled: OrderedDict[str, None] = OrderedDict()
        # Messages and receipts each go to the desk one at a time, so no queue is ahead of a page.
        self._messages, self._receipts = asyncio.Lock(), asyncio.Lock()

    async def take(self, incoming: Incoming) -> bool:
        """False if it is a repeat or past the sender's limit. Raises if it could not be stored."""
        await self.open.wait()
        return await self.take_now(incoming)

    async def take_now(self, incoming: Incoming) -> bool:
        started = time.monotonic()
        if incoming.page:
            result = await self._store(incoming)
        else:
            async with self._messages:
                result = await self._store(incoming)
        self._metrics.inputs.labels(incoming.channel, result).inc()
        if result == "stored":
            kind = "page" if incoming.page else "message"
            self._metrics.input_seconds.labels(kind).observe(time.monotonic() - started)
        return result == "stored"

    async def report(self, channel: str, receipt: Receipt) -> None:
        await self.open.wait()
        for pause in _RECEIPT_PAUSES:
            await asyncio.sleep(pause)
            async with self._receipts:
                if await self._thread.write(
                    lambda turn: record_receipt(turn, channel, receipt), receipt.error is not None
                ):
                    return

    async def _store(self, incoming: Incoming) -> str:
        if incoming.id in self._handled:
            return "repeat"
        result = "refused"
        if admitted := self._gate.admit(incoming):
            try:
                result = "stored" if await self._thread.take(admitted) else "repeat"
            except BaseException:
                self._gate.forget(incoming)
                raise
        self._handled[incoming.id] = None
        if len(self._handled) > _MOST_REMEMBERED:
            self._handled.popitem(last=False)
        return result
