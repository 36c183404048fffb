"""Saying a logged input again. One that no longer fits, under other rules, is refused."""

import math
from collections.abc import Callable
from dataclasses import dataclass, replace
from datetime import datetime, timedelta

from core.deployment import activation
from core.deployment.events import Deployed, DeploymentEnded, UnitUnavailable
from core.errors import Refused
from core.pages.page import Reading
from core.response import calls, crews, events, movements, orders, replying
from core.response.call import Assignment, Call
from core.response.closing import close_call, release
from core.response.reply import Whereabouts
from core.response.replying import Word
from core.roster.availability import Schedule, Shift
from core.roster.member import Member
from core.step import Step
from core.store.log import Entry

_UNTIL_CHANGED = timedelta(days=365)


@dataclass(frozen=True)
class Input:
    entry: Entry
    ended_as: Call | None
    """The call's final state on the day."""
    earlier: Entry | None
    """The entry that last said what the call was."""

    @property
    def by(self) -> int:
        return self.entry.by or 0

    def call(self, step: Step) -> Call:
        if call := step.situation.calls.get(self.entry.call or 0):
            return call
        raise Refused("The call is closed.")

    def unit(self, step: Step) -> str:
        if self.entry.unit in step.procedure.units:
            return self.entry.unit
        raise Refused("This procedure has no such unit.")

    def run(self, step: Step) -> tuple[Call, Assignment]:
        call = self.call(step)
        assignment = call.assignment(self.unit(step))
        if assignment is None or not assignment.active:
            raise Refused("The unit is not on the call.")
        return call, assignment

    def crew(self, step: Step) -> list[Member]:
        return [step.member(member) for member in self.entry.details["crew"]]


def _move(step: Step, said: Input) -> None:
    """A unit that left without a GO, or a member who reached the scene alone."""
    entry, call = said.entry, said.call(step)
    if entry.unit is None:
        movements.on_scene_alone(step, call, step.member(entry.member))
        return
    if all(each.unit != entry.unit for each in call.active):
        movements.join(step, call, said.unit(step), said.by)
    if entry.kind == events.OnScene.kind:
        movements.on_scene(step, *said.run(step), step.member(entry.by))
    else:
        movements.enroute(step, *said.run(step), step.member(entry.by) if entry.by else None)


def _open(step: Step, said: Input) -> None:
    assert said.ended_as is not None
    _set_duty_crew(step, said)
    step.situation.last_call = said.ended_as.number - 1
    calls.open_call(step, _reading(step, said), said.ended_as.opened_at, said.entry.by)


def _update(step: Step, said: Input) -> None:
    assert said.earlier is not None
    call, now, was = said.call(step), said.entry.details, said.earlier.details
    if any(now[key] != was[key] for key in ("nature", "conditions")):
        calls.amend_call(step, call, _reading(step, said), "")
    elif now["reclassified"]:
        alarm = call.alarm if now["alarm"] == was["alarm"] else now["alarm"]
        calls.set_alarm(step, call, alarm, said.entry.by)


def _reading(step: Step, said: Input) -> Reading:
    """The call as it was then. Its alarm is the procedure's to choose, unless a page named it."""
    assert said.ended_as is not None
    details, last = said.entry.details, said.ended_as.reading
    named = details["alarm"] == last.alarm or step.situation.deployments
    conditions = tuple(details["conditions"])
    alarm = last.alarm if named else ""
    return replace(last, nature=details["nature"], alarm=alarm, conditions=conditions)


def _set_duty_crew(step: Step, said: Input) -> None:
    shift = Schedule(shifts=(Shift(step.now, step.now + _UNTIL_CHANGED),))
    step.situation.schedules = dict.fromkeys(said.entry.details["crew"], shift)


def _reply(step: Step, said: Input) -> None:
    details, word = said.entry.details, Word(step.member(said.entry.member), step.now)
    if details["where"] == Whereabouts.AT_STATION:
        replying.arrive(step, word)
    elif details["where"] == Whereabouts.DIRECT:
        replying.go_direct(step, word, said.call(step), "as on the day")
    else:
        due = datetime.fromisoformat(details["expected_at"])
        minutes = max(0, math.ceil((due - step.now) / timedelta(minutes=1)))
        replying.respond(step, replace(word, said_at=due - timedelta(minutes=minutes)), minutes)


def _withdraw(step: Step, said: Input) -> None:
    if said.entry.member is not None:
        replying.withdraw(step, Word(step.member(said.entry.member), step.now))


def _clear(step: Step, said: Input) -> None:
    if said.entry.unit is not None:
        call, assignment = said.run(step)
        if assignment.out:  # If that ended the call, the next entry says so.
            release(step, call, assignment, said.entry.by)
    elif said.entry.member in step.situation.replies:
        movements.clear_alone(step, said.call(step), step.member(said.entry.member))


def _close(step: Step, said: Input) -> None:
    close_call(step, said.call(step), events.Closing(said.entry.details["how"]))


def _deploy(step: Step, said: Input) -> None:
    details = said.entry.details
    name, cities = details["type"], tuple(details["cities"])
    if name not in step.procedure.deployment.types:
        raise Refused("This procedure has no such deployment.")
    if said.entry.kind == Deployed.kind:
        activation.activate(step, name, cities, tuple(details["natures"]), said.by)
    else:
        activation.deactivate(step, name, cities, said.by)


def _order(step: Step, said: Input) -> None:
    """An order that is not listed, such as a broadcast, changes no decision."""
    if obey := _ORDERS.get(said.entry.details["order"]):
        obey(step, said)


def _stand_down(step: Step, said: Input) -> None:
    if said.entry.unit:
        orders.stand_down(step, *said.run(step), said.by)
    else:
        orders.stand_down_all(step, said.call(step), said.by)


def _swap(step: Step, said: Input) -> None:
    if (other := said.entry.details["other"]) in step.procedure.units:
        crews.swap(step, *said.run(step), other, step.member(said.by))


def _leave_district(step: Step, said: Input) -> None:
    if crew := step.situation.in_district.get(said.unit(step)):
        replying.leave_district(step, crew.members[0])


_ORDERS: dict[str, Callable[[Step, Input], None]] = {
    "go": lambda step, said: orders.go(step, *said.run(step), said.by),
    "hold": lambda step, said: orders.hold(step, *said.run(step), said.by),
    "resume": lambda step, said: orders.resume(step, *said.run(step), said.by),
    "add": lambda step, said: orders.add(step, said.call(step), said.unit(step), said.by),
    "standdown": _stand_down,
    "oos": lambda step, said: orders.take_out_of_service(step, said.unit(step), said.by),
    "inservice": lambda step, said: orders.put_in_service(step, said.unit(step), said.by),
    "frontload": lambda step, said: orders.frontload(step, said.call(step), said.by),
    "crew": lambda step, said: crews.set_crew(
        step, *said.run(step), said.crew(step), step.member(said.by)
    ),
    "swap": _swap,
    "district": lambda step, said: crews.go_into_district(
        step, said.unit(step), said.crew(step), said.by
    ),
    "district off": _leave_district,
}

INPUTS: dict[str, Callable[[Step, Input], None]] = {
    events.CallOpened.kind: _open,
    events.CallUpdated.kind: _update,
    events.DutyCrew.kind: _set_duty_crew,
    events.Replied.kind: _reply,
    events.Withdrew.kind: _withdraw,
    UnitUnavailable.kind: _withdraw,
    events.Ordered.kind: _order,
    events.Enroute.kind: _move,
    events.OnScene.kind: _move,
    events.Cleared.kind: _clear,
    events.CallClosed.kind: _close,
    Deployed.kind: _deploy,
    DeploymentEnded.kind: _deploy,
}
