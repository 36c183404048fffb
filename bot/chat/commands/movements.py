"""Facts about a unit: en route, on scene, clear."""

import re

from bot.chat.command import Command
from bot.chat.commands.replies import hear_reply
from bot.chat.request import Request
from bot.message import Message
from bot.notices.decisions import next_buttons
from bot.wording import terms
from bot.wording.status import progress
from core.errors import Refused
from core.names import squash
from core.response import movements, replying
from core.response.call import Assignment, Call
from core.response.orders import log_order

SECTION = "Units"
_UNIT_LIKE = re.compile(r"(?!eta|in)[a-z]{1,4}-?\d", re.IGNORECASE)


def _enroute(request: Request) -> None:
    unit = request.take_unit()
    if unit is None and _UNIT_LIKE.match(request.rest):
        unit = request.unit()
    if unit is None and not _is_leaving_now(request):
        hear_reply(request)
        return
    call, assignment = _named_or_own(request, unit)
    movements.enroute(request.turn, call, assignment, request.sender)
    _confirm(request, call, assignment)


def _on_scene(request: Request) -> None:
    turn, sender, unit = request.turn, request.sender, request.unit_if_any()
    if unit or turn.situation.seat(sender.id):
        call, assignment = _named_or_own(request, unit)
        movements.on_scene(turn, call, assignment, sender)
        _confirm(request, call, assignment)
        return
    call = request.call(request.is_own)
    if turn.is_dispatcher(sender) or not (request.is_own(call) or turn.is_officer(sender)):
        raise Refused("With which unit? Say: onscene UNIT")
    movements.on_scene_alone(turn, call, sender)
    turn.acknowledge(f"Noted: you are on scene at #{call.number}.")


def _clear(request: Request) -> None:
    turn, sender, unit = request.turn, request.sender, request.unit_if_any()
    request.end()
    situation = turn.situation
    if crew := situation.in_district.get(unit or ""):
        if not situation.engagement(unit or ""):
            replying.leave_district(turn, crew.members[0])
            log_order(turn, None, unit, sender.id, "district off")
            turn.acknowledge(f"Noted: {unit} is back at the station.")
            return
    if unit is None and not situation.seat(sender.id):
        call = request.call(request.is_own)
        if not request.is_own(call):
            raise Refused("Which unit is clear? Say: clear UNIT")
        movements.clear_alone(turn, call, sender)
        turn.acknowledge(f"Noted: you are clear of #{call.number}.")
        return
    call, assignment = request.engagement(unit or _own_seat(request)[1].unit)
    movements.clear(turn, call, assignment, sender.id)
    closed = f"#{call.number} is closed" if call.closed_at else ""
    turn.acknowledge(terms.sentences(f"Noted: {assignment.unit} is clear", closed))


def _working(request: Request) -> None:
    request.end()
    call = request.call(request.is_own, lambda call: "closing" in call.reminded)
    if not request.is_own(call) and "closing" not in call.reminded:
        hear_reply(request)  # From anybody else it more likely means "I am at work".
        return
    log_order(request.turn, call, None, request.sender.id, "working")
    request.turn.acknowledge(f"Noted: #{call.number} stays open.")


def _is_leaving_now(request: Request) -> bool:
    """A bare "en route" is the unit's from somebody seated, unless it answers a newer page."""
    turn, seat = request.turn, request.turn.situation.seat(request.sender.id)
    if seat is None or "station" in squash(request.rest):
        return False
    _, assignment = seat
    return not replying.answers_newer_page(turn, assignment, request.number)


def _named_or_own(request: Request, unit: str | None) -> tuple[Call, Assignment]:
    turn = request.turn
    if unit is None:
        return request.engagement(_own_seat(request)[1].unit)
    engaged = turn.situation.engagement(unit)
    if engaged and request.number in (None, engaged[0].number):
        return request.engagement(unit)
    call = request.call(lambda call: call.waiting)
    return call, movements.join(turn, call, unit, request.sender.id)


def _own_seat(request: Request) -> tuple[Call, Assignment]:
    seat = request.turn.situation.seat(request.sender.id)
    assert seat is not None
    return seat


def _confirm(request: Request, call: Call, assignment: Assignment) -> None:
    text = f"Noted: {assignment.unit} #{call.number} {progress(request.turn, assignment)}."
    request.turn.acknowledge(Message(text, buttons=next_buttons(call, assignment)))


COMMANDS = (
    Command(
        "enroute [UNIT]",
        "The unit has left. From somebody with no seat and without a unit, the same as `r`",
        _enroute,
        section=SECTION,
        also=("en route", "in route"),
        listed=True,
    ),
    Command(
        "onscene [UNIT]",
        "The unit, or an officer going direct, has arrived",
        _on_scene,
        section=SECTION,
        also=("on scene", "at scene"),
        listed=True,
    ),
    Command("clear [UNIT]", "The unit and its crew are free", _clear, section=SECTION, listed=True),
    Command(
        "working",
        "Keep a quiet call open",
        _working,
        section=SECTION,
        also=("still working",),
        everyday=True,
    ),
)
