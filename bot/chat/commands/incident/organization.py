"""Sectors, branches and roles."""

import re

from rapidfuzz import fuzz

from bot.chat.commands.incident.entering import ask, commanded_call, entry, row, short_name
from bot.chat.commands.incident.reading import read_sector, sector_spellings, take_unit
from bot.chat.request import Request
from bot.wording.incident_buttons import sector_buttons, unit_choice_buttons
from bot.wording.terms import clipped
from core.command import organizing
from core.command.checklist import missing_sectors
from core.command.sectors import sectors
from core.command.staging import staged_units
from core.command.state import Position
from core.errors import Refused
from core.names import squash
from core.response.call import Call
from core.roster.member import Member

_CHANNEL = re.compile(r"(?:\bon\s+)?\b(?:channel|chan|ch)(?:\b\.?|(?=\d))\s*(.*)$", re.I | re.S)
_BRANCH_TITLE = re.compile(r"(.+?)(?:\s+branch\b|:)(.*)", re.IGNORECASE | re.DOTALL)
_BRANCH_USAGE = "branch NAME SECTORS channel X"
_LIKE_A_SECTOR = 75
_POSITIONS = {each.value: each for each in Position} | {
    "aide": Position.SUPPORT,
    "senioradvisor": Position.ADVISOR,
    "adviser": Position.ADVISOR,
    "ops": Position.OPERATIONS,
    "admin": Position.ADMINISTRATION,
}


def _assign(request: Request) -> None:
    turn, call = request.turn, commanded_call(request)
    if not squash(request.rest):
        buttons = unit_choice_buttons(call, "assign", staged_units(call))
        ask(request, "Assign whom? Say: assign UNIT|MEMBER SECTOR", buttons)
        return
    units = _units(request)
    member = None if units else _member(request)
    if units and not squash(request.rest):
        choices = [*missing_sectors(turn, call), *sectors(call)]
        question = f"To which sector? Say: assign {' '.join(units)} SECTOR"
        ask(request, question, sector_buttons(call, " ".join(units), choices))
        return
    with entry(request, call):
        if branch := _branch_meant(call, request.rest):
            if member is None:
                raise Refused(f"Not done: assign a unit to one of {branch} Branch's sectors.")
            organizing.direct_branch(turn, call, branch, member, request.sender.id)
        else:
            sector = read_sector(turn, call, request.remainder())
            organizing.assign(turn, call, units, member, sector, request.sender.id)


def _units(request: Request) -> list[str]:
    found: list[str] = []
    while unit := take_unit(request):
        found.append(unit)
        request.take_word("and", "&")
    if re.match(r"\W*[A-Za-z]{1,3}-?\d+\W+\w", request.rest):
        request.unit()  # Typed like a unit, so refused as one and not taken for a sector.
    return list(dict.fromkeys(found))


def _member(request: Request) -> Member:
    member = request.member()
    if request.turn.is_dispatcher(member):
        raise Refused(f"Not done: {member.name} is a dispatcher.")
    return member


def _branch_meant(call: Call, text: str) -> str | None:
    typed = squash(text)
    if not typed.endswith("branch"):
        return None
    for name in call.incident.organization.branches:
        if squash(name) + "branch" in (typed, typed.removeprefix("to")):
            return name
    raise Refused(f"There is no such branch. First: {_BRANCH_USAGE}")


def _branch(request: Request) -> None:
    turn, call = request.turn, commanded_call(request)
    channel, text = "", request.remainder()
    if found := _CHANNEL.search(text):
        channel, text = short_name(found[1], 20, "the channel"), text[: found.start()]
    spellings = sector_spellings(turn, call)
    typed, request.rest = _split_branch_name(text, spellings)
    name = short_name(typed, 30, "a branch's name")
    known = {squash(each): each for each in call.incident.organization.branches}
    taken = []
    while squash(request.rest):
        if sector := request.take_from(spellings):
            taken.append(sector)
        elif not request.take_word("and", "&", "sector", "sectors"):
            wrong = clipped(request.remainder().split()[0].strip(",;"), 30)
            staffed = ", ".join(sectors(call)) or "none yet"
            raise Refused(f"There is no sector {wrong}. Sectors: {staffed}.")
    if not squash(name) or not (taken or (channel and squash(name) in known)):
        raise Refused(f"Not done. Say: {_BRANCH_USAGE}")
    name, taken = known.get(squash(name), name), list(dict.fromkeys(taken))
    with entry(request, call):
        organizing.form_branch(turn, call, name, taken, channel, request.sender.id)


def _split_branch_name(text: str, spellings: dict[str, str]) -> tuple[str, str]:
    """The name is one word, or two if the second is nothing like a sector, or runs to a colon."""
    if titled := _BRANCH_TITLE.fullmatch(text):
        return titled[1], titled[2]
    words = text.replace(",", " ").split()
    second = squash(words[1]) if len(words) > 2 else ""
    is_sector = any(
        key.startswith(second) or fuzz.ratio(key, second) >= _LIKE_A_SECTOR for key in spellings
    )
    length = 1 if is_sector or second in ("", "sector", "sectors") else 2
    return " ".join(words[:length]), " ".join(words[length:])


def _role(request: Request) -> None:
    call, word = commanded_call(request), request.take_word(*_POSITIONS)
    if word is None:
        raise Refused(f"Not done. Say: role {'|'.join(Position)} MEMBER")
    request.take_word("officer", "section")
    member = request.member()
    request.end()
    with entry(request, call):
        organizing.fill_position(request.turn, call, _POSITIONS[word], member, request.sender.id)


COMMANDS = (
    row(
        "assign UNITS|MEMBER SECTOR",
        "Put units or an officer in a sector. `assign MEMBER NAME branch` heads a branch",
        _assign,
    ),
    row(_BRANCH_USAGE, "Put sectors under a branch, on its own radio channel", _branch),
    row("role ROLE MEMBER", f"Fill a position: {', '.join(Position)}", _role),
)
