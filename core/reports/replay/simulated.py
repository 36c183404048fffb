"""A call log has no replies, so they are made up: the same ones, whatever the procedure."""

import heapq
import random
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from datetime import datetime, timedelta
from functools import partial
from itertools import count
from zoneinfo import ZoneInfo

from core.pages.page import Reading
from core.reports.replay.assumptions import WORKDAY, Assumptions
from core.reports.replay.call_log import LoggedCall
from core.reports.replay.playing import Act, Cue, Report
from core.response import replying
from core.response.calls import open_call
from core.response.closing import close_call
from core.response.events import Closing
from core.response.replying import Word
from core.roster.member import Member
from core.step import Step

_SATURDAY = 5


@dataclass(frozen=True)
class Simulated:
    """Calls are numbered in the order given. Only `read` may depend on the procedure."""

    calls: Sequence[LoggedCall]
    members: Sequence[Member]
    zone: ZoneInfo
    assumed: Assumptions
    read: Callable[[str], Reading]

    def cues(self) -> Iterator[Cue]:
        waiting: list[Cue] = []
        order, busy_until = count(1), dict[int, datetime]()
        for number, call in enumerate(self.calls, 1):
            while waiting and waiting[0].at <= call.dispatched_at:
                yield heapq.heappop(waiting)
            for at, act in self._acts(number, call, busy_until):
                heapq.heappush(waiting, Cue(at, next(order), act))
        yield from sorted(waiting)

    def reports(self, call: int, unit: str) -> tuple[Report, ...]:
        roll = timedelta(seconds=self.assumed.roll_seconds)
        drive = timedelta(minutes=self.assumed.drive_minutes)
        return Report(roll), Report(roll + drive, on_scene=True)

    def _acts(
        self, number: int, call: LoggedCall, busy_until: dict[int, datetime]
    ) -> Iterator[tuple[datetime, Act]]:
        """Whoever answers a call is taken up until it clears, seated or not."""
        assumed, paged = self.assumed, call.dispatched_at
        cleared = call.cleared_at or paged + timedelta(minutes=assumed.call_minutes)
        yield paged, partial(open_call, reading=self.read(call.nature))
        # Three draws for every member, so that changing one rate leaves the rest as they were.
        draw, rate = random.Random(f"{assumed.seed}:{number}").random, self._rate(paged)
        for member in self.members:
            chance, delay, traffic = draw(), draw(), draw()
            if chance >= rate or busy_until.get(member.id, paged) > paged:
                continue
            said = paged + timedelta(seconds=round(delay * assumed.reply_seconds))
            if said >= cleared:
                continue
            minutes = assumed.travel_minutes if member.minutes is None else member.minutes
            trip = minutes * 60 * (1 + assumed.travel_spread * (2 * traffic - 1))
            arrived = said + timedelta(seconds=round(trip))
            busy_until[member.id] = max(cleared, arrived)
            yield said, partial(_respond, member=member.id, minutes=minutes)
            yield arrived, partial(_arrive, member=member.id)
        yield cleared, partial(_close, number=number)

    def _rate(self, moment: datetime) -> float:
        local = moment.astimezone(self.zone)
        working = local.weekday() < _SATURDAY and WORKDAY.include(local.time())
        return self.assumed.workday_rate if working else self.assumed.rate


def _respond(step: Step, member: int, minutes: int) -> None:
    replying.respond(step, Word(step.member(member), step.now), minutes)


def _arrive(step: Step, member: int) -> None:
    replying.arrive(step, Word(step.member(member), step.now))


def _close(step: Step, number: int) -> None:
    if call := step.situation.calls.get(number):
        close_call(step, call, Closing.CLEAR)
