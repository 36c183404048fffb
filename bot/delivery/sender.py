"""Sending one channel's messages as fast as its limits allow, and trying again."""

import asyncio
import logging
import math
import time
from collections.abc import Callable
from datetime import datetime

from bot import clock
from bot.channels.channel import Channel, ChannelError, Fault
from bot.delivery.lane import Lane
from bot.delivery.outage import Outage
from bot.delivery.outbox import State
from bot.delivery.outcomes import Outcome
from bot.delivery.parcel import OpenCalls, Parcel, as_of
from bot.failure import log_failure
from bot.message import Message

FIRST_PAUSE, LONGEST_PAUSE = 0.25, 8.0
STALLED_AFTER_FAILURES, STALLED_AFTER_SECONDS = 3, 4.0
GIVE_UP_AFTER_SECONDS = 24 * 3600
_MOST_CARDS = 256

logger = logging.getLogger(__name__)


class Sender:
    """Works from memory and never waits for the database, to which `report` takes each outcome."""

    def __init__(self, channel: Channel, report: Callable[[Outcome], None]) -> None:
        self.channel = channel
        self.lane = Lane(channel.limit, channel.limit_of)
        self.outage = Outage()
        self.calls: OpenCalls = {}
        self.flights: set[asyncio.Task[None]] = set()
        self._report = report
        self._cards: dict[tuple[str, str], str] = {}
        self._timer: asyncio.Handle | None = None
        self._allowed_until = -math.inf

    def add(self, parcel: Parcel) -> None:
        self.lane.add(parcel)
        if self.outage.sending:
            self._stall(parcel, self.outage.sending)

    def send_due(self) -> None:
        """Launch all that may go now, and come back when more may."""
        if self._timer:
            self._timer.cancel()
        now = time.monotonic()
        if now > self._allowed_until:
            return
        for parcel in self.lane.due(now):
            self._launch(parcel, now)
        wait = min(self.lane.next_at(now) - time.monotonic(), LONGEST_PAUSE)
        self._timer = asyncio.get_running_loop().call_later(max(wait, 0), self.send_due)

    def allow_until(self, moment: float) -> None:
        """Launch nothing after then, so that a process woken from a freeze sends nothing stale."""
        self._allowed_until = moment
        self.send_due()

    def _launch(self, parcel: Parcel, now: float) -> None:
        message = as_of(parcel, self.calls, clock.now())
        if message is None:
            self.lane.drop(parcel.id)
            self._report(Outcome(parcel, State.DROPPED, clock.now()))
            return
        if parcel.first_try is None:
            parcel.first_try = now
        self.lane.launch(parcel, self.channel.cost(message), now)
        flight = asyncio.create_task(self._fly(parcel, message))
        self.flights.add(flight)
        flight.add_done_callback(self.flights.discard)

    async def _fly(self, parcel: Parcel, message: Message) -> None:
        card, started = (parcel.address, message.topic), clock.now()
        replaces = self._cards.get(card, parcel.replaces) if message.is_card else ""
        try:
            receipt = await self.channel.send(parcel.address, message, replaces)
        except ChannelError as error:
            self._failed(parcel, error, started)
        except Exception as error:
            log_failure(f"sending message {parcel.id}", error)
            self._failed(parcel, ChannelError(Fault.PASSING, "an error in Turnout"), started)
        else:
            if message.is_card:
                self._cards[card] = receipt
                self._cards = dict(list(self._cards.items())[-_MOST_CARDS:])
            self.lane.land(parcel)
            self.outage.sent()
            self._report(Outcome(parcel, State.SENT, started, receipt))
        if self._timer:
            self._timer.cancel()
        self._timer = asyncio.get_running_loop().call_soon(self.send_due)

    def _failed(self, parcel: Parcel, error: ChannelError, started: datetime) -> None:
        now, was_out = time.monotonic(), self.outage.sending
        self.outage.not_sent(parcel.address, error, now)
        if error.permanent or now - (parcel.first_try or now) > GIVE_UP_AFTER_SECONDS:
            logger.warning("message %d by %s failed: %s", parcel.id, parcel.channel, error.problem)
            self.lane.land(parcel)
            bad = error.fault is Fault.ADDRESS
            self._report(Outcome(parcel, State.FAILED, started, "", error.problem, bad))
        else:
            self._retry(parcel, error, now)
        if self.outage.sending and not was_out:
            for each in self.lane.parcels.values():
                self._stall(each, self.outage.sending)

    def _retry(self, parcel: Parcel, error: ChannelError, now: float) -> None:
        if error.fault is Fault.TOO_FAST:
            retry_at = now + error.retry_after
            self.lane.pause(retry_at, None if self.outage.throttled else parcel.address)
        else:
            retry_at = now + min(FIRST_PAUSE * 2 ** min(parcel.failures, 10), LONGEST_PAUSE)
            parcel.failures += 1
        self.lane.land(parcel, retry_at)
        slow = retry_at - (parcel.first_try or now) >= STALLED_AFTER_SECONDS
        if slow or parcel.failures >= STALLED_AFTER_FAILURES:
            # Whatever waits behind it for the same address is no better off.
            for each in self.lane.waiting_for(parcel.address):
                self._stall(each, error.problem)

    def _stall(self, parcel: Parcel, problem: str) -> None:
        if not parcel.stalled:
            parcel.stalled = True
            self._report(Outcome(parcel, State.WAITING, clock.now(), problem=problem))
