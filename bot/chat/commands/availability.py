"""Shifts."""

from dataclasses import replace

from bot.chat.command import Command
from bot.chat.request import Request
from core.roster.availability import Schedule, Shift

SECTION = "Duty"


def _on_duty(request: Request) -> None:
    turn, unit = request.turn, request.unit_if_any()
    shift = Shift(turn.now, turn.now + turn.procedure.replies.shift, unit or "")
    schedule = turn.situation.schedules.get(request.sender.id, Schedule())
    turn.situation.schedules[request.sender.id] = replace(schedule, shifts=(shift,))
    turn.acknowledge("On duty.")


def _off_duty(request: Request) -> None:
    request.turn.situation.schedules.pop(request.sender.id, None)
    request.turn.acknowledge("Off duty.")


COMMANDS = (
    Command("on duty [UNIT]", "Start a shift", _on_duty, section=SECTION, listed=True),
    Command("off duty", "End it", _off_duty, section=SECTION, listed=True),
)
