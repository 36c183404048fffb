"""A touch on an apparatus's tile, which says that it left but not who says so."""

from bot.chat.parsing import parse
from bot.turn import Turn
from core.response import movements


def hear_departure(turn: Turn) -> None:
    """Take "enroute UNIT #N" from nobody, and only while that unit still waits on that call."""
    assert turn.incoming is not None
    parsed = parse(turn.incoming.text)
    if engaged := turn.situation.engagement(parsed.rest):
        call, assignment = engaged
        if call.number == parsed.number and not assignment.enroute_at:
            movements.enroute(turn, call, assignment, None)
