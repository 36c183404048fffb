"""Reading units, sectors and patient counts as they are typed with gloves on."""

import re

from bot.chat.commands.incident.entering import short_name
from bot.chat.request import Request
from core.command.checklist import standard_sectors
from core.command.patient_counts import Acuity, Counts
from core.command.rules import patient_rules
from core.errors import Refused
from core.names import squash
from core.response.call import Call
from core.step import Step

ACUITIES = {
    word: acuity
    for acuity, words in {
        Acuity.IMMEDIATE: "immediate immediates imm i red reds",
        Acuity.DELAYED: "delayed delayeds del d yellow yellows",
        Acuity.MINOR: "minor minors min m green greens",
    }.items()
    for word in words.split()
}
_WORD = re.compile(r"[^\s,;]+")
_LONGEST_UNIT = 3
_RUN_TOGETHER = re.compile(r"(\d+)([-/])(\d+)\2(\d+)")
_TOKEN = re.compile(r"[-−–]?\d+|[^\W\d_]+|[^\s,;:=&]")
_LONGEST_NUMBER = 9
_SECTOR_DRESSING = re.compile(
    r"^(?:(?:to|the|sector|division)\s+)+|\s+(?:sector|division|group)$", re.IGNORECASE
)
_LONGEST_SECTOR = 30


def take_unit(request: Request) -> str | None:
    """The shortest opening that names a unit, since in "E1 2" the 2 is a floor or a count."""
    spellings = request.turn.procedure.unit_spellings
    for word in list(_WORD.finditer(request.rest))[:_LONGEST_UNIT]:
        if unit := spellings.get(squash(request.rest[: word.end()])):
            request.rest = request.rest[word.end() :]
            return unit
    return None


def read_number(text: str) -> int | None:
    """With its sign, so that a negative count is refused and never read as a positive one."""
    digits = text.lstrip("-−–")
    if not digits.isdecimal() or len(digits) > _LONGEST_NUMBER:
        return None
    return int(digits) if digits == text else -int(digits)


def read_counts(text: str) -> Counts | None:
    """Three numbers, or any of the priorities each with its number, before it or after."""
    spaced = _RUN_TOGETHER.sub(r"\1 \3 \4", text.casefold().rstrip(" .!"))
    tokens = [token for token in _TOKEN.findall(spaced) if token != "and"]
    numbers = [number for token in tokens if (number := read_number(token)) is not None]
    if len(numbers) == len(tokens) == len(Acuity):
        return Counts(*numbers)
    for words in (tokens[1::2], tokens[::2]):
        named = {ACUITIES[word]: None for word in words if word in ACUITIES}
        if tokens and len(named) == len(numbers) == len(tokens) / 2:
            return Counts(**{acuity.value: n for acuity, n in zip(named, numbers, strict=True)})
    return None


def sector_spellings(step: Step, call: Call) -> dict[str, str]:
    """The procedure's sectors and this incident's, by each squashed way to type them."""
    rule, organization = patient_rules(step), call.incident.organization
    postings = (*organization.units.values(), *organization.members.values())
    names = (*(posting.sector for posting in postings), *standard_sectors(rule))
    words = {squash(word): name for name, also in rule.sector_words.items() for word in also}
    return {squash(name): name for name in names} | words


def read_sector(step: Step, call: Call, text: str) -> str:
    name = short_name(text, _LONGEST_SECTOR * 2, "a sector's name")
    name = short_name(_SECTOR_DRESSING.sub("", name), _LONGEST_SECTOR, "a sector's name")
    if squash(name) in ("", "to", "sector"):
        raise Refused("To which sector? Say: assign UNIT SECTOR")
    return sector_spellings(step, call).get(squash(name), name)


def read_hospital(call: Call, text: str) -> str:
    """A known hospital by its name or its first words, or else a new one."""
    typed = re.sub(r"^\s*to\s+", "", text, flags=re.IGNORECASE)
    name, known = short_name(typed, 40, "a hospital's name"), call.incident.patients.hospitals
    words = [squash(word) for word in name.split()]
    found = [each for each in known if squash(each) == squash(name)] or [
        each for each in known if [squash(word) for word in each.split()][: len(words)] == words
    ]
    if squash(name) and len(found) > 1:
        raise Refused(f"{name} could be {' or '.join(found[:3])}. Say which.")
    return (found[0] if found else name) if squash(name) else ""
