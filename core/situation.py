"""Everything that is true right now.

The store saves every field by itself. All but `calls` are dictionaries of frozen values, which are
replaced and never changed, so that a save writes only what differs. A stored name is never
changed, and a new field needs a default.
"""

from collections.abc import Iterator
from dataclasses import dataclass, field
from datetime import date, datetime

from core.deployment.state import Activation, Shortage
from core.response.call import Assignment, Call
from core.response.reply import Reply
from core.roster.availability import Schedule, Shift
from core.roster.invitations import Invitation
from core.roster.member import Member
from core.roster.testpage import TestPage


@dataclass(frozen=True)
class StandingCrew:
    """A crew that is with its unit between calls: out in the district, or called back."""

    members: tuple[int, ...]
    since: datetime
    deployment: str = ""


@dataclass(frozen=True)
class OutOfService:
    by: int
    since: datetime
    reason: str = ""


@dataclass
class Situation:
    members: dict[int, Member] = field(default_factory=dict)
    calls: dict[int, Call] = field(default_factory=dict)
    """The open ones, oldest first."""
    last_call: int = 0
    replies: dict[int, Reply] = field(default_factory=dict)
    schedules: dict[int, Schedule] = field(default_factory=dict)
    out_of_service: dict[str, OutOfService] = field(default_factory=dict)
    in_district: dict[str, StandingCrew] = field(default_factory=dict)
    called_back: dict[str, StandingCrew] = field(default_factory=dict)
    deployments: dict[str, Activation] = field(default_factory=dict)
    shortages: dict[str, Shortage] = field(default_factory=dict)
    invitations: dict[str, Invitation] = field(default_factory=dict)
    test_pages: dict[str, TestPage] = field(default_factory=dict)
    subscribers: dict[int, bool] = field(default_factory=dict)
    """Members who asked for the digest, or asked not to get it."""
    last_done: dict[str, date] = field(default_factory=dict)
    """The local date on which each daily or weekly chore last ran."""
    warnings: dict[str, datetime] = field(default_factory=dict)
    """Standing problems that officers have heard of, and need not hear of again."""

    @property
    def roster(self) -> list[Member]:
        serving = (member for member in self.members.values() if not member.retired)
        return sorted(serving, key=lambda member: member.position)

    def assignments(self) -> Iterator[tuple[Call, Assignment]]:
        """Every apparatus that is holding or out."""
        for call in self.calls.values():
            for assignment in call.assignments:
                if assignment.active:
                    yield call, assignment

    def engagement(self, unit: str) -> tuple[Call, Assignment] | None:
        for call in self.calls.values():
            for assignment in call.assignments:
                if assignment.unit == unit and assignment.active:
                    return call, assignment
        return None

    def seat(self, member: int) -> tuple[Call, Assignment] | None:
        return next((pair for pair in self.assignments() if member in pair[1].seated), None)

    def seated(self) -> set[int]:
        return {member for _, each in self.assignments() for member in each.seated}

    def on_duty(self, moment: datetime) -> dict[int, Shift]:
        return {
            member: shift
            for member, schedule in self.schedules.items()
            if (shift := schedule.shift_at(moment)) and not self.members[member].retired
        }

    def is_away(self, member: int, moment: datetime) -> bool:
        schedule = self.schedules.get(member)
        return schedule is not None and schedule.away_at(moment)
