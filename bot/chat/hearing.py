"""Understanding one input: a page from dispatch, a command or a reply."""

from dataclasses import dataclass, replace

from bot.board.departure import hear_departure
from bot.chat.answer import Meaning
from bot.chat.command import Command
from bot.chat.commands.incident.tactics import hear_head_count
from bot.chat.commands.replies import hear_reply
from bot.chat.enrollment import enroll
from bot.chat.parsing import parse
from bot.chat.replies import is_automatic, read_reply
from bot.chat.request import Request
from bot.incoming import BOARD, SMS, TELEGRAM, Incoming
from bot.message import Group, Message, Priority
from bot.turn import Turn
from core.errors import Refused
from core.event import Event
from core.pages.page import Page
from core.response.paging import take_page
from core.roster.member import Member


@dataclass(frozen=True, kw_only=True)
class Denied(Event):
    """Somebody tried a command that is not theirs."""

    kind = "denied"
    command: str


def hear(turn: Turn) -> None:
    incoming = turn.incoming
    assert incoming is not None
    if incoming.page:
        take_page(turn, turn.reader, _dated(incoming.page, turn))
        return
    if incoming.channel == BOARD and not incoming.sender:
        hear_departure(turn)
        return
    turn.sender = identify(turn, incoming)
    if enroll(turn) or turn.sender is None or is_automatic(incoming.text):
        return
    parsed = parse(incoming.text)
    request = Request(turn, turn.sender, parsed.rest, parsed.number, parsed.said)
    try:
        _obey(request, parsed.command, incoming)
    except Refused as refusal:
        turn.answer(str(refusal))


def hear_after_failure(turn: Turn) -> None:
    """Handling an input failed. Without the rules, pass a page on as it is, or own up."""
    incoming = turn.incoming
    assert incoming is not None
    turn.sender = None if incoming.page else identify(turn, incoming)
    page = incoming.page
    if turn.sender and turn.gives_orders(turn.sender):
        parsed = parse(incoming.text)
        page = Page(parsed.rest) if parsed.command and parsed.command.word == "page" else None
    if page:
        words = " ".join(filter(None, (page.subject, page.nature, page.address, page.text)))
        text = f"PAGE: {words} (Turnout could not process this page. Use the radio.)"
        turn.send(
            [*turn.situation.roster, Group.CHAT], Message(text, Priority.URGENT, is_page=True)
        )
    elif turn.sender:
        turn.answer("Turnout could not process that, and nothing has changed. Use the radio.")


def identify(turn: Turn, incoming: Incoming) -> Member | None:
    field = {TELEGRAM: "telegram_id", SMS: "phone"}.get(incoming.channel, "id")
    for member in turn.situation.members.values():
        address = getattr(member, field)
        if address is not None and str(address) == incoming.sender and not member.retired:
            return member
    return None


def _obey(request: Request, command: Command | None, incoming: Incoming) -> None:
    if command is None or not command.offered(request.turn.procedure):
        if not hear_head_count(request):
            hear_reply(request)
        return
    is_a_reply = command.everyday and read_reply(request.text).meaning is not Meaning.UNCLEAR
    if command.who.includes(request.turn, request.sender):
        try:
            _run(request, command, incoming)
            return
        except Refused:
            if not is_a_reply:
                raise
    elif not is_a_reply:
        request.turn.record(Denied(by=request.sender.id, command=command.phrase))
        raise Refused(f"Not done: {command.phrase} is only for {command.who.value}.")
    hear_reply(request)


def _run(request: Request, command: Command, incoming: Incoming) -> None:
    if command.free_text and incoming.in_group and not incoming.text.lstrip().startswith("/"):
        raise Refused(f"Not done. In the group, start it with a slash: /{command.word}")
    command.run(request)


def _dated(page: Page, turn: Turn) -> Page:
    """A page that reached Turnout late keeps its own time, from which the clocks run."""
    late = turn.said_at < turn.now
    return replace(page, dispatched_at=turn.said_at) if late and not page.dispatched_at else page
