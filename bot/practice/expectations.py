"""A drill's `expect` lines: reading them, and checking them against the record."""

import re
from collections.abc import Callable, Iterable
from dataclasses import dataclass

from bot.practice.cast import Cast
from bot.practice.record import Fact, Record
from core.names import nearest
from core.procedure.natures import Traffic
from core.response.decision import Reason

_TOLD = re.compile(r"(.+?)\s+(not\s+)?told\s+(.+)", re.IGNORECASE)
_DECISION = re.compile(r"(.+?)\s+(go|hold|cancel)\b(.*)", re.IGNORECASE)
_FORMS = "UNIT go|hold|cancel, units, nature, alarm, commander, calls, or NAME told TEXT"


@dataclass(frozen=True)
class Expectation:
    call: int | None
    check: Callable[[Record, int, int], str | None]
    """Given the record, the call and where the latest input began: what was found instead."""

    def failure(self, record: Record, since: int) -> str | None:
        return self.check(record, self.call or len(record.calls), since)


def read_expectation(text: str, cast: Cast) -> Expectation:
    picked = re.match(r"#(\d{1,9})\s+", text)
    number, text = (int(picked[1]), text[picked.end() :]) if picked else (None, text)
    word, *values = text.replace(",", " ").split() or [""]
    word, procedure = word.lower(), cast.procedure
    if word == "calls":
        if len(values) != 1 or not values[0].isdecimal():
            raise ValueError("write it like: expect calls 2")
        return _calls(int(values[0]))
    if word == "units":
        units = [] if values == ["none"] else [cast.unit(each) for each in values]
        return _field(number, word, units)
    if word in ("nature", "alarm"):
        known = procedure.natures if word == "nature" else procedure.alarms
        return _field(number, word, _one_of(" ".join(values), known, word))
    if word == "commander":
        nobody = " ".join(values).lower() in ("none", "nobody")
        return _field(number, word, None if nobody else cast.member(" ".join(values)).name)
    if told := _TOLD.fullmatch(text):
        return _told(cast.recipient(told[1]), told[3].strip(), wanted=not told[2])
    if decision := _DECISION.fullmatch(text):
        return _decision(number, cast.unit(decision[1]), _wanted(decision[2], decision[3], cast))
    raise ValueError(f"cannot read this expectation; write {_FORMS}")


def _wanted(verdict: str, details: str, cast: Cast) -> Fact:
    wanted: Fact = {"decision": verdict.lower()}
    words = details.replace(",", " ").split()
    while words:
        word = words.pop(0).lower()
        if word == "crew":
            wanted["crew"], words = sorted(member.name for member in cast.members(words)), []
        elif word in tuple(Traffic):
            wanted["traffic"] = word
        else:
            wanted["reason"] = _one_of(word, Reason, "reason")
    return wanted


def _one_of(typed: str, names: Iterable[str], what: str) -> str:
    known = {name.lower(): str(name) for name in names}
    if found := known.get(typed.lower()) or known.get(typed.lower().replace(" ", "-")):
        return found
    raise ValueError(f"there is no {what} {typed!r}; nearest: {nearest(typed, known.values())}")


def _calls(count: int) -> Expectation:
    def check(record: Record, call: int, since: int) -> str | None:
        return None if len(record.calls) == count else f"{len(record.calls)} calls"

    return Expectation(None, check)


def _field(number: int | None, name: str, wanted: object) -> Expectation:
    def check(record: Record, call: int, since: int) -> str | None:
        if call not in record.calls:
            return "no such call"
        found = record.calls[call][name]
        shown = " ".join(found) if isinstance(found, list) else found
        return None if found == wanted else f"{name} {shown or 'none'}"

    return Expectation(number, check)


def _decision(number: int | None, unit: str, wanted: Fact) -> Expectation:
    def check(record: Record, call: int, since: int) -> str | None:
        found = record.decisions.get((call, unit))
        if found is None:
            return f"{unit} is not on call {call}"
        if wanted.items() <= {**found, "crew": sorted(found["crew"])}.items():
            return None
        crew = f" crew {' '.join(found['crew'])}" if found["crew"] else ""
        return f"{unit} {found['decision']} {found['reason']} {found['traffic']}{crew}"

    return Expectation(number, check)


def _told(name: str, text: str, wanted: bool) -> Expectation:
    def check(record: Record, call: int, since: int) -> str | None:
        heard = [fact["text"] for fact in record.facts[since:] if fact.get("to") == name]
        if any(text.casefold() in each.casefold() for each in heard) == wanted:
            return None
        return f"{name} was told " + (" | ".join(map(repr, heard)) or "nothing")

    return Expectation(None, check)
