"""Who is told what, once the rules have run. Each module registers its events with `tell`."""

from dataclasses import replace

from bot.incoming import BOARD
from bot.message import Letter, Priority
from bot.notices import card, decisions, deployment, incident, pages, reminders, staffing, testpage
from bot.notices.registry import tell
from bot.turn import Turn

__all__ = ["deployment", "incident", "pages", "reminders", "word"]


def word(turn: Turn) -> None:
    for event in turn.events:
        tell(event, turn)
    decisions.tell_holds(turn)
    decisions.tell_group(turn)
    card.refresh(turn)
    testpage.report(turn)
    staffing.warn_of_gaps(turn)
    _keep_latest_per_topic(turn)
    _acknowledge(turn)


def _keep_latest_per_topic(turn: Turn) -> None:
    latest: dict[object, Letter] = {}
    for index, letter in enumerate(turn.letters):
        topic = letter.message.topic
        latest[(letter.to, topic) if topic and not letter.message.is_page else index] = letter
    turn.letters = list(latest.values())


def _acknowledge(turn: Turn) -> None:
    """A decision says more than an acknowledgment, so it serves as one."""
    if turn.acknowledgment is None:
        return
    told = False
    for index, letter in enumerate(turn.letters):
        if letter.to == turn.sender and letter.message.priority is not Priority.ROUTINE:
            turn.letters[index], told = replace(letter, answers=not _is_board(turn)), True
    if not told:
        turn.answer(turn.acknowledgment())


def _is_board(turn: Turn) -> bool:
    """The board cannot be answered, so its user's messages go the usual way."""
    return turn.incoming is not None and turn.incoming.channel == BOARD
