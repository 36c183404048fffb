"""Replies to a page, a member's own or heard on the radio."""

import re
from dataclasses import replace

from bot.chat.answer import Answer, Meaning
from bot.chat.command import Command, Who
from bot.chat.commands.testpage import answers_test
from bot.chat.replies import read_reply
from bot.chat.request import Request
from bot.message import Button, Message
from bot.turn import IN_TRANSIT, Turn
from bot.wording import terms
from bot.wording.buttons import arrival_buttons
from bot.wording.decisions import decision_text, due_text
from core.deployment.callback import callback_units
from core.errors import Refused
from core.names import squash
from core.response import replying
from core.response.call import Call
from core.response.decide import own_units
from core.response.reminders import seats_left
from core.response.reply import Whereabouts
from core.response.replying import Outcome, Word
from core.roster.member import Member

SECTION = "Replies"
_HINT = "Not understood, so nothing changed. Reply R, your minutes, HERE or NO. Also: STATUS, MENU"
_NOT_A_REASON = re.compile(
    r"\b(?:\d+m?|to|the|scene|it|now|response|pov|please|pls|eta|in|out|min(?:ute)?s?)\b",
    re.IGNORECASE,
)


def hear_reply(request: Request) -> None:
    turn, answer = request.turn, read_reply(request.text)
    if answer.meaning is Meaning.IGNORED or answers_test(request):
        return
    in_group = turn.incoming and turn.incoming.in_group
    if in_group and (answer.meaning is Meaning.UNCLEAR or answer.only_acknowledges):
        return
    word = Word(request.sender, turn.said_at, call=request.number)
    if answer.meaning is Meaning.UNCLEAR:
        turn.answer(_HINT)
    elif answer.only_acknowledges and _has_answered(turn, request.sender):
        _confirm(turn, word, Outcome.UNCHANGED)
    else:
        _apply(request, word, answer)


def _has_answered(turn: Turn, member: Member) -> bool:
    newest = _newest(turn)
    return member.id in turn.situation.seated() or bool(newest and member.id in newest.answered)


def _direct(request: Request) -> None:
    _go_direct(request, Word(request.sender, request.turn.said_at, call=request.number))


def _radio(request: Request) -> None:
    word = Word(request.member(), request.turn.said_at, request.sender.id, request.number)
    if request.take_word("direct"):
        _go_direct(request, word)
        return
    said = request.remainder()
    answer = read_reply(said) if said else Answer(Meaning.RESPONDING)
    if answer.meaning in (Meaning.UNCLEAR, Meaning.IGNORED):
        raise Refused("Not understood. Say: radio NAME, then minutes, here, direct or no.")
    _apply(request, word, answer)


def _apply(request: Request, word: Word, answer: Answer) -> None:
    turn = request.turn
    _require_something_to_answer(request)
    if answer.meaning is Meaning.RESPONDING:
        outcome = replying.respond(turn, word, answer.minutes)
    elif answer.meaning is Meaning.HERE:
        outcome = replying.arrive(turn, word)
    else:
        outcome = replying.withdraw(turn, word)
        if outcome is Outcome.UNCHANGED and turn.incoming:
            turn.incoming = replace(turn.incoming, text="")  # A bare "no" is not recorded.
    _confirm(turn, word, outcome)


def _go_direct(request: Request, word: Word) -> None:
    turn, reason = request.turn, request.remainder()
    calls = request.some_calls()
    # A reply is never met with a question, so without #N it answers the newest page.
    reason = reason if squash(_NOT_A_REASON.sub("", reason)) else ""
    _confirm(turn, word, replying.go_direct(turn, word, calls[-1], reason))


def _require_something_to_answer(request: Request) -> None:
    turn, deployments = request.turn, request.turn.situation.deployments
    began = (deployments[kind].at for kind in callback_units(turn).values())
    if request.number is None and any(at <= turn.said_at + IN_TRANSIT for at in began):
        return
    if not request.calls() and request.sender.id not in own_units(
        turn.procedure, turn.situation, turn.now
    ):
        raise Refused(replying.NO_OPEN_CALL)


def _confirm(turn: Turn, word: Word, outcome: Outcome) -> None:
    member = word.member
    counted = f"{_subject(turn, member, word.by is None)} counted as coming to the station"
    limit = terms.duration(replying.furthest(turn))
    warning = {
        Outcome.TOO_FAR: f"Not counted: more than {limit} out. Reply again when closer.",
        Outcome.PROBATIONER: f"Not counted: a {member.rank} marks responding only with an EMT "
        "license. Come in, and reply HERE at the station.",
        Outcome.NOT_DIRECT: f"Only senior officers go direct, so {counted}.",
        Outcome.NEEDS_REASON: f"A {member.rank} needs a reason: direct REASON. For now {counted}.",
    }.get(outcome)
    if warning:
        turn.answer(warning)
    else:
        turn.acknowledge(lambda: _standing(turn, member, own=word.by is None))


def _standing(turn: Turn, member: Member, own: bool) -> Message:
    """Repeat what was understood, with whatever it means for the member now."""
    situation = turn.situation
    reply, seat = situation.replies.get(member.id), situation.seat(member.id)
    subject = _subject(turn, member, own)
    if seat:
        return Message(f"Noted: {subject} on {seat[1].unit} for #{seat[0].number}.")
    if unit := own_units(turn.procedure, situation, turn.now).get(member.id):
        return Message(f"Noted: {subject} on {unit}.")
    if reply is None or reply.where is Whereabouts.EXCUSED:
        return Message(f"Noted: {subject} not coming.")
    if reply.where is Whereabouts.DIRECT:
        text = f"Noted: {subject} going direct to #{reply.call}."
        if not own:
            return Message(text)
        arrival = ((Button("On scene", f"onscene #{reply.call}"),),)
        return Message(f"{text} Reply ONSCENE on arrival.", buttons=arrival)
    if reply.where is Whereabouts.AT_STATION:
        return Message(terms.sentences(f"Noted: {subject} at the station", _next_hold(turn)))
    if not own:
        return Message(f"Noted: {due_text(turn, member.id)}.")
    held = [
        each.unit for _, each in situation.assignments() if member.id in each.decision.waiting_for
    ]
    text = terms.sentences(
        f"Noted: you are due at the station {terms.clock(turn, reply.expected_at)}",
        f"{held[0]} is waiting for you" if held else "",
        "Reply HERE on arrival",
    )
    return Message(text, topic="reply", buttons=arrival_buttons(_newest(turn)))


def _subject(turn: Turn, member: Member, own: bool) -> str:
    return "you are" if own else f"{terms.name(turn, member.id)} is"


def _next_hold(turn: Turn) -> str:
    for call in turn.situation.calls.values():
        if call.next_out:
            return decision_text(turn, call, call.next_out)
    if waiting := callback_units(turn):
        return f"{next(iter(waiting))} goes in service when its crew is complete"
    return "" if seats_left(turn) else "No seat is left"


def _newest(turn: Turn) -> Call | None:
    return None if callback_units(turn) else next(reversed(turn.situation.calls.values()), None)


COMMANDS = (
    Command(
        "r [MINUTES]",
        "Coming to the station. A bare number, `omw` and the like do the same",
        hear_reply,
        section=SECTION,
        listed=True,
    ),
    Command("here", "At the station", hear_reply, section=SECTION, listed=True),
    Command("no", "Not coming after all", hear_reply, section=SECTION, listed=True),
    Command(
        "direct [REASON]",
        "Going to the scene. For senior officers, and company officers with a reason",
        _direct,
        section=SECTION,
        also=tuple(
            f"{verb} {way}"
            for verb in ("going", "heading", "responding", "en route", "omw", "r")
            for way in ("direct", "to scene", "to the scene")
        ),
        listed=True,
    ),
    Command(
        "radio NAME [MINUTES|here|direct|no]",
        "Enter a reply heard on the radio",
        _radio,
        Who.STATION,
        SECTION,
    ),
)
