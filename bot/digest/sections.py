"""The digest's lines, problems first."""

from collections import defaultdict
from dataclasses import dataclass
from datetime import date, timedelta

from bot.digest import gaps, times
from bot.digest.facts import Facts
from bot.reports import words
from bot.wording import terms
from core.reports.turnout import LATE_PAGE, NO_APPARATUS, Ending, Turnout
from core.response.decision import Reason
from core.roster.coverage import EMS, ENGINE, Cover, Level
from core.roster.member import Member
from core.roster.spans import DAY, Span
from core.step import Step
from core.store.log import Entry

_LONGEST_REASON = 30
_MOST_NAMED = 8
_CAUSES: dict[str, str] = {
    Reason.SHORT_CREW: "short crew",
    Reason.OFFICER_WAIT: "officer wait",
    Reason.OFFICER_RESPONDING: "officer on the way",
    Reason.FILLING_CREW: "filling the crew",
    Reason.LONE_EMT: "lone EMT",
    Reason.ORDERED: "an order",
    LATE_PAGE: "a late page",
    NO_APPARATUS: "no free apparatus",
}
_ENDINGS = {Ending.NO_CREW: "NO CREW", Ending.CALLED_OFF: "called off", Ending.WAITING: "holding"}


@dataclass(frozen=True)
class Section:
    label: str
    items: list[str]
    """The most pressing first, since the last are cut to fit."""
    a_line_each: bool = False
    head_start: int = 0
    """How many of its items get room before those of other sections."""

    def text(self, most: int) -> str:
        shown = self.items[:most]
        if not self.label:
            return " ".join(shown)
        if not shown:
            return f"{self.label}: {len(self.items)}"
        more = len(self.items) - len(shown)
        listed = ("\n- " if self.a_line_each else "; ").join(shown)
        lead = "\n- " if self.a_line_each and len(shown) > 1 else " "
        return f"{self.label}:{lead}{listed}" + (f" (+{more} more)" if more else "")


def title(step: Step, facts: Facts) -> str:
    count = len(facts.gaps)
    problem = f": {count} gap{'s' * (count > 1)} in the next 24 hours" if count else ""
    return f"Staffing digest, {times.day(step, step.procedure.local(step.now).date())}{problem}"


def sections(step: Step, facts: Facts) -> list[Section]:
    short = [f"{_when(step, gap)} {gaps.lack(gap)}" for gap in facts.gaps]
    calls = sorted(facts.calls, key=_slowness, reverse=True)
    today = step.procedure.local(step.now).date()
    since = "yesterday" if facts.since == today - DAY else times.day(step, facts.since)
    found = (
        Section("GAPS" if len(short) > 1 else "GAP", short, a_line_each=True, head_start=3),
        Section("", [gaps.how_to_take(step, facts.gaps)], head_start=1),
        Section("", [_outlook(step, facts)], head_start=-1 if short else 1),
        Section("On duty", _shifts(step, facts)),
        Section("Out of service", _out_of_service(step)),
        Section(f"Calls since {since}", [_call(step, each) for each in calls], a_line_each=True),
        Section("Overrides", [_override(step, each) for each in facts.overrides], a_line_each=True),
        Section("Unreachable", [f"{member.name}, {why}" for member, why in facts.unreachable]),
        Section("Licenses", [_license(member, last, today) for last, member in facts.expiring]),
    )
    return [section for section in found if any(section.items)]


def _outlook(step: Step, facts: Facts) -> str:
    """What the hours without a gap depend on."""
    alike: dict[str, list[str]] = defaultdict(list)
    for crew in (EMS, ENGINE):
        if cover := _cover(step, facts.covers.get(crew, ())):
            alike[cover].append(crew)
    parts = (f"{' and '.join(crews)}: {cover}" for cover, crews in alike.items())
    return terms.sentences(
        "" if facts.gaps else "No gaps",
        *(part[0].upper() + part[1:] for part in parts),
        "" if facts.calls else "No calls",
    )


def _cover(step: Step, covers: tuple[Cover, ...]) -> str:
    staffed = [each for each in covers if each.level is Level.ON_DUTY]
    if not any(each.level is Level.VOLUNTEERS for each in covers):
        return "on duty" + " otherwise" * (len(covers) > len(staffed)) if staffed else ""
    if not staffed:
        has_gap = any(each.level is Level.GAP for each in covers)
        return "volunteers at other times" if has_gap else "volunteers only"
    hours = ", ".join(times.brief_stretch(step, each) for each in staffed[:2])
    return f"on duty {hours}{' and later' * (len(staffed) > 2)}, else volunteers"


def _when(step: Step, gap: Cover) -> str:
    if gap.end < step.now + DAY:
        return times.brief_stretch(step, gap)
    return "all day" if gap.start <= step.now else f"from {times.brief(step, gap.start)}"


def _shifts(step: Step, facts: Facts) -> list[str]:
    together: dict[tuple[str, Span], list[int]] = defaultdict(list)
    for member, shift in facts.shifts:
        together[shift.unit, Span(max(shift.start, step.now), shift.end)].append(member.id)
    return [
        f"{unit} {terms.names(step, crew, _MOST_NAMED)} {times.brief_stretch(step, span)}".strip()
        for (unit, span), crew in together.items()
    ]


def _out_of_service(step: Step) -> list[str]:
    return [
        f"{unit} since {times.day(step, step.procedure.local(out.since).date())}{_why(out.reason)}"
        for unit, out in sorted(step.situation.out_of_service.items())
    ]


def _slowness(call: Turnout) -> tuple[bool, timedelta]:
    return call.ending is Ending.NO_CREW, sum(call.held.values(), timedelta())


def _call(step: Step, call: Turnout) -> str:
    what = f"#{call.number} {step.procedure.nature_label(call.nature)}"
    went = _ENDINGS[call.ending] if call.to_go is None else f"GO in {words.span(call.to_go)}"
    longest = sorted(call.held, key=call.held.__getitem__, reverse=True)[:2]
    causes = " and ".join(_CAUSES.get(cause, cause) for cause in longest)
    return f"{what}, {went}" + (f", held by {causes}" if causes else "")


def _override(step: Step, entry: Entry) -> str:
    who = terms.name(step, entry.by) if entry.by else "somebody"
    if entry.details.get("against_hold"):
        return f"#{entry.call} {entry.unit} left against a hold ({who})"
    order = entry.details["order"]
    what = f"ordered {order} {entry.unit}" if entry.unit else "passed a resource limit"
    return f"#{entry.call} {who} {what}{_why(entry.details['reason'])}"


def _license(member: Member, last_day: date, today: date) -> str:
    verb = "expired" if last_day < today else "expires"
    return f"{member.name} {member.license} {verb} {last_day:%b} {last_day.day}"


def _why(reason: str) -> str:
    return f" ({terms.clipped(' '.join(reason.split()), _LONGEST_REASON)})" if reason else ""
