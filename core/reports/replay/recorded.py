"""The department's own log as a script: what people said, without what the rules made of it."""

from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from datetime import datetime, timedelta
from functools import partial

from sqlmodel import Session, col

from core.errors import Refused
from core.reports.history import calls_between
from core.reports.replay.inputs import INPUTS, Input
from core.reports.replay.playing import Cue, Report
from core.response import events
from core.response.call import Call
from core.response.decision import Verdict
from core.step import Step
from core.store import log
from core.store.log import Entry
from core.store.tables import LogRow

_MOVEMENTS = (events.Enroute.kind, events.OnScene.kind)
_CALL_KINDS = (events.CallOpened.kind, events.CallUpdated.kind)
_Run = tuple[int | None, str | None]
_Said = tuple[Callable[[Step, Input], None], Input]


@dataclass(frozen=True)
class Recorded:
    calls: Mapping[int, Call]
    script: list[Cue]
    followers: Mapping[_Run, list[Report]]
    roll: timedelta
    """From GO to en route, for a unit that never had its GO on the day."""

    def cues(self) -> list[Cue]:
        return self.script

    def reports(self, call: int, unit: str) -> list[Report]:
        return self.followers.get((call, unit), [Report(self.roll)])


def read_recorded(session: Session, roll: timedelta) -> Recorded:
    """The whole log, since an order given long ago may still stand."""
    calls = {call.number: call for call in calls_between(session)}
    kinds = col(LogRow.kind).in_([*INPUTS, events.Decided.kind])
    reading = _Reading(calls)
    script = list(reading.cues(list(_never_back(log.entries(session, kinds)))))
    return Recorded(calls, script, reading.followers, roll)


class _Reading:
    def __init__(self, calls: Mapping[int, Call]) -> None:
        self._calls = calls
        self.followers: dict[_Run, list[Report]] = {}
        self._go_at: dict[_Run, datetime] = {}
        self._ordered_at: dict[_Run, datetime] = {}
        self._classified: dict[int | None, Entry] = {}

    def cues(self, entries: Sequence[Entry]) -> Iterator[Cue]:
        """One message can log several entries, and the rules ran only after the last of them."""
        inputs: list[_Said] = []
        for order, entry in enumerate(entries):
            said = self._read(entries, order)
            if inputs and (said is None or entry.at != entries[order - 1].at):
                yield Cue(entries[order - 1].at, order - 1, partial(_say_all, inputs))
                inputs = []
            inputs += [said] if said else []
        if inputs:
            yield Cue(entries[-1].at, len(entries), partial(_say_all, inputs))

    def _read(self, entries: Sequence[Entry], order: int) -> _Said | None:
        entry = entries[order]
        if entry.kind == events.Decided.kind:
            self._note_decision(entry)
            return None
        if entry.kind in _MOVEMENTS and self._follows_go(order, entry):
            return None
        if entry.kind == events.CallOpened.kind:
            entry = replace(entry, details=entry.details | {"crew": _duty_crew(entries, order)})
        said = Input(entry, self._calls.get(entry.call or 0), self._classified.get(entry.call))
        self._note_input(entry)
        return INPUTS[entry.kind], said

    def _note_input(self, entry: Entry) -> None:
        if entry.kind in _CALL_KINDS:
            self._classified[entry.call] = entry
        elif entry.kind == events.Ordered.kind:
            self._ordered_at[entry.call, entry.unit] = entry.at
            if other := entry.details["other"]:
                self._swap((entry.call, entry.unit), (entry.call, other), entry.at)

    def _swap(self, one: _Run, other: _Run, at: datetime) -> None:
        """Each takes over the other's GO, with its time."""
        went = {one: self._go_at.pop(other, None), other: self._go_at.pop(one, None)}
        self._go_at |= {run: go_at for run, go_at in went.items() if go_at}
        self._ordered_at[other] = at

    def _note_decision(self, entry: Entry) -> None:
        run = entry.call, entry.unit
        if entry.details["decision"]["verdict"] == Verdict.GO:
            self._go_at.setdefault(run, entry.at)
            self.followers.setdefault(run, [])
        else:
            self._go_at.pop(run, None)

    def _follows_go(self, order: int, entry: Entry) -> bool:
        """Leaving without a GO is a fact at its own time. Any other report keeps its delay."""
        run = entry.call, entry.unit
        if run not in self._go_at:
            return False
        on_scene, ordered_at = entry.kind == events.OnScene.kind, self._ordered_at.get(run)
        delay = entry.at - self._go_at[run]
        self.followers[run].append(Report(delay, on_scene, entry.by, order, ordered_at))
        return True


def _duty_crew(entries: Sequence[Entry], opened: int) -> list[int]:
    """It decides a call's assignment, yet is logged just after the opening, and only if any."""
    for place in range(opened + 1, len(entries)):
        if entries[place].kind != events.DutyCrew.kind:
            break
        if entries[place].call == entries[opened].call:
            return list(entries[place].details["crew"])
    return []


def _say_all(inputs: list[_Said], step: Step) -> None:
    for say, said in inputs:
        with suppress(Refused):
            say(step, said)


def _never_back(entries: Iterable[Entry]) -> Iterator[Entry]:
    """The machine's clock may have been set back."""
    latest = None
    for entry in entries:
        latest = max(entry.at, latest or entry.at)
        yield entry if entry.at == latest else replace(entry, at=latest)
