"""Telling officers that messages are not getting through."""

from bot.message import Message, Priority
from bot.turn import Turn
from core.roster.member import Member

_OUTAGE = "outage:"


def tell_officers(turn: Turn, text: str, but: Member | None = None, topic: str = "") -> None:
    officers = (each for each in turn.situation.roster if turn.gives_orders(each) and each != but)
    turn.send(officers, Message(text, Priority.HOLD, topic=topic))


def is_out(turn: Turn, channel: str) -> bool:
    return _OUTAGE + channel in turn.situation.warnings


def report_outage(turn: Turn, channel: str, problem: str) -> None:
    """Say once that a channel is failing and, given no problem, once that it works again."""
    key, label = _OUTAGE + channel, turn.routes.label(channel)
    if problem and not is_out(turn, channel):
        turn.situation.warnings[key] = turn.wall
        words = f"{label} is failing: {problem}. Members who have only {label} may miss pages."
        tell_officers(turn, words, topic=key)
    elif not problem and is_out(turn, channel):
        since = turn.procedure.local(turn.situation.warnings.pop(key))
        tell_officers(turn, f"{label} works again, after failing since {since:%H:%M}.", topic=key)
