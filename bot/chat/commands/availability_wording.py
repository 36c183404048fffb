"""A member's plans in words."""

from collections.abc import Sequence

from bot.digest import gaps as gap_words
from bot.digest import times
from bot.wording import terms
from core.response import plan
from core.response.reply import Whereabouts
from core.roster import spans
from core.roster.availability import Shift
from core.roster.coverage import EMS, ENGINE, gaps
from core.roster.scheduling import Plans
from core.roster.spans import Span
from core.step import Step

_SHOWN = 3


def duty_text(plans: Plans, taken: Sequence[Shift]) -> str:
    """A shift that runs into another is shown to the end of that one."""
    step, unit = plans.step, taken[0].unit
    worked = (spans.current(plans.schedule.duty, each.start) or each for each in taken)
    hours = [Span(each.start, whole.end) for each, whole in zip(taken, worked, strict=True)]
    text = f"on duty {f'on {unit} ' if unit else ''}{times.stretches(step, spans.joined(hours))}"
    units = step.procedure.units
    needs_unit = not any(plan.is_volunteer(step.procedure, each) for each in units)
    if units and needs_unit and not unit and not step.is_dispatcher(plans.member):
        return f"{text}, on no unit (for its pages: on duty {next(iter(units))})"
    return text


def still_short(step: Step, taken: Sequence[Shift]) -> str:
    """Whoever takes a shift to close a gap should learn if it stays open."""
    shift = taken[0]
    for gap in gaps(step, Span(max(shift.start, step.now), max(shift.end, step.now))):
        if gap.crew in (EMS, ENGINE, shift.unit) and gap.start < gap.end:
            return f"Still {gap_words.lack(gap)}"
    return ""


def away_text(plans: Plans, absent: Sequence[Span]) -> tuple[str, ...]:
    step = plans.step
    missed = [each for span in absent for each in spans.within(plans.schedule.planned, span)]
    back = "BACK" if plans.by == plans.member else f"BACK {plans.member.name}"
    under_way = absent[0].start <= step.now
    return (
        f"away {times.stretches(step, absent)}",
        f"Off duty {times.stretches(step, missed, most=1)}" if missed else "",
        (still_counted(plans) or f"No pages till then. Say {back} to end it early")
        if under_way
        else "",
    )


def still_counted(plans: Plans) -> str:
    """Plans take back neither a reply nor a seat."""
    situation, member = plans.step.situation, plans.member.id
    if seat := situation.seat(member):
        return f"Still on {seat[1].unit} for #{seat[0].number}"
    reply = situation.replies.get(member)
    if reply and not reply.by_duty and reply.where is not Whereabouts.EXCUSED:
        words = "no" if plans.member == plans.by else f"radio {plans.member.name} no"
        return f"Still counted for the call. If not coming, say: {words}"
    return ""


def plans_text(plans: Plans, shifts: bool = True) -> str:
    """What lies ahead. Empty if nothing does."""
    step, schedule = plans.step, plans.schedule
    duty = spans.after(schedule.duty, step.now) if shifts else ()
    listed = [f"{each.unit} {times.stretch(step, each)}".strip() for each in duty[:_SHOWN]]
    more = f" and {len(duty) - _SHOWN} more" if len(duty) > _SHOWN else ""
    absences = spans.after(schedule.absences, step.now)
    weekly = ", and ".join(map(times.weekly, schedule.weekly))
    if weekly and (back := spans.after(schedule.back_early, step.now)):
        weekly += f", but not {times.stretches(step, back, _SHOWN)}"
    return terms.sentences(
        f"On duty {', '.join(listed)}{more}" if duty else "",
        f"Away {times.stretches(step, absences, _SHOWN)}" if absences else "",
        f"Away {weekly}" if weekly else "",
    )
