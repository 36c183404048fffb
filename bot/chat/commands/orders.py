"""Orders about apparatus. Each is logged with who gave it."""

from collections.abc import Callable

from bot.chat.command import Command, Who
from bot.chat.request import Request
from bot.wording.decisions import decision_text
from core.command.scene import speaks_for_command
from core.deployment.limits import check_limit
from core.errors import Refused
from core.names import squash
from core.response import orders
from core.response.call import Assignment, Call

SECTION = "Orders"


def _go(request: Request) -> None:
    call, assignment = _target(request, lambda call: call.next_out)
    orders.go(request.turn, call, assignment, request.sender.id, request.remainder())
    _confirm(request, call, assignment)


def _hold(request: Request) -> None:
    call, assignment = _target(request, lambda call: _first(call, lambda each: not each.enroute_at))
    orders.hold(request.turn, call, assignment, request.sender.id, request.remainder())
    _confirm(request, call, assignment)


def _resume(request: Request) -> None:
    call, assignment = _target(request, lambda call: _first(call, lambda e: e.holding and e.order))
    orders.resume(request.turn, call, assignment, request.sender.id)
    _confirm(request, call, assignment)


def _add(request: Request) -> None:
    turn, sender = request.turn, request.sender
    units = request.units()
    anyway = bool(request.take_word("anyway"))
    request.end()
    call = request.call(lambda call: call.incident.commander == sender.id)
    commands = call.incident.holder and speaks_for_command(turn, call, sender)
    if not (turn.gives_orders(sender) or commands or units == [_own_limited_unit(request)]):
        raise Refused("Not done: add is only for officers, dispatchers and Command.")
    for unit in units:
        orders.require_free(turn, unit)
    check_limit(turn, call, len(call.active) + len(units), sender, anyway)
    for unit in units:
        orders.add(turn, call, unit, sender.id)
    turn.acknowledge(f"Added to #{call.number}: {' '.join(units)}.")


def _stand_down(request: Request) -> None:
    turn, by = request.turn, request.sender.id
    if not squash(request.rest) or request.take_word("all"):
        request.end()
        call = request.call()
        orders.stand_down_all(turn, call, by)
        turn.acknowledge(f"All units stood down. #{call.number} is closed.")
        return
    units = request.units()
    engaged = [request.engagement(unit) for unit in units]
    for call, assignment in engaged:
        orders.stand_down(turn, call, assignment, by)
    left = "" if call.active or call.closed_at else " No unit is left on it: add UNIT, or close."
    turn.acknowledge(f"Stood down from #{call.number}: {' '.join(units)}.{left}")


def _out_of_service(request: Request) -> None:
    unit = request.unit()
    orders.take_out_of_service(request.turn, unit, request.sender.id, request.remainder())
    request.turn.acknowledge(f"{unit} is out of service. To undo: inservice {unit}")


def _in_service(request: Request) -> None:
    unit = request.unit()
    request.end()
    orders.put_in_service(request.turn, unit, request.sender.id)
    request.turn.acknowledge(f"{unit} is in service.")


def _target(
    request: Request, default: Callable[[Call], Assignment | None]
) -> tuple[Call, Assignment]:
    """The unit named. An order with no other word at all means the obvious one."""
    if unit := request.unit_if_any():
        return request.engagement(unit)
    call = request.call(default)
    if assignment := default(call):
        return call, assignment
    raise Refused(f"No unit of #{call.number} needs that order.")


def _first(call: Call, test: Callable[[Assignment], object]) -> Assignment | None:
    return next((each for each in call.active if test(each)), None)


def _own_limited_unit(request: Request) -> str | None:
    """The crew of a limited unit may add it to a call where it can make a difference."""
    turn = request.turn
    shift = turn.situation.on_duty(turn.now).get(request.sender.id)
    if shift and turn.procedure.unit(shift.unit).type in turn.procedure.limited:
        return shift.unit
    return None


def _confirm(request: Request, call: Call, assignment: Assignment) -> None:
    request.turn.acknowledge(lambda: decision_text(request.turn, call, assignment))


COMMANDS = (
    Command(
        "go UNIT [REASON]",
        "Send it now, with whoever is at the station",
        _go,
        Who.OFFICER,
        SECTION,
        listed=True,
    ),
    Command(
        "hold UNIT [REASON]",
        "Keep it until `go` or `resume`",
        _hold,
        Who.OFFICER,
        SECTION,
        everyday=True,
        listed=True,
    ),
    Command("resume UNIT", "Hand a held unit back to the rules", _resume, Who.OFFICER, SECTION),
    Command(
        "add UNITS [anyway]",
        "Put more apparatus on the call. The crew of an MR or LA may add its own",
        _add,
        Who.STATION,
        SECTION,
    ),
    Command(
        "standdown [UNITS]",
        "Cancel these units; with none named, all of them, which closes the call",
        _stand_down,
        Who.OFFICER,
        SECTION,
        also=("stand down",),
        listed=True,
    ),
    Command(
        "oos UNIT [REASON]",
        "Take it out of service",
        _out_of_service,
        Who.OFFICER,
        SECTION,
        also=("out of service",),
    ),
    Command(
        "inservice UNIT", "Put it back", _in_service, Who.OFFICER, SECTION, also=("in service",)
    ),
)
