"""GO, HOLD and stand-down, sent to those who must act and only when something changed."""

from bot.message import Buttons, Group, Message, Priority
from bot.notices import audiences
from bot.notices.registry import tell
from bot.turn import Turn
from bot.wording import terms
from bot.wording.buttons import hold_buttons, unit_buttons
from bot.wording.calls import heading, map_link, page_notes, page_wordings, swap_offer
from bot.wording.decisions import decision_text, go_wordings, reason_text
from core.procedure.resources import Role
from core.response import plan
from core.response.call import Assignment, Call
from core.response.crews import crew_lacks
from core.response.decision import Decision, Reason, Verdict
from core.response.events import Alert, Decided, Enroute, Replied, Withdrew
from core.response.reply import Whereabouts
from core.roster.member import Member


def topic(call: Call, unit: str | None) -> str:
    return f"unit:{call.number}:{unit}"


@tell.register
def _decided(event: Decided, turn: Turn) -> None:
    call, decision, previous = turn.call(event.call), event.decision, event.previous
    assignment = next(
        each for each in call.assignments if each.unit == event.unit and each.decision is decision
    )
    if previous and previous.verdict is not decision.verdict:
        turn.outdated.add(topic(call, event.unit))
    if decision.verdict is Verdict.CANCEL:
        _tell_cancel(turn, call, assignment, previous)
    elif decision.verdict is Verdict.HOLD:
        if previous and previous.verdict is Verdict.GO:
            _tell_turned_back(turn, call, assignment, previous)
    elif previous and previous.verdict is Verdict.GO:
        _tell_changed_go(turn, call, assignment, previous)
    else:
        _tell_go(turn, call, assignment)


@tell.register
def _dropped_out(event: Withdrew, turn: Turn) -> None:
    if event.call is None or event.unit is None:
        return
    call = turn.call(event.call)
    assignment = call.assignment(event.unit)
    assert assignment is not None
    crew = terms.names(turn, assignment.decision.crew) or "nobody"
    missing = assignment.open_seats and crew_lacks(turn, call, event.unit, assignment.seated)
    seat = f"Under the minimum: need {terms.needs(missing)}" if missing else ""
    lead = f"{event.unit} #{call.number}: {terms.name(turn, event.member)} dropped out"
    text = terms.sentences(lead, f"Still GO with {crew}", seat)
    told = [*map(turn.member, assignment.seated), *audiences.at_station(turn)]
    told += audiences.overseers(turn, call)
    others = [member for member in told if member.id != event.member]
    turn.send(others, Message(text, Priority.URGENT, call=call.number))


@tell.register
def _left(event: Enroute, turn: Turn) -> None:
    call = turn.call(event.call)
    assignment = call.assignment(event.unit or "")
    if event.against_hold and assignment and plan.is_volunteer(turn.procedure, assignment.unit):
        crew = terms.names(turn, assignment.rode) or "crew not known"
        text = f"{event.unit} #{call.number} is en route against a HOLD: {crew}."
        told = [each for each in audiences.overseers(turn, call) if each.id not in assignment.rode]
        turn.send(told, Message(text, Priority.HOLD, call=call.number))


def tell_holds(turn: Turn) -> None:
    """Those at the station hear of the next apparatus out, on arrival and when its hold changes."""
    if not turn.events or not (waiting := audiences.at_station(turn)):
        return
    replied = {each.member: each for each in turn.events if isinstance(each, Replied)}
    arrived = [
        member
        for member in waiting
        if member.id in replied and replied[member.id].where is Whereabouts.AT_STATION
    ]
    decided = {(each.call, each.unit): each for each in turn.events if isinstance(each, Decided)}
    for call in turn.situation.calls.values():
        if not (assignment := call.next_out) or not plan.is_volunteer(
            turn.procedure, assignment.unit
        ):
            continue
        event = decided.get((call.number, assignment.unit))
        changed = bool(event and _reads_differently(turn, call, assignment, event.previous))
        if changed or any(member in replied for member in assignment.decision.waiting_for[:1]):
            turn.outdated.add(topic(call, assignment.unit))
            _tell_hold(turn, call, assignment, waiting, Priority.HOLD)
        else:
            _tell_hold(turn, call, assignment, arrived, Priority.HOLD)


def tell_group(turn: Turn) -> None:
    """Editing the card makes no sound, so a GO reaches the group as a new message."""
    lines: dict[int, list[str]] = {}
    staffed: dict[int, list[str]] = {}
    for event in turn.events:
        if isinstance(event, Decided) and event.decision.verdict is Verdict.GO and event.unit:
            call = turn.call(event.call)
            assignment = call.assignment(event.unit)
            if assignment is None or (event.previous and event.previous.verdict is Verdict.GO):
                continue
            if plan.is_volunteer(turn.procedure, event.unit):
                lines.setdefault(call.number, []).append(decision_text(turn, call, assignment))
            else:
                staffed.setdefault(call.number, []).append(event.unit)
    for number, units in staffed.items():
        lead = f"GO {' '.join(units)} {heading(turn, turn.call(number))}."
        lines.setdefault(number, []).append(lead)
    for number, texts in lines.items():
        turn.send(Group.CHAT, Message("\n".join(texts), Priority.URGENT, call=number))


def go_message(turn: Turn, call: Call, assignment: Assignment, aboard: bool = True) -> Message:
    offers = terms.sentences(_probationer_offer(turn, assignment), swap_offer(turn, call))
    text, *shorter = go_wordings(turn, call, assignment, offers)
    return Message(
        text,
        Priority.URGENT,
        tuple(shorter),
        call.number,
        topic(call, assignment.unit),
        next_buttons(call, assignment) if aboard else (),
        map_link(turn, call) if aboard else "",
        is_aside=not aboard,
    )


def next_buttons(call: Call, assignment: Assignment) -> Buttons:
    if assignment.onscene_at:
        return unit_buttons(call, assignment.unit, "clear")
    later = ("onscene", "clear")
    return unit_buttons(
        call, assignment.unit, *(later if assignment.enroute_at else ("enroute", *later))
    )


def _tell_go(turn: Turn, call: Call, assignment: Assignment) -> None:
    crew = [turn.member(member) for member in assignment.decision.crew]
    others = [turn.member(assignment.order.by)] if assignment.order else []
    if plan.is_volunteer(turn.procedure, assignment.unit):
        _send_go(turn, call, assignment, crew)
        others += audiences.at_station(turn) + audiences.going_direct(turn, call)
        alerted = call.reminded & {Alert.STILL_HOLDING, Alert.DUTY_CREW_SHORT}
        if alerted and assignment is call.first_out and not assignment.enroute_at:
            others += audiences.officers(turn)
    else:
        _send_go_with_page(turn, call, assignment, crew)
    message = go_message(turn, call, assignment, aboard=False)
    turn.send([member for member in others if member not in crew], message)


def _tell_changed_go(turn: Turn, call: Call, assignment: Assignment, previous: Decision) -> None:
    decision = assignment.decision
    if not assignment.out:
        return
    joined = [turn.member(member) for member in decision.crew if member not in previous.crew]
    if not plan.is_volunteer(turn.procedure, assignment.unit):
        _send_go_with_page(turn, call, assignment, joined)
    else:
        _send_go(turn, call, assignment, joined)
    if decision.traffic is not previous.traffic:
        _send_go(turn, call, assignment, [turn.member(member) for member in decision.crew])
    for member in previous.crew:
        if member in assignment.passed_over and member not in decision.crew:
            if turn.member(member) != turn.sender:
                text = f"You are off the crew of {assignment.unit} #{call.number}."
                notice = Message(
                    text, Priority.URGENT, (), call.number, topic(call, assignment.unit)
                )
                turn.send(turn.member(member), notice)


def _send_go(turn: Turn, call: Call, assignment: Assignment, crew: list[Member]) -> None:
    if crew:
        turn.send(crew, go_message(turn, call, assignment))


def _send_go_with_page(turn: Turn, call: Call, assignment: Assignment, crew: list[Member]) -> None:
    """A staffed unit has had no page, so its GO is its page."""
    if not crew:
        return
    lead = f"GO {assignment.unit} {heading(turn, call)}"
    units = f"Units: {' '.join(call.units)}" if len(call.units) > 1 else ""
    text, *shorter = page_wordings(turn, call, lead, page_notes(call), (units, ""))
    message = Message(
        text,
        Priority.URGENT,
        tuple(shorter),
        call.number,
        topic(call, assignment.unit),
        next_buttons(call, assignment),
        map_link(turn, call),
        is_page=True,
        wants_answer=True,
    )
    turn.send(crew, message)


def _tell_hold(
    turn: Turn, call: Call, assignment: Assignment, members: list[Member], priority: Priority
) -> None:
    if not members:
        return
    unit, text = assignment.unit, decision_text(turn, call, assignment)
    order = "resume" if assignment.decision.reason is Reason.ORDERED else "hold"
    for member in members:
        buttons = hold_buttons(call, unit, *(("go", order) if turn.gives_orders(member) else ()))
        turn.send(member, Message(text, priority, (), call.number, topic(call, unit), buttons))


def _tell_turned_back(turn: Turn, call: Call, assignment: Assignment, previous: Decision) -> None:
    told = [*map(turn.member, previous.crew), *audiences.at_station(turn)]
    _tell_hold(turn, call, assignment, told, Priority.URGENT)
    text = decision_text(turn, call, assignment)
    turn.send(Group.CHAT, Message(text, Priority.URGENT, call=call.number))


def _tell_cancel(turn: Turn, call: Call, assignment: Assignment, previous: Decision | None) -> None:
    told = [turn.member(member) for member in previous.crew] if previous else []
    knew_of_hold = (
        previous and previous.verdict is Verdict.HOLD and previous.reason is not Reason.NEXT_OUT
    )
    if knew_of_hold and not call.closed_at and assignment.decision.reason is not Reason.SWAPPED:
        told += audiences.at_station(turn)
    text = decision_text(turn, call, assignment)
    turn.send(told, Message(text, Priority.URGENT, (), call.number, topic(call, assignment.unit)))


def _reads_differently(
    turn: Turn, call: Call, assignment: Assignment, previous: Decision | None
) -> bool:
    if previous and previous.verdict is Verdict.GO:
        return False  # They have just been told, urgently.
    if previous is None or previous.reason is not assignment.decision.reason:
        return True
    return reason_text(turn, call, assignment, previous) != reason_text(turn, call, assignment)


def _probationer_offer(turn: Turn, assignment: Assignment) -> str:
    def probationers(members: list[Member]) -> list[int]:
        return [each.id for each in members if turn.rank(each).role is Role.PROBATIONER]

    crew = [turn.member(member) for member in assignment.decision.crew]
    if needed := [each for each in probationers(crew) if each not in assignment.named]:
        return f"{terms.names(turn, needed)} if the company officer agrees"
    waiting = probationers(audiences.at_station(turn))[: turn.procedure.crew.probationers]
    if not waiting or not crew or assignment.enroute_at:
        return ""
    typed = ", ".join(turn.member(each).name for each in waiting)
    return f"An officer may add: crew {assignment.unit} {typed}"
