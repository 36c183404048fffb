"""Between the outbox and the senders: hands them what is written, and records what they did."""

import asyncio
import logging
import math
import time
from collections.abc import Sequence
from contextlib import suppress
from datetime import timedelta
from functools import partial

from bot import clock
from bot.channels.channel import TIMEOUT, Channel, ChannelError
from bot.delivery import alerts, fallback, outcomes
from bot.delivery.news import News, read_news
from bot.delivery.outbox import State
from bot.delivery.outcomes import Outcome
from bot.delivery.sender import Sender
from bot.serving.desk_thread import Bell, DeskThread
from bot.serving.health import Health
from bot.serving.loops import forever, meanwhile
from bot.serving.metrics import Metrics

_LOOK_SECONDS = 0.1
"""A commit of this process is noticed at once, and that of another within this time."""
_GATHER_SECONDS = 0.05
_MOST_IN_A_WRITE = 500
_DRAIN_SECONDS = 3
_STUCK_AFTER, _OUT_AFTER = 10, 15
_PROBE_SECONDS = 15
_RECEIPT_SECONDS = 20
_RECEIPTS_EXPECTED = timedelta(minutes=30)

logger = logging.getLogger(__name__)


class Courier:
    def __init__(self, channels: Sequence[Channel], thread: DeskThread, metrics: Metrics) -> None:
        self.senders = {each.name: Sender(each, self._report) for each in channels}
        self._thread, self._metrics = thread, metrics
        self._written, self._reported = Bell(), Bell()
        self._outcomes: list[Outcome] = []
        self._revision: int | None = None
        self._known_out: set[str] = set()

    async def carry(self, health: Health) -> None:
        self._thread.bells.append(self._written)
        try:
            async with meanwhile(
                forever("recording messages", self._record_soon),
                *(self._watch(sender, health) for sender in self.senders.values()),
            ):
                with health.watching("sender", _STUCK_AFTER) as pulse:

                    async def step() -> None:
                        await self._follow()
                        pulse.beat()
                        await self._written.wait(_LOOK_SECONDS)

                    await forever("reading the outbox", step)
        finally:
            self._thread.bells.remove(self._written)

    def allow_until(self, moment: float) -> None:
        for sender in self.senders.values():
            sender.allow_until(moment)

    async def drain(self) -> None:
        """Give what is waiting a last few seconds. The rest stays in the outbox."""
        ends = time.monotonic() + _DRAIN_SECONDS
        await asyncio.sleep(_LOOK_SECONDS)
        while time.monotonic() < ends and any(each.lane.parcels for each in self.senders.values()):
            await asyncio.sleep(_GATHER_SECONDS)

    async def close(self) -> None:
        """Let requests in flight end, and record them, so that nothing is sent twice."""
        for sender in self.senders.values():
            sender.allow_until(-math.inf)
            self._metrics.waiting.labels(sender.channel.name).set(0)
        if flights := [flight for sender in self.senders.values() for flight in sender.flights]:
            await asyncio.wait(flights, timeout=TIMEOUT + 1)
        await self._record()

    async def _follow(self) -> None:
        news = await self._thread.view(partial(read_news, seen=self._revision))
        self._hand_out(news)
        self._metrics.open_calls.set(len(news.calls))
        if news.has_unanswered:
            await self._thread.write(fallback.after_silence)
            self._written.ring()

    def _hand_out(self, news: News) -> None:
        if self._revision is None:
            self._known_out = news.out
            for name in news.out:
                self.senders[name].outage.sending = "it was failing before Turnout restarted"
        changed, self._revision = news.revision != self._revision, news.revision
        for channel, number in news.dropped:
            if channel in self.senders:
                self.senders[channel].lane.drop(number)
        for parcel in news.written:
            if parcel.channel in self.senders:
                self.senders[parcel.channel].add(parcel)
            else:
                problem = f"{parcel.channel} is turned off"
                self._report(Outcome(parcel, State.FAILED, clock.now(), problem=problem))
        for sender in self.senders.values():
            sender.calls = news.calls
            if changed:
                sender.send_due()

    def _report(self, outcome: Outcome) -> None:
        self._outcomes.append(outcome)
        self._reported.ring()
        parcel = outcome.parcel
        result = "stalled" if outcome.state is State.WAITING else outcome.state.value
        self._metrics.messages.labels(parcel.channel, result).inc()
        if outcome.state is State.SENT:
            waited = (clock.now() - parcel.dated).total_seconds()
            priority = parcel.message.priority.name.lower()
            self._metrics.message_seconds.labels(parcel.channel, priority).observe(waited)

    async def _record_soon(self) -> None:
        """A burst of sends is one write."""
        if not self._outcomes:
            await self._reported.wait()
        await asyncio.sleep(_GATHER_SECONDS)
        await self._record()

    async def _record(self) -> None:
        for _ in range(0, len(self._outcomes), _MOST_IN_A_WRITE):
            batch = self._outcomes[:_MOST_IN_A_WRITE]
            may_speak = any(each.bad_address for each in batch)
            await self._thread.write(partial(outcomes.record, outcomes=batch), may_speak)
            del self._outcomes[: len(batch)]
            self._written.ring()

    async def _watch(self, sender: Sender, health: Health) -> None:
        name = sender.channel.name
        with health.watching(f"{name} sender", _OUT_AFTER) as pulse:

            async def step() -> None:
                if not sender.outage.sending:
                    pulse.beat()
                self._metrics.waiting.labels(name).set(len(sender.lane.parcels))
                self._metrics.channel_up.labels(name).set(not sender.outage.problem)
                await self._announce(name, sender.outage.problem)

            async with meanwhile(
                forever(f"probing {name}", partial(self._probe, sender), _PROBE_SECONDS),
                forever(
                    f"asking {name} for receipts", partial(self._ask, sender), _RECEIPT_SECONDS
                ),
            ):
                await forever(f"watching {name}", step, every=0.25)

    async def _announce(self, name: str, problem: str) -> None:
        if bool(problem) != (name in self._known_out):
            logger.warning("%s %s", name, f"is failing: {problem}" if problem else "works again")
            report = partial(alerts.report_outage, channel=name, problem=problem)
            await self._thread.write(report, may_speak=True)
            self._known_out ^= {name}

    async def _probe(self, sender: Sender) -> None:
        """With nothing left to try sending, only a check can show that an outage is over."""
        if sender.outage.sending and not sender.lane.parcels:
            try:
                await sender.channel.check()
            except ChannelError as error:
                if not error.permanent:
                    return
            sender.outage.sent()

    async def _ask(self, sender: Sender) -> None:
        """Fetch the delivery reports that no webhook brought."""
        channel, now = sender.channel, clock.now()
        if not channel.has_receipts:
            return
        since, until = now - _RECEIPTS_EXPECTED, now - timedelta(seconds=_RECEIPT_SECONDS)
        awaited = await self._thread.view(
            lambda turn: outcomes.unconfirmed(turn, channel.name, since, until)
        )
        if not awaited:
            return
        with suppress(ChannelError):
            for receipt in await channel.receipts(min(awaited.values()) - timedelta(minutes=1)):
                if receipt.id in awaited:
                    record = partial(outcomes.record_receipt, channel=channel.name, receipt=receipt)
                    await self._thread.write(record, may_speak=receipt.error is not None)
