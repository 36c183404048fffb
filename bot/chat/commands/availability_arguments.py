"""Whom, which unit and when a message about shifts or absences means."""

import re
from dataclasses import replace
from datetime import timedelta

from bot.chat.command import Who
from bot.chat.request import Request
from core.errors import Refused
from core.names import squash
from core.roster.member import Member
from core.roster.naming import named
from core.roster.scheduling import Plans
from core.roster.times.phrases import When, read_when
from core.roster.times.words import starts_with_time

_FOR_SOMEBODY = re.compile(r"(.*)\bfor ([^\W\d]\D*)", re.IGNORECASE | re.DOTALL)
_LIKE_A_UNIT = re.compile(r"[a-z]{1,2}-?\d+\b", re.IGNORECASE)


def whose_plans(request: Request, *keywords: str) -> Plans:
    """A name may come first, or last after "for"."""
    turn, sender = request.turn, request.sender
    member = None if squash(request.rest) in keywords else _take_member(request)
    if member and member != sender and not turn.gives_orders(sender):
        raise Refused(f"Not done: setting this for others is only for {Who.OFFICER.value}.")
    return Plans(turn, member or sender, sender, turn.said_at)


def _take_member(request: Request) -> Member | None:
    turn = request.turn
    rest = replace(request)
    rest.take_word("for")
    first = next(iter(rest.rest.split()), "")
    is_name = named(turn.procedure, turn.situation.roster, first, in_part=False)
    if (is_name or not starts_with_time(rest.rest)) and not is_a_time(request, request.rest):
        if member := rest.take_member():
            request.rest = rest.rest
            return member
    if (found := _FOR_SOMEBODY.fullmatch(request.rest)) and not starts_with_time(found[2]):
        rest.rest = found[2]
        if (member := rest.take_member()) and not squash(rest.rest):
            request.rest = found[1]
            return member
    return None


def take_unit(request: Request) -> str:
    rest = replace(request)
    rest.take_word("on", "with")
    if unit := rest.take_unit():
        request.rest = rest.rest
    elif _LIKE_A_UNIT.match(rest.rest.strip()) and not starts_with_time(rest.rest):
        rest.unit()
    return unit or ""


def unit_at_end(request: Request, words: str) -> tuple[str, str]:
    """As in "until 17:00 on E1"."""
    pieces = words.split()
    for count in (2, 1):
        if unit := request.turn.procedure.unit_spellings.get(squash("".join(pieces[-count:]))):
            return " ".join(pieces[:-count]), unit
    return words, ""


def time_words(request: Request) -> str:
    """What is left to say when, if anything is."""
    words = request.rest.strip(" \t\n,;:")
    return "" if squash(words) in ("", "now", "thanks") else words


def is_a_time(request: Request, words: str) -> bool:
    try:
        return bool(read_time(request, words, ""))
    except Refused:
        return False


def read_time(request: Request, words: str, examples: str, usual: timedelta | None = None) -> When:
    turn = request.turn
    try:
        when = read_when(words, turn.said_at, turn.procedure.timezone, usual)
    except ValueError as error:
        raise Refused(f"Nothing changed: {error}. Say: {examples}") from None
    refuse_if_over(request, when)
    return when


def refuse_if_over(request: Request, when: When) -> None:
    if when.times and when.times[-1].end <= request.turn.now:
        raise Refused("Nothing changed: your message came late, and that time is over.")
