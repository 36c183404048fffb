"""Shifts and absences, one's own or, for an officer, anybody's."""

import re
from dataclasses import replace
from datetime import timedelta

from bot.chat.command import Command, Who
from bot.chat.commands.availability_wording import (
    away_text,
    duty_text,
    plans_text,
    still_counted,
    still_short,
)
from bot.chat.commands.replies import hear_reply
from bot.chat.request import Request
from bot.digest import times
from bot.message import Message
from bot.wording import terms
from core.errors import Refused
from core.names import squash
from core.roster.member import Member
from core.roster.naming import named
from core.roster.scheduling import Plans
from core.roster.times.phrases import When, read_when
from core.roster.times.words import starts_with_time

SECTION = "Duty"
_ON_DUTY = "on duty, on duty until 17:00, or on duty sat 8-17"
_OFF_DUTY = "off duty, or off duty sat"
_AWAY = "away 3h, away until fri 6pm, or away mon-fri 8-17"
_BACK = "back, back all, away cancel sat, or away until 5pm"
_FOR_SOMEBODY = re.compile(r"(.*)\bfor ([^\W\d]\D*)", re.IGNORECASE | re.DOTALL)
_LIKE_A_UNIT = re.compile(r"[a-z]{1,2}-?\d+\b", re.IGNORECASE)


def _on_duty(request: Request) -> None:
    turn, unit = request.turn, _take_unit(request)
    plans = _whose(request)
    unit = unit or _take_unit(request)
    when = When((plans.usual_shift(),))
    if words := _words(request):
        words, unit = (words, unit) if unit else _unit_at_end(request, words)
        when = _when(request, words, _ON_DUTY, turn.procedure.replies.shift)
    if when.weekly:
        raise Refused("Not done: shifts that repeat need a last day, as in: ... until June 1")
    _refuse_if_over(request, when)
    taken = plans.take_shifts(when.times, unit, says_end=when.from_now)
    short = still_short(turn, taken) if words and not when.from_now else ""
    _confirm(request, plans, duty_text(plans, taken), short)


def _off_duty(request: Request) -> None:
    turn, plans = request.turn, _whose(request)
    request.take_unit()
    if words := _words(request):
        when = _when(request, words, _OFF_DUTY)
        if when.weekly:
            raise Refused(f"Not done: name the dates. Say: {_OFF_DUTY}")
        if dropped := plans.drop_shifts(when.times):
            _confirm(request, plans, f"off duty {times.stretches(turn, dropped)}")
        else:
            asked = times.stretches(turn, when.times)
            raise Refused(f"No shift {asked}, so nothing changed. Not to be paged, say: away ...")
    elif plans.end_shift():
        _confirm(request, plans, "off duty", still_counted(plans))
    else:
        _answer(request, plans, "already off duty", still_counted(plans))


def _away(request: Request) -> None:
    turn, cancels = request.turn, request.take_word("cancel", "clear", "off")
    plans = _whose(request)
    if cancels or request.take_word("cancel", "clear", "off"):
        _cancel(request, plans)
        return
    if not (words := _words(request)):
        raise Refused(f"Until when? Nothing changed. Say: {_AWAY}")
    when = _when(request, words, _AWAY)
    if when.weekly:
        plans.go_away_weekly(when.weekly)
        every = ", and ".join(map(times.weekly, plans.schedule.weekly))
        _confirm(request, plans, f"away {every}", "Not paged then, unless on duty")
        return
    is_travel_time = when.times[0].end - plans.said_at <= turn.procedure.replies.furthest
    if turn.situation.calls and when.from_now and is_travel_time:
        raise Refused("Nothing changed. If you are coming, reply with your minutes alone.")
    plans.go_away(when.times, says_end=when.from_now)
    _confirm(request, plans, *away_text(plans, when.times))


def _back(request: Request) -> None:
    request.take_word("in town", "home", "now", "early")
    plans = _whose(request, "all", "weekly")
    if squash(request.rest) in ("all", "weekly"):
        _cancel(request, plans)
    elif squash(request.rest):
        raise Refused(f"Not understood, so nothing changed. Say: {_BACK}")
    elif plans.come_back():
        _confirm(request, plans, "back, and paged again", plans_text(plans, shifts=False))
    else:
        seat = request.turn.situation.seat(plans.member.id)
        hint = f"If {seat[1].unit} is back, say: clear {seat[1].unit}" if seat else ""
        _answer(request, plans, "not away now", hint or plans_text(plans, shifts=False))


def _cancel(request: Request, plans: Plans) -> None:
    words = _words(request)
    if squash(words) in ("", "all"):
        plans.cancel_every_absence()
        _confirm(request, plans, "back, with no absence planned")
        return
    when = When() if squash(words) == "weekly" else _when(request, words, _BACK)
    if when.times:
        plans.cancel_absences(when.times)
        _confirm(request, plans, f"not away {times.stretches(request.turn, when.times)}")
    else:
        plans.cancel_weekly(when.weekly)
        days = times.weekly(when.weekly) if when.weekly else "every week"
        _confirm(request, plans, f"no longer away {days}", plans_text(plans, shifts=False))


def _me(request: Request) -> None:
    if squash(request.rest):
        hear_reply(request)  # as in "me too"
    else:
        _schedule(request)


def _schedule(request: Request) -> None:
    turn = request.turn
    member = request.member() if squash(request.rest) else request.sender
    request.end()
    plans = Plans(turn, member, request.sender, turn.now)
    is_away = plans.schedule.away_at(turn.now)
    state = "on duty" if plans.schedule.shift_at(turn.now) else "away" if is_away else "off duty"
    paged = "not paged" if is_away else "paged"
    lead = f"{terms.qualified(turn, member.id)}: {state}, {paged}"
    turn.answer(terms.sentences(lead, plans_text(plans) or "No shift or absence planned"))


def _whose(request: Request, *keywords: str) -> Plans:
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
    if (is_name or not starts_with_time(rest.rest)) and not _is_a_time(request, request.rest):
        if member := rest.take_member():
            request.rest = rest.rest
            return member
    if (found := _FOR_SOMEBODY.fullmatch(request.rest)) and not starts_with_time(found[2]):
        rest.rest = found[2]
        if (member := rest.take_member()) and not squash(rest.rest):
            request.rest = found[1]
            return member
    return None


def _take_unit(request: Request) -> str:
    rest = replace(request)
    rest.take_word("on", "with")
    if unit := rest.take_unit():
        request.rest = rest.rest
    elif _LIKE_A_UNIT.match(rest.rest.strip()) and not starts_with_time(rest.rest):
        rest.unit()
    return unit or ""


def _unit_at_end(request: Request, words: str) -> tuple[str, str]:
    """As in "until 17:00 on E1"."""
    pieces = words.split()
    for count in (2, 1):
        if unit := request.turn.procedure.unit_spellings.get(squash("".join(pieces[-count:]))):
            return " ".join(pieces[:-count]), unit
    return words, ""


def _words(request: Request) -> str:
    """What is left to say when, if anything is."""
    words = request.rest.strip(" \t\n,;:")
    return "" if squash(words) in ("", "now", "thanks") else words


def _is_a_time(request: Request, words: str) -> bool:
    try:
        return bool(_when(request, words, ""))
    except Refused:
        return False


def _when(request: Request, words: str, examples: str, usual: timedelta | None = None) -> When:
    turn = request.turn
    try:
        when = read_when(words, turn.said_at, turn.procedure.timezone, usual)
    except ValueError as error:
        raise Refused(f"Nothing changed: {error}. Say: {examples}") from None
    _refuse_if_over(request, when)
    return when


def _refuse_if_over(request: Request, when: When) -> None:
    if when.times and when.times[-1].end <= request.turn.now:
        raise Refused("Nothing changed: your message came late, and that time is over.")


def _confirm(request: Request, plans: Plans, state: str, *notes: str) -> None:
    """Repeat what was understood, to the member too if somebody else said it."""
    turn = request.turn
    _answer(request, plans, state, *notes)
    if plans.member != request.sender:
        lead = f"{terms.name(turn, request.sender.id)} marked you {state}"
        turn.send(plans.member, Message(terms.sentences(lead, "To see your plans, say: me")))


def _answer(request: Request, plans: Plans, state: str, *notes: str) -> None:
    own = plans.member == request.sender
    subject = "You are" if own else f"{terms.name(request.turn, plans.member.id)} is"
    request.turn.answer(terms.sentences(f"{subject} {state}", *notes))


COMMANDS = (
    Command(
        "on duty [UNIT] [until 17:00]",
        "Start a shift, or plan one. Officers may put a name first",
        _on_duty,
        section=SECTION,
        also=("on shift",),
        listed=True,
    ),
    Command(
        "off duty [WHEN]",
        "End your shift, or give up a later one",
        _off_duty,
        section=SECTION,
        also=("off shift",),
        listed=True,
    ),
    Command(
        "away WHEN",
        "Not to be paged: 3h, until fri 6pm, or mon-fri 8-17 for every week",
        _away,
        section=SECTION,
        listed=True,
    ),
    Command(
        "back [all|weekly]",
        "End this absence, all of them, or the weekly ones",
        _back,
        section=SECTION,
        also=("i'm back", "i’m back", "im back", "i am back"),
        listed=True,
    ),
    Command("me", "Your shifts and absences", _me, section=SECTION, listed=True),
    Command("schedule NAME", "Somebody's shifts and absences", _schedule, Who.OFFICER, SECTION),
)
