"""The members as the board lists them, and whose name can be touched."""

from collections.abc import Iterable
from dataclasses import dataclass

from bot.wording import terms
from core.deployment.callback import callback_units
from core.response import plan
from core.response.decide import own_units
from core.response.muster import muster
from core.response.reply import Whereabouts
from core.response.replying import answers_newer_page
from core.roster.member import Member
from core.step import Step

_MOST_LISTED = 16
_MOST_KEYS = 16
"""With more names than this still out, the wall offers a list to look in."""


@dataclass(frozen=True)
class Person:
    id: int
    name: str
    standing: str
    """Rank and license."""
    when: str = ""
    overdue: bool = False


@dataclass(frozen=True)
class Listing:
    title: str
    people: list[Person]
    count: int
    """Those shown and those left out."""


@dataclass(frozen=True)
class Turnout:
    """Who has answered, while the station wants members."""

    call: int | None
    """What a touch on a name answers. None is a callback."""
    at_station: Listing
    coming: Listing
    direct: Listing
    others: list[Person]
    """All who are in none of the lists, so a member who said no looks like one who is silent."""
    has_directory: bool


def turnout(step: Step) -> Turnout | None:
    calls = step.situation.calls.values()
    wanting = [call.number for call in calls if plan.needs_volunteers(step.procedure, call)]
    if not wanting and not callback_units(step):
        return None
    people = muster(step.procedure, step.situation, step.now)
    replies = step.situation.replies
    coming = [
        person(step, each.id, terms.clock(step, each.expected_at), each.overdue)
        for each in people.inbound[:_MOST_LISTED]
    ]
    direct = [member for member, reply in replies.items() if reply.where is Whereabouts.DIRECT]
    listed = {each.id for each in coming}.union(direct[:_MOST_LISTED])
    others = [member for member in yet_to_arrive(step) if member.id not in listed]
    has_directory = len(others) > _MOST_KEYS
    return Turnout(
        max(wanting, default=None),
        _listing(step, "At the station", [each.id for each in people.at_station]),
        Listing("Coming", coming, len(people.inbound)),
        _listing(step, "Direct to the scene", direct),
        [] if has_directory else by_name(step, others),
        has_directory,
    )


def on_duty(step: Step) -> Listing:
    shifts = step.situation.on_duty(step.now)
    members = sorted(shifts, key=lambda member: step.member(member).position)
    people = [
        person(step, each, f"{shifts[each].unit} until {terms.clock(step, shifts[each].end)}")
        for each in members[:_MOST_LISTED]
    ]
    return Listing("On duty", people, len(members))


def yet_to_arrive(step: Step) -> list[Member]:
    """Those for whom `here` would be news. A crew of an older call may be back for a newer one."""
    situation = step.situation
    placed = {
        member for member, each in situation.replies.items() if each.where is Whereabouts.AT_STATION
    }
    for _, assignment in situation.assignments():
        if assignment.out and answers_newer_page(step, assignment, None):
            placed.difference_update(assignment.seated)
        else:
            placed.update(assignment.seated)
    placed.update(own_units(step.procedure, situation, step.now))
    return [
        member
        for member in situation.roster
        if member.id not in placed and not step.is_dispatcher(member)
    ]


def by_name(step: Step, members: Iterable[Member]) -> list[Person]:
    ordered = sorted(members, key=lambda member: member.name.casefold())
    return [person(step, member.id) for member in ordered]


def person(step: Step, number: int, when: str = "", overdue: bool = False) -> Person:
    member = step.member(number)
    license = member.license_on(step.procedure.local(step.now).date())
    standing = ", ".join(filter(None, (step.rank(member).title or member.rank, license)))
    return Person(number, member.name, standing, when.strip(), overdue)


def _listing(step: Step, title: str, members: list[int]) -> Listing:
    return Listing(title, [person(step, each) for each in members[:_MOST_LISTED]], len(members))
