"""Who can be counted: the unseated members, at the station or on their way to it."""

from collections.abc import Collection, Iterable
from dataclasses import dataclass
from datetime import datetime
from functools import cached_property

from core.procedure.resources import Role
from core.procedure.schema import Procedure
from core.response.reply import Whereabouts
from core.roster.member import License, Member
from core.situation import Situation


@dataclass(slots=True)
class Responder:
    """A member as the crew rules see them."""

    id: int
    position: int
    role: Role
    trained: bool
    officer: bool
    emt: bool
    licensed: bool
    skills: tuple[str, ...]
    expected_at: datetime
    said_at: datetime
    overdue: bool = False
    on_duty: bool = False


def responders(procedure: Procedure, members: Iterable[Member], now: datetime) -> list[Responder]:
    """These members, as if they were all at the station now."""
    today = procedure.local(now).date()
    found = []
    for member in members:
        rank = procedure.rank(member.rank)
        role, license = rank.role, member.license_on(today)
        if role is Role.DISPATCHER:
            continue
        trained = role is not Role.PROBATIONER
        emt = license in (License.EMT, License.PARAMEDIC)
        emt = emt and (trained or procedure.ems.probationers_count)
        officer = trained and role is not Role.FIREFIGHTER
        licensed = emt or (trained and license is License.MFR)
        skills = rank.skills + member.skills
        found.append(
            Responder(
                member.id, member.position, role, trained, officer, emt, licensed, skills, now, now
            )
        )
    return found


@dataclass
class Muster:
    at_station: list[Responder]
    """In order of arrival, ties by the roster."""
    inbound: list[Responder]
    """In the order that they are due."""

    @cached_property
    def trained(self) -> list[Responder]:
        return [each for each in self.at_station if each.trained]

    @cached_property
    def has_officer(self) -> bool:
        return any(each.officer for each in self.at_station)

    @cached_property
    def duty_crew(self) -> list[Responder]:
        return [each for each in self.trained if each.on_duty]

    @cached_property
    def expected(self) -> list[Responder]:
        """Inbound and not overdue."""
        return [each for each in self.inbound if not each.overdue]

    @cached_property
    def inbound_officers(self) -> list[Responder]:
        return [each for each in self.inbound if each.officer]

    def without(self, seated: Collection[int]) -> "Muster":
        return Muster(
            [each for each in self.at_station if each.id not in seated],
            [each for each in self.inbound if each.id not in seated],
        )


def muster(procedure: Procedure, situation: Situation, now: datetime) -> Muster:
    replies = situation.replies
    if not replies:
        return Muster([], [])
    seated, on_duty = situation.seated(), situation.on_duty(now)
    members = (situation.members[number] for number in replies if number not in seated)
    counted = responders(procedure, (member for member in members if not member.retired), now)
    overdue_if_due = now - procedure.replies.overdue_after
    at_station, inbound = [], []
    for each in counted:
        reply = replies[each.id]
        each.expected_at, each.said_at = reply.expected_at, reply.first_at or reply.at
        each.on_duty = each.id in on_duty
        if reply.where is Whereabouts.AT_STATION:
            at_station.append(each)
        elif reply.where is Whereabouts.INBOUND:
            each.overdue = reply.expected_at <= overdue_if_due
            inbound.append(each)
    return Muster(sorted(at_station, key=_arrival), sorted(inbound, key=_arrival))


def _arrival(responder: Responder) -> tuple[datetime, int]:
    return responder.expected_at, responder.position
