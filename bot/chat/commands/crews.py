"""What those at the station may settle for themselves, within the procedure's limits."""

from bot.chat.command import Command, Who
from bot.chat.request import Request
from bot.wording import terms
from bot.wording.decisions import decision_text
from core.errors import Refused
from core.names import squash
from core.response import crews, orders, plan

SECTION = "Crews"


def _crew(request: Request) -> None:
    turn = request.turn
    call, assignment = request.engagement(request.unit())
    crews.set_crew(turn, call, assignment, request.members(), request.sender)

    def confirmation() -> str:
        if assignment.holding:
            return f"Noted. {decision_text(turn, call, assignment)}"
        return f"Noted: the crew of {assignment.unit} is {terms.names(turn, assignment.seated)}."

    turn.acknowledge(confirmation)


def _swap(request: Request) -> None:
    turn, old = request.turn, request.unit()
    request.take_word("for", "with", "to", "and")
    new = request.unit()
    request.end()
    if old == new:
        raise Refused("Name two different units: swap UNIT UNIT")
    if not turn.situation.engagement(old) and turn.situation.engagement(new):
        old, new = new, old
    call, assignment = request.engagement(old)
    crews.swap(turn, call, assignment, new, request.sender)
    turn.acknowledge(f"Noted: {new} takes the place of {old} on #{call.number}.")


def _frontload(request: Request) -> None:
    turn = request.turn
    request.end()
    call = request.call(
        lambda call: not plan.is_ems(turn.procedure, call),
        lambda call: call.first_out and not call.first_out.enroute_at,
    )
    orders.frontload(turn, call, request.sender.id)
    first = call.first_out
    assert first is not None
    turn.acknowledge(lambda: f"Frontload noted. {decision_text(turn, call, first)}")


def _district(request: Request) -> None:
    unit = request.unit()
    members = request.members() if squash(request.rest) else [request.sender]
    crews.go_into_district(request.turn, unit, members, request.sender.id)
    crew = terms.names(request.turn, (member.id for member in members))
    request.turn.acknowledge(
        f"Noted: {unit} is in the district with {crew}. When back: clear {unit}"
    )


COMMANDS = (
    Command(
        "crew UNIT NAMES",
        "Correct who rides. Naming only probationers adds them, and takes an officer",
        _crew,
        Who.STATION,
        SECTION,
    ),
    Command(
        "swap UNIT UNIT",
        "Take the second apparatus in place of the first",
        _swap,
        Who.STATION,
        SECTION,
    ),
    Command(
        "frontload",
        "Wait for a full first crew. For officers and those on duty",
        _frontload,
        Who.STATION,
        SECTION,
        also=("front load",),
        offered=lambda procedure: procedure.crew.frontload,
    ),
    Command(
        "district UNIT [NAMES]",
        "The unit is out in the district with this crew, until `clear UNIT`",
        _district,
        Who.STATION,
        SECTION,
        offered=lambda procedure: procedure.ems.district,
    ),
)
