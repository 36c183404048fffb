"""The size-up, strategy, mode and benchmarks, and roll calls."""

from enum import StrEnum
from typing import TypeVar

from bot.chat.commands.incident.entering import ask, commanded_call, entry, own_call, row
from bot.chat.commands.incident.reading import read_number, take_unit
from bot.chat.request import Request
from bot.wording.incident_buttons import choice_buttons
from core.command import roll_call, scene, tactics
from core.command.organizing import warn_of_crowded_sectors
from core.command.state import Benchmark, Mode, Strategy
from core.errors import Refused
from core.names import squash
from core.response import replying
from core.response.call import Call

_Choice = TypeVar("_Choice", bound=StrEnum)
_LONGEST_SIZEUP = 500
_SHORTEST_PREFIX = 3


def hear_head_count(request: Request) -> bool:
    """A bare number from a crew that owes a roll call its answer is that answer, and not minutes
    to the station, unless there has been a newer page."""
    seat = request.turn.situation.seat(request.sender.id)
    if seat is None or not request.text.isdecimal() or request.number is not None:
        return False
    call, assignment = seat
    owes = any(each.unit == assignment.unit for each in roll_call.unaccounted(request.turn, call))
    if not owes or replying.answers_newer_page(request.turn, assignment, None):
        return False
    _answer(request)
    return True


def _size_up(request: Request) -> None:
    call, text = commanded_call(request), " ".join(request.remainder().split())
    if not text:
        raise Refused("What do you have? Say: sizeup TEXT")
    if len(text) > _LONGEST_SIZEUP:
        raise Refused(f"Not done: keep the size-up to {_LONGEST_SIZEUP} characters.")
    with entry(request, call):
        tactics.size_up(request.turn, call, text, request.sender.id)


def _strategy(request: Request) -> None:
    call = commanded_call(request)
    if not request.text.casefold().startswith("strategy"):
        request.rest = request.text
    if strategy := _choice(request, call, "strategy", Strategy):
        with entry(request, call):
            tactics.set_strategy(request.turn, call, strategy, request.sender.id)
        warn_of_crowded_sectors(request.turn, call)


def _mode(request: Request) -> None:
    call = commanded_call(request)
    if mode := _choice(request, call, "mode", Mode):
        with entry(request, call):
            tactics.set_mode(request.turn, call, mode, request.sender.id)


def _benchmark(request: Request) -> None:
    call = commanded_call(request)
    if benchmark := _choice(request, call, "benchmark", Benchmark):
        with entry(request, call):
            tactics.reach_benchmark(request.turn, call, benchmark, request.sender.id)


def _choice(request: Request, call: Call, word: str, choices: type[_Choice]) -> _Choice | None:
    """By its whole name or its first few letters. Anything else is answered with the choices."""
    typed = squash(request.remainder())
    found = [each for each in choices if squash(each).startswith(typed)]
    if len(typed) >= _SHORTEST_PREFIX and len(found) == 1:
        return found[0]
    ask(request, f"Not done. Say: {word} {'|'.join(choices)}", choice_buttons(call, word, choices))
    return None


def _par(request: Request) -> None:
    if squash(request.rest):
        _answer(request)
        return
    turn, call = request.turn, own_call(request, lambda call: call.incident.holder)
    is_running = call.incident.roll_call.started_at and not call.incident.roll_call.complete_at
    if is_running and not scene.speaks_for_command(turn, call, request.sender):
        raise Refused("How many are with you, yourself included? Say: par N")
    call = commanded_call(request)
    with entry(request, call):
        roll_call.start_roll_call(turn, call, request.sender.id)


def _answer(request: Request) -> None:
    """For one's own crew, or for a unit or member heard on the radio."""
    turn, sender = request.turn, request.sender
    *whose, last = request.rest.replace(",", " ").rstrip(" .!").split()
    counted, request.rest = read_number(last), " ".join(whose)
    if counted is None:
        raise Refused("How many? Say: par N, or par UNIT N")
    unit = take_unit(request)
    member = None if unit else request.member() if whose else sender
    request.end()
    if member and (seat := turn.situation.seat(member.id)):
        unit = seat[1].unit
    call = request.engagement(unit)[0] if unit else own_call(request, _has_roll_call)
    scene.require_on_call(turn, call, sender)
    if member and not unit and member.id not in scene.alone_on_scene(turn, call):
        raise Refused("For which unit? Say: par UNIT N")
    alone = member.id if member and not unit else None
    roll_call.answer(turn, call, unit, alone, counted, sender.id)


def _has_roll_call(call: Call) -> bool:
    return call.incident.roll_call.started_at is not None


COMMANDS = (
    row("sizeup TEXT", "Tell all on the call what you have", _size_up, "size up", free_text=True),
    row(
        "strategy offensive|defensive",
        "Declare it. Defensive is urgent and starts a roll call",
        _strategy,
        *Strategy,
    ),
    row("mode investigative|fast-attack|command", "Declare the mode of Command", _mode),
    row("benchmark all-clear|under-control|loss-stopped", "An objective is met", _benchmark),
    row("par [[UNIT] N]", "Start a roll call, or answer with your head count", _par, "roll call"),
)
