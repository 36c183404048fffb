"""Which calls a log entry belongs to.

A reply has no call number, since it serves every open call. It is credited to the newest one, to
any that is still short of a crew, and to any on which the member is later seated or waited for.
"""

from collections import defaultdict
from collections.abc import Iterable
from dataclasses import dataclass, field

from core.deployment.events import Deployed, DeploymentEnded
from core.response import events
from core.response.decision import Verdict
from core.response.reply import Whereabouts
from core.store.log import Entry

_ABOUT_A_REPLY = (events.Withdrew.kind, events.GivenUp.kind, events.Asked.kind)
_FOR_EVERY_CALL = (events.Ordered.kind, Deployed.kind, DeploymentEnded.kind)


def attribute(entries: Iterable[Entry]) -> dict[int, list[Entry]]:
    """Each call's entries, in the log's order."""
    sorting = _Sorting()
    for place, entry in enumerate(entries):
        sorting.take(place, entry)
    return {call: [own[place] for place in sorted(own)] for call, own in sorting.found.items()}


@dataclass
class _OpenCall:
    verdicts: dict[str | None, str] = field(default_factory=dict)
    crews: dict[str | None, list[int]] = field(default_factory=dict)

    @property
    def wants_people(self) -> bool:
        verdicts = self.verdicts.values()
        return Verdict.HOLD in verdicts or Verdict.GO not in verdicts


@dataclass
class _Standing:
    """A member's reply while it counts: its entries, and the calls that it is credited to."""

    entries: dict[int, Entry] = field(default_factory=dict)
    calls: set[int] = field(default_factory=set)
    inbound: bool = True


class _Sorting:
    def __init__(self) -> None:
        self.found: dict[int, dict[int, Entry]] = defaultdict(dict)
        self._open: dict[int, _OpenCall] = {}
        self._replies: dict[int | None, _Standing] = {}

    def take(self, place: int, entry: Entry) -> None:
        if entry.call is not None:
            self.found[entry.call][place] = entry
            self._follow(entry.call, entry)
        elif entry.kind == events.Replied.kind:
            self._take_reply(place, entry)
        elif entry.kind in _ABOUT_A_REPLY:
            reply = self._replies.get(entry.member)
            for call in self._open.keys() & reply.calls if reply else self._wanting_people():
                self.found[call][place] = entry
        elif entry.kind in _FOR_EVERY_CALL:
            for call in self._open:
                self.found[call][place] = entry
        if entry.kind == events.Withdrew.kind:
            self._replies.pop(entry.member, None)

    def _take_reply(self, place: int, entry: Entry) -> None:
        reply = self._replies.get(entry.member)
        if reply is None or not reply.inbound:
            reply = self._replies[entry.member] = _Standing()
        reply.inbound = entry.details["where"] == Whereabouts.INBOUND
        reply.entries[place] = entry
        reply.calls = (reply.calls & self._open.keys()) | self._wanting_people()
        for call in reply.calls:
            self.found[call][place] = entry

    def _wanting_people(self) -> set[int]:
        newest = max(self._open, default=None)
        return {n for n, call in self._open.items() if n == newest or call.wants_people}

    def _follow(self, number: int, entry: Entry) -> None:
        if entry.kind == events.CallOpened.kind:
            self._open[number] = _OpenCall()
        call = self._open.get(number)
        if call is None:
            return
        if entry.kind == events.Decided.kind:
            decision = entry.details["decision"]
            call.verdicts[entry.unit] = decision["verdict"]
            call.crews[entry.unit] = decision["crew"]
            for member in (*decision["crew"], *decision["waiting_for"]):
                if reply := self._replies.get(member):
                    reply.calls.add(number)
                    self.found[number] |= reply.entries
        elif entry.kind == events.Cleared.kind:
            for member in call.crews.pop(entry.unit, ()):
                self._replies.pop(member, None)
        elif entry.kind == events.CallClosed.kind:
            del self._open[number]
            if not self._open:
                self._replies.clear()
