"""Questions for those who have not reported, and alerts for those who can end a hold."""

from bot.incoming import SMS, TELEGRAM
from bot.message import Address, Button, Message, Priority, Recipient
from bot.notices import audiences
from bot.notices.registry import tell
from bot.turn import Turn
from bot.wording import terms
from bot.wording.buttons import arrival_buttons, unit_buttons
from bot.wording.calls import heading
from bot.wording.decisions import decision_text, due_text
from bot.wording.status import unfilled
from core.response.call import Call
from core.response.events import (
    Alert,
    Asked,
    Escalated,
    GivenUp,
    MovedOn,
    NoSeatLeft,
    Question,
    Shortfall,
)
from core.roster.phones import read_phone


@tell.register
def _asked(event: Asked, turn: Turn) -> None:
    if event.question is Question.OVERDUE:
        due = terms.clock(turn, turn.situation.replies[event.member or 0].expected_at)
        text = f"You were due {due}. Reply HERE, your minutes to the station, or NO."
        newest = next(reversed(turn.situation.calls.values()), None)
        buttons = arrival_buttons(newest)
        turn.send(turn.member(event.member), Message(text, Priority.HOLD, buttons=buttons))
        return
    call, unit = turn.call(event.call), event.unit or ""
    if event.question is Question.CLOSING:
        wait = terms.duration(turn.procedure.calls.closing_reminder)
        text = f"#{call.number} has been quiet and closes in {wait}. Still at it? Say: working"
        told = audiences.on_the_call(turn, call) or audiences.overseers(turn, call)
        buttons = ((Button("Still working", f"working #{call.number}"),),)
        turn.send(told, Message(text, call=call.number, buttons=buttons))
        return
    assignment = call.assignment(unit)
    assert assignment is not None
    word, question = {
        Question.ENROUTE: ("enroute", "has its GO. Have you left?"),
        Question.CLEAR: ("clear", "is still shown out. Are you clear?"),
        Question.NEEDED: ("clear", "is needed for a new call. Are you clear?"),
    }[event.question]
    message = Message(
        f"{unit} #{call.number} {question} Reply: {word} {unit}",
        Priority.ROUTINE if event.question is Question.CLEAR else Priority.HOLD,
        call=call.number,
        topic=f"ask:{call.number}:{unit}",
        buttons=unit_buttons(call, unit, word),
    )
    turn.send([turn.member(member) for member in assignment.seated], message)


@tell.register
def _moved_on(event: MovedOn, turn: Turn) -> None:
    call, unit = turn.call(event.call), event.unit or ""
    assignment = call.assignment(unit)
    if assignment and assignment.out:
        text = f"You are off {unit} #{call.number}. Is it back? Reply: clear {unit}"
        message = Message(text, buttons=unit_buttons(call, unit, "clear"))
    else:
        text = (
            f"Is {unit} back? Its whole crew has answered, so it is shown clear of #{call.number}."
        )
        message = Message(text)
    turn.send(turn.member(event.member), message)
    if call.closed_at and not any(each.enroute_at for each in call.assignments):
        lead = f"Closed {heading(turn, call)}"
        why = f"{unit} never reported en route, and its crew has answered a newer page"
        alert = Message(terms.sentences(lead, why, "Check that it was handled"), Priority.HOLD)
        turn.send(audiences.overseers(turn, call), alert)


@tell.register
def _no_seat(event: NoSeatLeft, turn: Turn) -> None:
    calls = terms.numbers(turn.situation.calls.values())
    text = f"No seat is left: every apparatus for {calls} has gone or stood down."
    turn.send(turn.member(event.member), Message(text, Priority.HOLD))


@tell.register
def _given_up(event: GivenUp, turn: Turn) -> None:
    text = (
        "You are long overdue, and no longer counted. Reply HERE or your minutes if still coming."
    )
    turn.send(turn.member(event.member), Message(text))


@tell.register
def _shortfall(event: Shortfall, turn: Turn) -> None:
    call = turn.call(event.call)
    if call.queued_for:
        return
    text = f"#{call.number} is short: no unit for {unfilled(call.vacancies)}."
    message = Message(f"{text} Filled as units come free.", Priority.HOLD, call=call.number)
    turn.send(audiences.overseers(turn, call), message)


@tell.register
def _escalated(event: Escalated, turn: Turn) -> None:
    call, unit = turn.call(event.call), event.unit or ""
    told: list[Recipient] = [*audiences.overseers(turn, call)]
    buttons = unit_buttons(call, unit, "go", "hold") if unit else ()
    choices = f"go {unit}, repage, or ask for mutual aid" if unit else "add UNIT, or mutual aid"
    if call.queued_for:
        choices = f"leave it queued, or balance #{call.number}"
    match event.alert:
        case Alert.STILL_HOLDING | Alert.DUTY_CREW_SHORT:
            duty = "Duty crew has no EMT" if event.alert is Alert.DUTY_CREW_SHORT else ""
            text = terms.sentences(_standing(turn, call), duty, f"Your call: {choices}")
            buttons += ((Button("Page again", f"repage #{call.number}"),),)
        case Alert.MUTUAL_AID:
            waited = terms.duration(turn.procedure.escalation.mutual_aid)
            text = _call_for_help(turn, call, f"has not left after {waited}")
            told, buttons = _outside_help(turn) or told, ()
        case Alert.NO_CREW_POSSIBLE:
            text = _call_for_help(
                turn, call, f"cannot be crewed: short {terms.needs(event.missing)}"
            )
            told, buttons = told + _outside_help(turn), ()
        case Alert.HOLDING_FOR_OVERDUE:
            late = turn.member(event.member)
            cause = f"HOLD {unit} #{call.number}: {due_text(turn, late.id)} and is overdue"
            ways_out = f"radio {late.name} here, radio {late.name} no, or go {unit}"
            text = terms.sentences(cause, f"Ways out: {ways_out}")
            told = [each for each in (*told, *audiences.at_station(turn)) if each != late]
            buttons = ()
        case Alert.NOT_ENROUTE:
            text = f"{unit} #{call.number} had its GO but has not reported en route. Check on it."
            assignment, buttons = call.assignment(unit), ()
            crew = [turn.member(member) for member in assignment.seated] if assignment else []
            told = [each for each in told if each not in crew]
        case Alert.UNCOVERED:
            assert turn.procedure.coverage is not None
            units = " and ".join(turn.procedure.coverage.units)
            text = f"{units} are outside the city. Arrange coverage."
    topic = f"alert:{call.number}:{event.alert}:{unit}"
    turn.send(told, Message(text, Priority.HOLD, (), call.number, topic, buttons))


def _standing(turn: Turn, call: Call) -> str:
    first = call.first_out
    return decision_text(turn, call, first) if first else f"#{call.number} has no apparatus"


def _call_for_help(turn: Turn, call: Call, trouble: str) -> str:
    unit = call.first_out.unit if call.first_out else "An apparatus"
    return terms.sentences(
        f"{turn.procedure.name} {heading(turn, call)}", f"{unit} {trouble}", "Consider mutual aid"
    )


def _outside_help(turn: Turn) -> list[Recipient]:
    told: list[Recipient] = [*audiences.dispatchers(turn)]
    for contact in turn.procedure.escalation.contacts:
        if contact.phone:
            told.append(Address(SMS, read_phone(contact.phone), contact.name))
        if contact.telegram_id is not None:
            told.append(Address(TELEGRAM, str(contact.telegram_id), contact.name))
    return told
