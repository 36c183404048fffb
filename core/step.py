"""One change to the situation, at one moment."""

from dataclasses import dataclass, field
from datetime import datetime

from core.event import Event
from core.procedure.resources import Rank, Role
from core.procedure.schema import Procedure
from core.response.call import Call
from core.roster.member import Member
from core.situation import Situation


@dataclass
class Step:
    """What a rule works on. It changes `situation`, and records what it did in `events`."""

    procedure: Procedure
    situation: Situation
    now: datetime
    events: list[Event] = field(default_factory=list)
    deadlines: dict[str, datetime] = field(default_factory=dict)
    closed: dict[int, Call] = field(default_factory=dict)
    """Calls that closed during this step."""

    def record(self, event: Event) -> None:
        self.events.append(event)

    def reached(self, moment: datetime, key: str) -> bool:
        """Whether `moment` has come. If not, ask to be woken then."""
        if self.now >= moment:
            return True
        if key not in self.deadlines or moment < self.deadlines[key]:
            self.deadlines[key] = moment
        return False

    def call(self, number: int | None) -> Call:
        """The call of an event of this step."""
        assert number is not None
        return self.situation.calls.get(number) or self.closed[number]

    def member(self, number: int | None) -> Member:
        assert number is not None
        return self.situation.members[number]

    def rank(self, member: Member) -> Rank:
        return self.procedure.rank(member.rank)

    def is_officer(self, member: Member) -> bool:
        return self.rank(member).role in (Role.SENIOR_OFFICER, Role.COMPANY_OFFICER)

    def is_dispatcher(self, member: Member) -> bool:
        return self.rank(member).role is Role.DISPATCHER

    def gives_orders(self, member: Member) -> bool:
        return self.is_officer(member) or self.is_dispatcher(member)
