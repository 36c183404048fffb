"""Taking, passing on and ending Command, and taking an entry back."""

import re

from bot.chat.commands.incident.entering import (
    ask,
    commanded_call,
    entry,
    own_call,
    row,
    short_name,
)
from bot.chat.request import Request
from bot.wording.incident_buttons import assume_buttons
from core.command import post
from core.command.entries import undo
from core.names import squash

_LONGEST_NAME = 40
_CALL_LAST = re.compile(r"\s#\s?(\d{1,9})$")
_TITLE = re.compile(r"\s*\bcommand\W*$", re.IGNORECASE)


def _command(request: Request) -> None:
    if request.number is None and (picked := _CALL_LAST.search(request.rest)):
        request.number, request.rest = int(picked[1]), request.rest[: picked.start()]
    name = short_name(_TITLE.sub("", request.remainder()), _LONGEST_NAME, "the name")
    call = own_call(request)
    with entry(request, call):
        post.take(request.turn, call, request.sender, name if squash(name) else "")


def _transfer(request: Request) -> None:
    call = commanded_call(request)
    request.take_word("command to", "command", "to")
    member = request.member()
    request.end()
    with entry(request, call):
        post.offer(request.turn, call, member, request.sender.id)


def _accept(request: Request) -> None:
    request.take_word("command")
    request.end()
    call = request.call(
        lambda call: call.incident.post.offered_to == request.sender.id,
        lambda call: call.incident.post.offered_to is not None,
        request.is_own,
    )
    with entry(request, call):
        post.accept(request.turn, call, request.sender)


def _assume(request: Request) -> None:
    turn, sender = request.turn, request.sender
    call = own_call(request, lambda call: call.incident.holder)
    officer = request.member() if turn.is_dispatcher(sender) else sender
    if squash(request.rest) in ("", "command"):
        named = "" if officer is sender else officer.name
        question = f"Not done: give the reason. Say: assume {named} REASON".replace("  ", " ")
        ask(request, question, assume_buttons(call, named))
        return
    with entry(request, call):
        post.assume(turn, call, officer, request.remainder(), sender.id)


def _terminate(request: Request) -> None:
    call = commanded_call(request)
    request.take_word("command")
    request.end()
    with entry(request, call):
        post.terminate(request.turn, call, request.sender.id)


def _undo(request: Request) -> None:
    request.end()
    sender = request.sender
    call = own_call(request, lambda call: any(e.by == sender.id for e in call.incident.entries))
    undo(request.turn, call, sender)


COMMANDS = (
    row("command NAME", "Take Command if nobody has it, and name it", _command, free_text=True),
    row("transfer MEMBER", "Offer Command to somebody on scene, with a briefing", _transfer),
    row("accept", "Take the Command that was offered", _accept),
    row(
        "assume REASON",
        "For an officer on scene who cannot reach Command. Starts a roll call",
        _assume,
        free_text=True,
    ),
    row("terminate", "End Command", _terminate),
    row("undo", "Take back the latest entry. The log keeps both", _undo),
)
