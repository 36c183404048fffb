"""Which incident a message is about, whether its sender may say it, and keeping it for `undo`."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager

from bot.chat.command import Command
from bot.chat.request import Request
from bot.message import Buttons, Message
from bot.wording.terms import clipped
from core.command import scene
from core.command.entries import entering
from core.errors import Refused
from core.response.call import Call

_SAID = 60


def row(
    usage: str, help: str, run: Callable[[Request], None], *also: str, free_text: bool = False
) -> Command:
    return Command(
        usage,
        help,
        run,
        section="Command",
        also=also,
        free_text=free_text,
        offered=lambda procedure: procedure.command,
    )


def own_call(request: Request, *preferences: Callable[[Call], object]) -> Call:
    turn, sender = request.turn, request.sender.id
    return request.call(
        request.is_own, lambda call: scene.is_on_call(turn, call, sender), *preferences
    )


def commanded_call(request: Request) -> Call:
    """The call whose Command the sender holds or may speak for."""
    turn, sender = request.turn, request.sender
    call = request.call(
        lambda call: call.incident.holder and scene.speaks_for_command(turn, call, sender),
        request.is_own,
    )
    scene.require_command(turn, call, sender)
    return call


@contextmanager
def entry(request: Request, call: Call, is_order: bool = True) -> Iterator[None]:
    said = clipped(" ".join(request.text.split()), _SAID)
    with entering(call, request.sender.id, said, is_order):
        yield


def ask(request: Request, question: str, buttons: Buttons) -> None:
    """Answer half an order with the ways to finish it. Nothing changes."""
    request.turn.answer(Message(question, buttons=buttons))


def short_text(text: str, longest: int, what: str) -> str:
    words = " ".join(text.split()).strip(" ,;:.!\"'“”")
    if len(words) > longest:
        raise Refused(f"Not done: keep {what} to {longest} characters.")
    return words


def short_name(text: str, longest: int, what: str) -> str:
    name = short_text(text, longest, what)
    return name.title() if name.islower() and name.replace(" ", "").isalpha() else name
