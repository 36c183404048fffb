"""The digest on demand, and who gets it daily."""

from bot.chat.command import Command, Who
from bot.chat.commands.availability import SECTION
from bot.chat.request import Request
from bot.digest.composing import compose, full_text
from bot.incoming import SMS, TELEGRAM


def _digest(request: Request) -> None:
    turn, in_full = request.turn, request.take_word("all", "full")
    request.take_word("now", "please")
    request.end()
    channel = turn.incoming.channel if turn.incoming else ""
    if in_full and channel != SMS:
        turn.answer(full_text(turn))
    else:
        turn.answer(compose(turn, with_picture=channel == TELEGRAM))


def _subscribe(request: Request) -> None:
    request.end()
    request.turn.situation.subscribers[request.sender.id] = True
    request.turn.answer("You will get the daily digest. To end it, say: digest off")


def _unsubscribe(request: Request) -> None:
    request.end()
    request.turn.situation.subscribers[request.sender.id] = False
    request.turn.answer("No more daily digest. Your pages still come. To resume, say: digest on")


COMMANDS = (
    Command(
        "digest [all]",
        "Gaps, shifts and yesterday's calls",
        _digest,
        Who.OFFICER,
        SECTION,
        listed=True,
    ),
    Command(
        "digest on",
        "Get the digest every day",
        _subscribe,
        section=SECTION,
        also=("subscribe", "subscribe digest", "digest subscribe"),
    ),
    Command(
        "digest off",
        "No longer get it",
        _unsubscribe,
        section=SECTION,
        also=("digest stop", "digest unsubscribe"),
    ),
)
