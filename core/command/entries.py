"""Keeping what each entry changed, so that `undo` can take it back. The log keeps both."""

from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from copy import copy
from typing import Any, TypeVar

from core.command import events, scene
from core.command.alarms import take_back_upgrade
from core.command.roll_call import withdraw_answer
from core.command.state import Entry, Incident, Party
from core.command.tactics import declare_strategy
from core.errors import Refused
from core.response.call import Call
from core.response.events import CallUpdated, Cleared, Enroute, OnScene, Ordered
from core.roster.member import Member
from core.step import Step

KEPT = 20
_PARTS = ("post", "tactics", "organization", "staging", "roll_call", "patients")
_NOT_KEPT = (Ordered, CallUpdated, Enroute, OnScene, Cleared, events.UpgradeStopped)
_Key = TypeVar("_Key")


@contextmanager
def entering(call: Call, by: int, said: str, is_order: bool = True) -> Iterator[None]:
    incident, before = call.incident, copy(call.incident)
    alarm, units = call.alarm, {each.unit for each in call.active}
    modified = {"full_alarm": call.full_alarm, "reduced_by": call.reduced_by}
    yield
    changed: dict[str, Any] = {
        part: getattr(before, part)
        for part in _PARTS
        if getattr(before, part) is not getattr(incident, part)
    }
    if len(changed) > 1:
        # A roll call runs to its end, even if what set it off was a mistake.
        changed.pop("roll_call", None)
    if call.alarm != alarm:
        changed |= {"alarm": alarm, "raised_to": call.alarm, **modified}
        changed["added"] = tuple(each.unit for each in call.active if each.unit not in units)
    incident.entered += 1
    incident.spoke_since.discard(by)
    entry = Entry(incident.entered, by, said, is_order, **changed)
    incident.entries = [*incident.entries, entry][-KEPT:]


def undo(step: Step, call: Call, sender: Member) -> None:
    """Command takes back the latest entry; anybody else, their own latest."""
    incident = call.incident
    in_command = scene.speaks_for_command(step, call, sender)
    theirs = [each for each in incident.entries if in_command or each.by == sender.id]
    entry = theirs[-1] if theirs else None
    answers = [party for party in incident.roll_call.parties if party.by == sender.id]
    answer = max(answers, key=lambda party: party.order, default=None)
    if answer and (entry is None or answer.order > entry.order):
        _undo_answer(step, call, answer, sender.id)
        return
    if entry is None:
        raise Refused(f"You have nothing to undo on #{call.number}.")
    if entry.is_order and not in_command and incident.holder:
        scene.require_command(step, call, sender)
    later = [each for each in incident.entries if each.order > entry.order]
    if any(_parts(entry) & _parts(each) for each in later):
        raise Refused("Not undone: a later entry builds on yours. Ask Command to correct it.")
    if entry.alarm and call.alarm != entry.raised_to:
        raise Refused("Not undone: the alarm has changed again since that upgrade.")
    _require_present(step, call, entry)
    if sender.id in incident.spoke_since:
        incident.spoke_since.remove(sender.id)
        step.record(events.UndoQueried(call=call.number, by=sender.id, said=entry.said))
    else:
        _restore(step, call, entry, sender.id)


def note_other_words(step: Step, call: Call) -> None:
    """An `undo` meant for a mistaken `add` must not take back the strategy from before it."""
    said = [each for each in step.events if each.call == call.number and each.by is not None]
    if call.incident.entries and all(isinstance(each, _NOT_KEPT) for each in said):
        call.incident.spoke_since.update(each.by for each in said if each.by is not None)


def _parts(entry: Entry) -> set[str]:
    return {part for part in (*_PARTS, "alarm") if getattr(entry, part) is not None}


def _require_present(step: Step, call: Call, entry: Entry) -> None:
    """Not even `undo` hands Command to somebody who has left."""
    holder = Incident(post=entry.post).holder if entry.post else None
    if holder and holder != call.incident.holder and not scene.is_present(step, call, holder):
        raise Refused(f"Not undone: {scene.holder_name(step, holder)} is no longer on scene.")


def _undo_answer(step: Step, call: Call, party: Party, by: int) -> None:
    withdraw_answer(call, party)
    said = " ".join(filter(None, ("par", party.unit, str(party.counted))))
    step.record(events.Undone(call=call.number, by=by, said=said, author=by))


def _restore(step: Step, call: Call, entry: Entry, by: int) -> None:
    incident, was = call.incident, copy(call.incident)
    incident.entries = [each for each in incident.entries if each is not entry]
    for part in _parts(entry) - {"alarm"}:
        setattr(incident, part, getattr(entry, part))
    step.record(_undone(call, was, entry, by))
    if entry.alarm:
        take_back_upgrade(step, call, entry, by)
    if (holder := incident.holder) and holder != was.holder:
        step.record(
            events.CommandPassed(
                call=call.number,
                unit=holder.unit,
                member=holder.member,
                by=by,
                how=events.Passing.RESTORED,
                relieved=was.commander,
            )
        )
    if (strategy := incident.tactics.strategy) and strategy is not was.tactics.strategy:
        declare_strategy(step, call, strategy, by)


def _undone(call: Call, was: Incident, entry: Entry, by: int) -> events.Undone:
    now, old, new = call.incident, was.organization, call.incident.organization
    announced = (
        bool(entry.tactics or entry.roll_call or entry.alarm)
        or (now.holder, now.title) != (was.holder, was.title)
        or now.staging.place != was.staging.place
        or now.patients.reported_at != was.patients.reported_at
        or now.patients.totals != was.patients.totals
        or (old.branches, old.positions) != (new.branches, new.positions)
    )
    units = (*_differing(old.units, new.units), *set(was.staging.loading) - {*now.staging.loading})
    offered = [was.post.offered_to] if entry.post and was.post.offered_to is not None else []
    return events.Undone(
        call=call.number,
        by=by,
        said=entry.said,
        author=entry.by,
        announced=announced,
        units=units,
        members=(*_differing(old.members, new.members), *offered),
        recounted=now.patients.left != was.patients.left,
    )


def _differing(old: Mapping[_Key, object], new: Mapping[_Key, object]) -> list[_Key]:
    return [key for key in old if old[key] != new.get(key)]
