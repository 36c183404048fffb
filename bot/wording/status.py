"""Where things stand: for `status`, and for the live card in the group chat."""

from bot.wording import terms
from bot.wording.calls import heading, instructions, page_notes
from bot.wording.decisions import reason_text
from bot.wording.terms import clipped, clock, names, qualified
from core.response.call import Assignment, Call, Slot
from core.response.muster import Muster
from core.response.reply import Whereabouts
from core.step import Step

_MOST_NAMES = 12
_NOTES = 1000


def call_lines(step: Step, call: Call, notes: bool = True) -> list[str]:
    closed = f" - closed {clock(step, call.closed_at)}" if call.closed_at else ""
    lines = [f"{heading(step, call)} ({clock(step, call.opened_at)}){closed}"]
    if notes and not call.closed_at:
        lines.append(terms.sentences(clipped(page_notes(call), _NOTES), instructions(step, call)))
    lines += [unit_line(step, call, each) for each in call.assignments if not each.cancelled]
    if call.vacancies and not call.closed_at:
        lines.append(f"Not filled: {unfilled(call.vacancies)}")
    direct = [
        member
        for member, reply in step.situation.replies.items()
        if reply.where is Whereabouts.DIRECT and reply.call == call.number
    ]
    return [line for line in (*lines, direct and f"Direct: {names(step, direct)}") if line]


def unit_line(step: Step, call: Call, assignment: Assignment) -> str:
    if assignment.holding:
        return f"HOLD {assignment.unit}: {reason_text(step, call, assignment)}"
    crew = names(step, assignment.decision.crew)
    return f"GO {assignment.unit} {progress(step, assignment)}" + (f": {crew}" if crew else "")


def progress(step: Step, assignment: Assignment) -> str:
    for word, moment in (
        ("clear", assignment.cleared_at),
        ("on scene", assignment.onscene_at),
        ("en route", assignment.enroute_at),
    ):
        if moment:
            return f"{word} {clock(step, moment)}"
    return assignment.decision.traffic


def unfilled(vacancies: list[Slot]) -> str:
    places = [
        f"{slot.place.skill} {slot.place.any[0]}".strip().replace("-", " ") for slot in vacancies
    ]
    counted = ((place, places.count(place)) for place in dict.fromkeys(places))
    return ", ".join(f"{place} x{count}" if count > 1 else place for place, count in counted)


def muster_lines(step: Step, people: Muster) -> list[str]:
    waiting = [qualified(step, each.id) for each in people.at_station[:_MOST_NAMES]]
    coming = [
        f"{qualified(step, each.id)} {clock(step, each.expected_at)}{' overdue' * each.overdue}"
        for each in people.inbound[:_MOST_NAMES]
    ]
    return [
        f"{title}: {', '.join(shown)}" + (f" and {more} more" if more else "")
        for title, shown, more in (
            ("At the station", waiting, len(people.at_station) - len(waiting)),
            ("Coming", coming, len(people.inbound) - len(coming)),
        )
        if shown
    ]


def fleet_lines(step: Step) -> list[str]:
    situation = step.situation
    lines = [
        f"{unit} is in the district: {names(step, crew.members)}"
        for unit, crew in situation.in_district.items()
    ]
    if situation.out_of_service:
        lines.append(f"Out of service: {', '.join(situation.out_of_service)}")
    return lines
