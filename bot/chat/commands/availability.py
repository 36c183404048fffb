"""Shifts and absences, one's own or, for an officer, anybody's."""

import re

from bot.chat.command import Command, Who
from bot.chat.commands.availability_arguments import (
    is_a_time,
    read_time,
    refuse_if_over,
    take_unit,
    time_words,
    unit_at_end,
    whose_plans,
)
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
from core.roster.scheduling import Plans
from core.roster.times.phrases import When

SECTION = "Duty"
_ON_DUTY = "on duty, on duty until 17:00, or on duty sat 8-17"
_OFF_DUTY = "off duty, or off duty sat"
_AWAY = "away 3h, away until fri 6pm, or away mon-fri 8-17"
_BACK = "back, back all, away cancel sat, or away until 5pm"
_NO_END = ("", "on", "today", "station", "atstation", "atthestation", "inquarters")
_AT = re.compile(r"(?:at|from|after|as of) (?=\d|noon|midnight)(?!.*(?:-|to|til))", re.IGNORECASE)


def _on_duty(request: Request) -> None:
    turn, unit = request.turn, take_unit(request)
    plans = whose_plans(request)
    unit = unit or take_unit(request)
    when = When((plans.usual_shift(),))
    words, unit = (time_words(request), unit) if unit else unit_at_end(request, time_words(request))
    if squash(words) not in _NO_END:
        when = read_time(request, words, _ON_DUTY, turn.procedure.replies.shift)
    if when.weekly:
        raise Refused("Not done: shifts that repeat need a last day, as in: ... until June 1")
    refuse_if_over(request, when)
    taken = plans.take_shifts(when.times, unit, says_end=when.from_now)
    is_planned = squash(words) not in _NO_END and not when.from_now
    short = still_short(turn, taken) if is_planned else ""
    _confirm(request, plans, duty_text(plans, taken), short)


def _off_duty(request: Request) -> None:
    turn, plans = request.turn, whose_plans(request)
    request.take_unit()
    words, shift = time_words(request), plans.schedule.shift_at(turn.now)
    if shift and (at := _AT.match(words)):
        when = read_time(request, f"until {words[at.end() :]}", _OFF_DUTY)
        if when.times[0].end > shift.end:
            raise Refused(f"Nothing changed: that shift ends {times.dated(turn, shift.end)}.")
        _confirm(request, plans, duty_text(plans, plans.take_shifts(when.times, shift.unit, True)))
    elif words:
        when = read_time(request, words, _OFF_DUTY)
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
    plans = whose_plans(request)
    if cancels or request.take_word("cancel", "clear", "off"):
        _cancel(request, plans)
        return
    if not (words := time_words(request)):
        raise Refused(f"Until when? Nothing changed. Say: {_AWAY}")
    when = read_time(request, words, _AWAY)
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
    plans = whose_plans(request, "all", "weekly")
    if squash(request.rest) in ("all", "weekly"):
        _cancel(request, plans)
    elif plans.schedule.away_at(plans.said_at) and is_a_time(request, f"until {request.rest}"):
        when = read_time(request, f"until {request.rest}", _BACK)
        plans.come_back()
        plans.go_away(when.times, says_end=True)
        _confirm(request, plans, *away_text(plans, when.times))
    elif time_words(request):
        raise Refused(f"Not understood, so nothing changed. Say: {_BACK}")
    elif plans.come_back():
        _confirm(request, plans, "back, and paged again", plans_text(plans))
    else:
        seat = request.turn.situation.seat(plans.member.id)
        hint = f"If {seat[1].unit} is back, say: clear {seat[1].unit}" if seat else ""
        _answer(request, plans, "not away now", hint or plans_text(plans, shifts=False))


def _cancel(request: Request, plans: Plans) -> None:
    words = time_words(request)
    if squash(words) in ("", "all"):
        plans.cancel_every_absence()
        _confirm(request, plans, "back, with no absence planned")
        return
    when = When() if squash(words) == "weekly" else read_time(request, words, _BACK)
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
        everyday=True,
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
