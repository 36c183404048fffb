"""Opening, amending and closing a call from chat."""

from bot.chat.command import Command, Who
from bot.chat.request import Request
from bot.message import Group, Message, Priority
from bot.wording import terms
from bot.wording.calls import heading
from core.errors import Refused
from core.names import nearest, squash
from core.pages.page import Page
from core.procedure.natures import UNKNOWN
from core.procedure.schema import Procedure
from core.response import calls, plan
from core.response.closing import close_call
from core.response.escalation import repage
from core.response.events import Closing
from core.response.orders import log_order
from core.response.paging import take_page, update_call

SECTION = "Calls"


def nature_spellings(procedure: Procedure) -> dict[str, str]:
    return {
        squash(words): name
        for name, nature in procedure.natures.items()
        for words in (*nature.kinds, *nature.words, nature.label)
        if words
    } | {squash(name): name for name in procedure.natures}


def _page(request: Request) -> None:
    turn = request.turn
    number = f"#{request.number} " if request.number is not None else ""
    page = Page(number + _words(request, "page TEXT"), dispatched_at=turn.said_at)
    call = take_page(turn, turn.reader, page, request.sender.id)
    assert call is not None
    turn.acknowledge(f"Paged: {heading(turn, call)}.")


def _update(request: Request) -> None:
    turn, text = request.turn, _words(request, "update TEXT")
    call = request.call()
    update_call(turn, turn.reader, call, text, request.sender.id)
    turn.acknowledge(f"Updated: {heading(turn, call)}.")


def _nature(request: Request) -> None:
    turn, typed = request.turn, _words(request, "nature NAME")
    nature = nature_spellings(turn.procedure).get(squash(typed))
    if nature is None:
        reading = turn.reader.read(Page(typed, nature=typed))
        if reading.nature == UNKNOWN or reading.assumed:
            valid = nearest(typed, turn.procedure.natures)
            raise Refused(f"There is no nature {terms.clipped(typed, 30)}. Nearest: {valid}.")
        nature = reading.nature
    call = request.call()
    calls.set_nature(turn, call, nature, request.sender.id)
    turn.acknowledge(f"Updated: {heading(turn, call)}.")


def _repage(request: Request) -> None:
    request.end()
    turn, call = request.turn, request.call()
    if not plan.needs_volunteers(turn.procedure, call):
        raise Refused(f"#{call.number} has only staffed units, which need no second page.")
    repage(turn, call, request.sender.id)
    turn.acknowledge(f"Paged again for #{call.number}: everyone who has not answered.")


def _close(request: Request) -> None:
    request.end()
    call = request.call()
    close_call(request.turn, call, Closing.ORDERED, request.sender.id)
    request.turn.acknowledge(f"#{call.number} is closed.")


def _broadcast(request: Request) -> None:
    turn, sender = request.turn, request.sender
    number = f"#{request.number} " if request.number is not None else ""
    text = number + _words(request, "broadcast TEXT")
    others = [member for member in turn.situation.roster if member != sender]
    turn.send(
        [*others, Group.CHAT], Message(f"{terms.name(turn, sender.id)}: {text}", Priority.HOLD)
    )
    log_order(turn, None, None, sender.id, "broadcast", text)
    turn.acknowledge(f"Sent to {len(others)} members.")


def _words(request: Request, usage: str) -> str:
    if text := request.remainder():
        return text
    raise Refused(f"Say: {usage}")


COMMANDS = (
    Command("page TEXT", "Open a call", _page, Who.OFFICER, SECTION, listed=True, free_text=True),
    Command(
        "update TEXT",
        "Add news to a call. A larger nature adds apparatus",
        _update,
        Who.OFFICER,
        SECTION,
        listed=True,
        free_text=True,
    ),
    Command("nature NAME", "Set what the call is", _nature, Who.OFFICER, SECTION, listed=True),
    Command(
        "repage",
        "Page again those who have not answered",
        _repage,
        Who.OFFICER,
        SECTION,
        also=("re page",),
        listed=True,
    ),
    Command("close", "End a call, freeing its units", _close, Who.OFFICER, SECTION, listed=True),
    Command("broadcast TEXT", "Tell everyone", _broadcast, Who.OFFICER, SECTION, free_text=True),
)
