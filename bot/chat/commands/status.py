"""Asking where things stand, and why."""

from bot.chat.command import Command
from bot.chat.request import Request
from bot.delivery.reach import unreached
from bot.message import Message
from bot.wording import terms
from bot.wording.deployment import deployment_lines
from bot.wording.incident_buttons import worksheet_buttons
from bot.wording.status import call_lines, fleet_lines, muster_lines
from bot.wording.why import explain, explain_assignment
from bot.wording.worksheet import commander_lines, worksheet_lines
from core.command.scene import members_on_scene, speaks_for_command
from core.errors import Refused
from core.response.call import Call
from core.response.muster import muster

SECTION = "Asking"
_CALLS_IN_FULL = 4
_UNREACHED_NAMED = 15


def _status(request: Request) -> None:
    turn, situation = request.turn, request.turn.situation
    calls = request.calls()
    own = [call for call in calls if _works_under_command(request, call)]
    shown = own or calls[-_CALLS_IN_FULL:]
    blocks = [_call_block(request, call) for call in shown]
    if others := [call for call in calls if all(call is not each for each in shown)]:
        blocks.append([f"Also open: {terms.numbers(others)}. For one of them: status #N"])
    if calls or situation.replies:
        blocks.append(muster_lines(turn, muster(turn.procedure, situation, turn.now)))
    if not calls:
        on_duty = terms.names(turn, situation.on_duty(turn.now)) or "nobody"
        blocks.insert(0, ["No open call.", f"On duty: {on_duty}"])
    blocks.append(fleet_lines(turn) + deployment_lines(turn))
    text = "\n\n".join("\n".join(lines) for lines in blocks if lines)
    commands = len(shown) == 1 and _has_the_worksheet(request, shown[0])
    turn.answer(Message(text, buttons=worksheet_buttons(turn, shown[0]) if commands else ()))


def _works_under_command(request: Request, call: Call) -> bool:
    on_it = request.is_own(call) or call.incident.commander == request.sender.id
    return bool(call.incident.holder) and on_it


def _has_the_worksheet(request: Request, call: Call) -> bool:
    return bool(call.incident.holder) and speaks_for_command(request.turn, call, request.sender)


def _call_block(request: Request, call: Call) -> list[str]:
    turn = request.turn
    on_scene = call.incident.holder and request.sender.id in members_on_scene(turn, call)
    if on_scene or _has_the_worksheet(request, call):
        lines = commander_lines(turn, call)
    else:
        lines = call_lines(turn, call) + worksheet_lines(turn, call)
    if turn.gives_orders(request.sender) and (missed := unreached(turn, call.number)):
        named = "; ".join(f"{member.name} ({why})" for member, why in missed[:_UNREACHED_NAMED])
        more = len(missed) - _UNREACHED_NAMED
        lines.append(f"Not reached: {named}" + (f" and {more} more" if more > 0 else ""))
    return lines


def _why(request: Request) -> None:
    turn, unit, calls = request.turn, request.take_unit(), request.some_calls()
    if unit is None and any(character.isdigit() for character in request.rest):
        unit = _unit_among_words(request)
    if unit:
        found = [(call, each) for call in calls if (each := call.assignment(unit))]
        if not found:
            raise Refused(f"{unit} is not on {terms.numbers(calls[-5:])}.")
        call, assignment = max(reversed(found), key=lambda pair: pair[1].active)
        turn.answer("\n".join(explain(turn, call, assignment)))
        return
    seat = turn.situation.seat(request.sender.id) if request.number is None else None
    call = next((each for each in reversed(calls) if each.next_out), calls[-1])
    call, subject = seat or (call, call.next_out or call.first_out)
    lines = explain(turn, call, subject) if subject else explain_assignment(turn, call)
    turn.answer("\n".join(lines))


def _unit_among_words(request: Request) -> str:
    """As in "why is E71 holding"."""
    while request.take_word("is", "isn't", "did", "didn't", "has", "hasn't", "was", "hold", "not"):
        pass
    return request.unit()


COMMANDS = (
    Command(
        "status", "Each unit's decision, and who is coming", _status, section=SECTION, listed=True
    ),
    Command(
        "why [UNIT]", "The rule, its section and the facts", _why, section=SECTION, listed=True
    ),
)
