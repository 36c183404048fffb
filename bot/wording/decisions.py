"""GO, HOLD and stand-down in words. A hold always says what ends it."""

from bot.wording import terms
from bot.wording.calls import place
from bot.wording.terms import clock, deadline, name, names, sentences
from core.response.call import Assignment, Call
from core.response.decision import Decision, Reason, Verdict
from core.response.minimums import TRAINED
from core.step import Step

_GO_REASONS = {
    Reason.WITHOUT_OFFICER: "No officer is coming",
    Reason.SHORT_HANDED: "Short-handed; the wait is over",
    Reason.DUTY_CREW: "Duty crew goes at once",
    Reason.LONE_EMT: "One EMT; nobody else is coming",
    Reason.DEPARTED: "Already en route",
}
_CANCEL_REASONS = {
    Reason.STOOD_DOWN: "by order",
    Reason.NOT_NEEDED: "no longer on the assignment",
    Reason.REASSIGNED: "taken for another call",
    Reason.SWAPPED: "swapped",
    Reason.OUT_OF_SERVICE: "out of service",
    Reason.CALL_CLOSED: "the call is closed",
}


def decision_text(step: Step, call: Call, assignment: Assignment) -> str:
    verdict, title = assignment.decision.verdict, f"{assignment.unit} #{call.number}"
    if verdict is Verdict.GO:
        return go_wordings(step, call, assignment)[0]
    word = "HOLD" if verdict is Verdict.HOLD else "STAND DOWN"
    return f"{word} {title}: {reason_text(step, call, assignment)}"


def go_lead(step: Step, call: Call, assignment: Assignment) -> str:
    lead = f"GO {assignment.unit} #{call.number} {assignment.decision.traffic}"
    return ", ".join(filter(None, (lead, place(step, call))))


def go_wordings(step: Step, call: Call, assignment: Assignment, offer: str = "") -> list[str]:
    """A GO in full, then ever shorter. The verdict, the unit and the address are never cut."""
    lead, crew = go_lead(step, call, assignment), assignment.decision.crew
    aboard = f"Crew: {names(step, crew)}" if crew else ""
    if not crew and not assignment.enroute_at and assignment.decision.reason is Reason.ORDERED:
        aboard = "Crew: the next to arrive"
    reason = reason_text(step, call, assignment)
    wordings = [
        sentences(lead, aboard, reason, offer),
        sentences(lead, aboard, reason),
        sentences(lead, aboard),
    ]
    return list(dict.fromkeys(wordings))


def reason_text(
    step: Step, call: Call, assignment: Assignment, decision: Decision | None = None
) -> str:
    """Why, without the verdict. Empty for a GO with a full and legal crew."""
    decision = decision or assignment.decision
    if decision.verdict is Verdict.CANCEL:
        return sentences(_CANCEL_REASONS[decision.reason])
    if decision.verdict is Verdict.HOLD:
        return sentences(*_hold(step, call, assignment, decision))
    if decision.reason is Reason.ORDERED:
        return sentences(f"Ordered{_by_order(step, assignment)}")
    return sentences(_GO_REASONS.get(decision.reason, ""))


def due_text(step: Step, member: int) -> str:
    reply = step.situation.replies.get(member)
    if reply is None:
        return f"{name(step, member)} was on the way"
    overdue = step.now >= reply.expected_at + step.procedure.replies.overdue_after
    return f"{name(step, member)} {'was' if overdue else 'is'} due {clock(step, reply.expected_at)}"


def _hold(step: Step, call: Call, assignment: Assignment, hold: Decision) -> tuple[str, str]:
    """The cause of a hold, and what ends it."""
    missing = terms.needs(hold.missing)
    more = missing.replace(" ", " more ", 1)
    coming = due_text(step, hold.waiting_for[0]) if hold.waiting_for else ""
    until = deadline(step, hold.until) if hold.until else ""
    match hold.reason:
        case Reason.SHORT_CREW:
            if any(
                e.what == TRAINED and e.count < step.procedure.crew.minimum for e in hold.missing
            ):
                missing = more
            return f"need {missing} at the station", ""
        case Reason.OFFICER_RESPONDING:
            return coming, "Roll when an officer is aboard"
        case Reason.OFFICER_WAIT:
            return "no officer yet", f"Go at {until} if none calls in"
        case Reason.FILLING_CREW if coming:
            return f"want {more}; {coming}", f"Go when they are here, {until} at the latest"
        case Reason.FILLING_CREW:
            return f"want {more}", f"Go at {until} if nobody else answers"
        case Reason.LONE_EMT if coming:
            return f"one EMT only; {coming}", f"Go when {missing} joins, or nobody is still coming"
        case Reason.LONE_EMT:
            return "one EMT only", f"Go at {until} if nobody else answers"
        case Reason.ORDERED:
            return f"ordered{_by_order(step, assignment)}", "Wait for an officer's go or resume"
    first = call.next_out
    return f"{first.unit} goes first" if first else "next out", ""


def _by_order(step: Step, assignment: Assignment) -> str:
    order = assignment.order
    if order is None:
        return ""
    return f" by {name(step, order.by)}" + (f": {order.reason}" if order.reason else "")
