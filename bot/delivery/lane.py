"""One channel's queue: what goes next, and when. It does no I/O and reads no clock.

The next message is chosen only when the provider's limits allow one, so nothing that is less
urgent is ever ahead of a GO.
"""

import math
from bisect import insort
from collections.abc import Callable, Iterator

from bot.channels.channel import Limit
from bot.delivery.parcel import Parcel
from bot.message import Priority

MOST_IN_FLIGHT = 90
_OVERTAKE_AFTER = {Priority.ROUTINE: 0.0, Priority.URGENT: math.inf}
_OVERTAKE_OTHERS_AFTER = 1.0
"""Seconds that an urgent message waits for an earlier one to the same chat to be answered."""


class Allowance:
    """A token bucket that can go into debt, for a message that costs more than the burst."""

    def __init__(self, limit: Limit) -> None:
        self._limit = limit
        self.full_at = -math.inf

    def free_at(self, urgent: bool = True) -> float:
        spare = self._limit.burst - 1 - (0 if urgent else self._limit.reserve)
        return self.full_at - spare / self._limit.rate

    def spend(self, cost: int, now: float) -> None:
        self.full_at = max(self.full_at, now) + cost / self._limit.rate


class Chat:
    """What waits for one address. Messages of one priority go in order, one at a time."""

    def __init__(self, limit: Limit | None) -> None:
        self.waiting: list[Parcel] = []
        self.flying: dict[Parcel, float] = {}
        self.allowance = Allowance(limit) if limit else None
        self.paused_until = -math.inf

    def add(self, parcel: Parcel) -> None:
        insort(self.waiting, parcel, key=_place_in_chat)

    def ready_at(self) -> float:
        head = self.waiting[0]
        urgent = head.message.priority is Priority.URGENT
        at = max(head.not_before, self.paused_until)
        if self.allowance:
            at = max(at, self.allowance.free_at(urgent))
        for parcel, since in self.flying.items():
            patience = _OVERTAKE_AFTER.get(parcel.message.priority, _OVERTAKE_OTHERS_AFTER)
            overtakes = urgent and not head.message.is_card
            at = max(at, since + patience if overtakes else math.inf)
        return at

    def is_at_rest(self, now: float) -> bool:
        full_at = self.allowance.full_at if self.allowance else now
        return not self.waiting and not self.flying and max(full_at, self.paused_until) <= now


class Lane:
    def __init__(self, limit: Limit, limit_of: Callable[[str], Limit | None]) -> None:
        self.parcels: dict[int, Parcel] = {}
        """Those waiting and those in flight."""
        self._allowance = Allowance(limit)
        self._limit_of = limit_of
        self._chats: dict[str, Chat] = {}
        self._paused_until = -math.inf
        self._in_flight = 0

    def add(self, parcel: Parcel) -> None:
        if parcel.id in self.parcels:
            return
        if parcel.address not in self._chats:
            self._chats[parcel.address] = Chat(self._limit_of(parcel.address))
        self.parcels[parcel.id] = parcel
        self._chats[parcel.address].add(parcel)

    def drop(self, number: int) -> None:
        """One that is in flight cannot be called back, but it is not tried again."""
        if parcel := self.parcels.pop(number, None):
            chat = self._chats[parcel.address]
            if parcel not in chat.flying:
                chat.waiting.remove(parcel)

    def waiting_for(self, address: str) -> list[Parcel]:
        return self._chats[address].waiting

    def due(self, now: float) -> Iterator[Parcel]:
        """What may go now, most urgent first. `launch` or `drop` each before taking the next."""
        if self._opens_at() > now:
            return
        chats = self._chats.values()
        heads = [chat.waiting[0] for chat in chats if chat.waiting and chat.ready_at() <= now]
        for parcel in sorted(heads, key=_place_in_lane):
            if self._opens_at() > now:
                return
            yield parcel

    def next_at(self, now: float) -> float:
        """When to ask `due` again, unless something is added or lands first."""
        if self.parcels and (opens_at := self._opens_at()) > now:
            return opens_at
        self._chats = {key: chat for key, chat in self._chats.items() if not chat.is_at_rest(now)}
        ready = (chat.ready_at() for chat in self._chats.values() if chat.waiting)
        return min(ready, default=math.inf)

    def launch(self, parcel: Parcel, cost: int, now: float) -> None:
        chat = self._chats[parcel.address]
        chat.waiting.remove(parcel)
        chat.flying[parcel] = now
        self._in_flight += 1
        self._allowance.spend(cost, now)
        if chat.allowance:
            chat.allowance.spend(cost, now)

    def land(self, parcel: Parcel, retry_at: float | None = None) -> None:
        chat = self._chats[parcel.address]
        del chat.flying[parcel]
        self._in_flight -= 1
        if retry_at is None:
            self.parcels.pop(parcel.id, None)
        elif parcel.id in self.parcels:
            parcel.not_before = retry_at
            chat.add(parcel)

    def pause(self, until: float, address: str | None = None) -> None:
        """Obey `retry_after`, for one chat or for all."""
        if address is None:
            self._paused_until = max(self._paused_until, until)
        else:
            self._chats[address].paused_until = until

    def _opens_at(self) -> float:
        if self._in_flight >= MOST_IN_FLIGHT:
            return math.inf
        return max(self._allowance.free_at(), self._paused_until)


def _place_in_chat(parcel: Parcel) -> tuple[int, bool, int]:
    priority = parcel.message.priority
    rank = Priority.PAGE if priority is Priority.FIRST_PAGE else priority
    return (rank, parcel.message.is_aside, parcel.id)


def _place_in_lane(parcel: Parcel) -> tuple[int, bool, bool, int]:
    """An address that keeps failing goes behind the others of its priority."""
    return (parcel.message.priority, parcel.message.is_aside, parcel.failures > 1, parcel.id)
