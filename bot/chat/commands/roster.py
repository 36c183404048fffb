"""A chief's changes to the roster."""

import re
from dataclasses import replace
from typing import Any

from bot.chat.command import Command, Who
from bot.chat.commands import testpage
from bot.chat.request import Request
from bot.turn import Turn
from bot.wording import terms
from core.errors import Refused
from core.files.sheets import tidy
from core.names import squash
from core.roster.changes import Change, apply, clash, describe
from core.roster.member import License, Member
from core.roster.reading import COLUMNS, field_readers
from core.roster.spellings import find_rank, split_license

SECTION = testpage.SECTION
_FIELDS = {squash(word): name for name, others in COLUMNS.items() for word in (name, *others)}
_PHONE = re.compile(r"[+(]*\d[\d ().–-]{5,20}\d")
_HOW_TO_ADD = "Say it like: roster add Pat Ng, firefighter, EMT, 248-555-0120"
_HOW_TO_CHANGE = (
    "Say: roster change NAME, then name, rank, license, expires, phone, telegram, minutes or "
    "skills, then the new value or none."
)


def _show(request: Request) -> None:
    turn = request.turn
    if squash(request.rest):
        member = request.member()
        request.end()
        turn.answer(describe(member))
    else:
        ids = [member.id for member in turn.situation.roster]
        turn.answer(f"{len(ids)} on the roster: {terms.names(turn, ids, most=60)}.")


def _add(request: Request) -> None:
    turn, text = request.turn, tidy(request.remainder())[:200]
    given: dict[str, Any] = {}
    if phone := _PHONE.search(text):
        given["phone"] = _read(turn, "phone", phone[0])
        text = text.replace(phone[0], "")
    name, rank = _name_and_rank(turn, text)
    given |= {"name": _read(turn, "name", name), "rank": _read(turn, "rank", rank)}
    if (license := split_license(rank)[1]) is not License.NONE:
        given["license"] = license
    members = turn.situation.members
    for former in members.values():
        if former.retired and squash(former.name) == squash(name):
            _make(request, Change(former, replace(former, retired=False, **given)))
            return
    position = max(member.position for member in members.values()) + 1
    _make(request, Change(None, Member(id=max(members) + 1, position=position, **given)))


def _name_and_rank(turn: Turn, text: str) -> tuple[str, str]:
    """The name ends where a rank begins, or at the first comma."""
    text = re.sub(r"( ?,)+", ",", text).strip(" ,")
    for gap in re.finditer(r",? |,", text):
        name, rank = text[: gap.start()], text[gap.end() :]
        if "," in gap[0] or find_rank(rank, turn.procedure):
            return name, rank
    raise Refused(f"Not added: a name and a rank are needed. {_HOW_TO_ADD}")


def _change(request: Request) -> None:
    member = request.member()
    field = request.take_from(_FIELDS)
    request.take_word("to")
    value = tidy(request.remainder().removeprefix("="))
    if field not in field_readers(request.turn.procedure) or not value:
        raise Refused(_HOW_TO_CHANGE)
    given: dict[str, Any] = {str(field): _read(request.turn, str(field), value)}
    _make(request, Change(member, replace(member, **given)))


def _retire(request: Request) -> None:
    member = request.member()
    request.end()
    _make(request, Change(member, replace(member, retired=True)))


def _read(turn: Turn, field: str, text: str) -> Any:
    try:
        return field_readers(turn.procedure)[field](terms.clipped(text, 100))
    except ValueError as error:
        raise Refused(f"Not done. The {field.replace('_', ' ')}: {error}") from None


def _make(request: Request, change: Change) -> None:
    turn, member = request.turn, change.after
    others = [each for each in turn.situation.roster if each.id != member.id]
    if not change.fields:
        raise Refused(f"No change. {describe(member)}")
    if not member.retired and (found := clash(member, others)):
        raise Refused(f"Not done: {found[0].name} has the same {found[1]}.")
    if not any(turn.rank(each).chief and not each.retired for each in (*others, member)):
        raise Refused("Not done: that would leave no chief to keep the roster.")
    apply(turn, change, by=request.sender)
    turn.answer(terms.sentences(f"{change.verb.capitalize()} {change}", _advice(turn, member)))


def _advice(turn: Turn, member: Member) -> str:
    if member.retired:
        return f"To undo: roster add {member.name}, {member.rank}"
    if turn.routes.addresses(member):
        return ""
    if member.phone:
        return "To get pages, they open this bot on Telegram and share their phone number"
    return f"They get no pages yet. Say: roster change {member.name} phone NUMBER"


COMMANDS = (
    Command("roster [NAME]", "The members, or all about one", _show, Who.CHIEF, SECTION),
    Command(
        "roster add NAME, RANK, [LICENSE], [PHONE]",
        "Add a member, or bring a retired one back",
        _add,
        Who.CHIEF,
        SECTION,
        also=("add member", "member add"),
        free_text=True,
    ),
    Command(
        "roster change NAME FIELD VALUE",
        "Change a name, rank, license, expires, phone, telegram, minutes or skills",
        _change,
        Who.CHIEF,
        SECTION,
        also=("roster set", "member change"),
        free_text=True,
    ),
    Command(
        "roster retire NAME",
        "Stop paging a member. Their history stays",
        _retire,
        Who.CHIEF,
        SECTION,
        also=("roster remove", "member retire", "retire"),
        free_text=True,
    ),
    *testpage.COMMANDS,
)
