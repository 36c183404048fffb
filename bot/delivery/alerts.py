"""Telling officers that messages are not getting through."""

from datetime import timedelta

from bot.message import Message, Priority
from bot.turn import Turn
from core.roster.member import Member

_OUTAGE = "outage:"
_UNDELIVERED = "undelivered:"
_REPEAT_AFTER = timedelta(hours=12)


def tell_officers(turn: Turn, text: str, but: Member | None = None, topic: str = "") -> None:
    officers = (each for each in turn.situation.roster if turn.gives_orders(each) and each != but)
    turn.send(officers, Message(text, Priority.HOLD, topic=topic))


def is_out(turn: Turn, channel: str) -> bool:
    return _OUTAGE + channel in turn.situation.warnings


def report_outage(turn: Turn, channel: str, problem: str) -> None:
    """Say once that a channel is failing and, given no problem, once that it works again."""
    label = turn.routes.label(channel)
    _report(turn, channel, label, problem, f"Members who have only {label} may miss pages.")


def report_deaf(turn: Turn, door: str, problem: str) -> None:
    """The same, for a way in from the dispatch center."""
    _report(turn, door, door, problem, "Pages sent to it are not going out.")


def report_undelivered(turn: Turn, channel: str, problem: str) -> None:
    """The provider accepts messages and then delivers none, for a fault of the account."""
    told = turn.situation.warnings.get(_UNDELIVERED + channel)
    if told is None or turn.wall - told >= _REPEAT_AFTER:
        turn.situation.warnings[_UNDELIVERED + channel] = turn.wall
        tell_officers(turn, f"{turn.routes.label(channel)} is not being delivered: {problem}.")


def _report(turn: Turn, name: str, label: str, problem: str, effect: str) -> None:
    key = _OUTAGE + name
    if problem and not is_out(turn, name):
        turn.situation.warnings[key] = turn.wall
        tell_officers(turn, f"{label} is failing: {problem.rstrip('.')}. {effect}", topic=key)
    elif not problem and is_out(turn, name):
        since = turn.procedure.local(turn.situation.warnings.pop(key))
        tell_officers(turn, f"{label} works again, after failing since {since:%H:%M}.", topic=key)
