"""Changing a member's plans: shifts taken and given up, absences begun and ended."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from datetime import datetime

from core.deployment.callback import leave_callback_crew
from core.errors import Refused
from core.event import Event
from core.response.orders import log_order
from core.response.replying import leave_district
from core.roster import spans
from core.roster.availability import LONGEST_SHIFT, Schedule, Shift, Weekly
from core.roster.member import Member
from core.roster.spans import DAY, HOUR, Span
from core.step import Step

_MOST_WEEKLY = 20


@dataclass(frozen=True, kw_only=True)
class ScheduleChanged(Event):
    kind = "schedule-changed"


def store(step: Step, member: int, schedule: Schedule, by: int | None = None) -> None:
    if schedule != step.situation.schedules.get(member, Schedule()):
        step.situation.schedules[member] = schedule.pruned(step.now)
        step.record(ScheduleChanged(member=member, by=by))


def forget_the_past(step: Step) -> None:
    schedules = step.situation.schedules
    for member, schedule in list(schedules.items()):
        if (pruned := schedule.pruned(step.now)) == Schedule():
            del schedules[member]
        elif pruned != schedule:
            schedules[member] = pruned


@dataclass(frozen=True)
class Plans:
    """One member's schedule, as somebody changes it."""

    step: Step
    member: Member
    by: Member
    said_at: datetime

    @property
    def schedule(self) -> Schedule:
        return self.step.situation.schedules.get(self.member.id, Schedule())

    def usual_shift(self) -> Span:
        """For a shift given no end: the imported one being reported for, or the usual length."""
        due = spans.current(self.schedule.imported, self.said_at + HOUR)
        usual = self.said_at + self.step.procedure.replies.shift
        return Span(self.said_at, due.end if due else usual)

    def take_shifts(self, times: Sequence[Span], unit: str, says_end: bool) -> tuple[Shift, ...]:
        """With no unit named, a shift keeps the one that is planned for that time.

        `says_end` makes this the end of the shift under way, even if that was to run longer.
        """
        if any(span.length > LONGEST_SHIFT and not self._is_imported(span) for span in times):
            raise Refused(f"Not done: a shift lasts at most {LONGEST_SHIFT // HOUR} hours.")
        taken = spans.joined(
            Shift(each.start, each.end, unit or self._unit(each)) for each in times
        )
        schedule = self._off(self._rest_of_shift()) if says_end else self.schedule
        shifts = spans.overlaid(schedule.shifts, taken)
        self._store(
            replace(schedule, shifts=shifts, absences=spans.without(schedule.absences, taken))
        )
        return taken

    def end_shift(self) -> bool:
        """False if the member was neither on duty nor with a unit."""
        rest = self._rest_of_shift()
        self._store(self._off(rest))
        return self._leave_unit() or bool(rest)

    def drop_shifts(self, times: Sequence[Span]) -> list[Shift]:
        dropped = [each for span in times for each in spans.within(self.schedule.planned, span)]
        self._store(self._off(dropped))
        if spans.current(times, self.step.now):
            self._leave_unit()
        return dropped

    def go_away(self, times: Sequence[Span], says_end: bool) -> None:
        """`says_end` makes this the end of the absence under way, even if it was to run longer."""
        absences = self.schedule.absences
        if says_end and (under_way := spans.current(absences, self.said_at)):
            absences = spans.without(absences, [under_way])
        self._store(replace(self.schedule, absences=spans.joined((*absences, *times))))
        if spans.current(times, self.step.now):
            self._leave_unit()

    def go_away_weekly(self, weekly: Weekly) -> None:
        """New hours for the same days replace the old ones, if the two overlap."""
        week = Span(self.said_at, self.said_at + 7 * DAY)
        times = spans.joined(weekly.during(week))
        kept = [
            each
            for each in self.schedule.weekly
            if each.days != weekly.days
            or not any(spans.overlapping(times, span) for span in each.during(week))
        ]
        if len(kept) >= _MOST_WEEKLY:
            raise Refused(f"Not done: {_MOST_WEEKLY} weekly absences is the most. Try: back weekly")
        back_early = spans.without(self.schedule.back_early, times)
        self._store(replace(self.schedule, weekly=(*kept, weekly), back_early=back_early))

    def come_back(self) -> bool:
        """End the absence under way. A weekly one comes again. False if there is none."""
        schedule, now = self.schedule, self.said_at
        if not schedule.away_at(now):
            return False
        ended = [span for each in schedule.weekly for span in each.during(Span(now, now))]
        under_way = spans.current(schedule.absences, now)
        absences = spans.without(schedule.absences, [under_way] if under_way else [])
        back_early = spans.joined((*schedule.back_early, *ended))
        self._store(replace(schedule, absences=absences, back_early=back_early))
        return True

    def cancel_absences(self, times: Sequence[Span]) -> None:
        schedule = self.schedule
        weekly = (part for span in times for part in schedule.weekly_during(span))
        back_early = spans.joined((*schedule.back_early, *weekly))
        absences = spans.without(schedule.absences, times)
        self._store(replace(schedule, absences=absences, back_early=back_early))

    def cancel_weekly(self, only: Weekly | None = None) -> None:
        """All of them, or those on the days of `only`."""
        left = (
            replace(each, days=tuple(day for day in each.days if only and day not in only.days))
            for each in self.schedule.weekly
        )
        self._store(replace(self.schedule, weekly=tuple(each for each in left if each.days)))

    def cancel_every_absence(self) -> None:
        self._store(replace(self.schedule, absences=(), weekly=(), back_early=()))

    def _is_imported(self, span: Span) -> bool:
        return any(each.end == span.end for each in self.schedule.imported)

    def _unit(self, span: Span) -> str:
        soon = Span(span.start, min(span.end, span.start + HOUR))
        return next((each.unit for each in spans.overlapping(self.schedule.planned, soon)), "")

    def _rest_of_shift(self) -> list[Span]:
        shift = spans.current(self.schedule.planned, self.said_at)
        return [Span(self.said_at, shift.end)] if shift else []

    def _off(self, times: Sequence[Span]) -> Schedule:
        schedule = self.schedule
        off = (
            Span(each.start, each.end)
            for span in times
            for each in spans.within(schedule.imported, span)
        )
        time_off = spans.joined((*schedule.time_off, *off))
        return replace(schedule, shifts=spans.without(schedule.shifts, times), time_off=time_off)

    def _leave_unit(self) -> bool:
        patrols = self.step.situation.in_district.items()
        in_district = [unit for unit, crew in patrols if self.member.id in crew.members]
        for unit in in_district:
            log_order(self.step, None, unit, self.by.id, "district off")
        leave_district(self.step, self.member.id)
        return leave_callback_crew(self.step, self.member.id) or bool(in_district)

    def _store(self, schedule: Schedule) -> None:
        store(self.step, self.member.id, schedule, self.by.id)
