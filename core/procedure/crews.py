"""The numbers behind GO and HOLD, and behind the reminders around them."""

from datetime import timedelta

from pydantic import Field

from core.procedure.natures import Place
from core.procedure.values import Duration, Hours, Rule, Table


def _minutes(count: float) -> timedelta:
    return timedelta(minutes=count)


class Replies(Rule):
    travel: Duration = _minutes(5)
    """To the station, when neither the reply nor the roster says."""
    overdue_after: Duration = _minutes(2)
    furthest: Duration = _minutes(30)
    forget_after: Duration = _minutes(10)
    give_up_after: Duration | None = None
    """How long after becoming overdue a member stops counting as inbound."""
    shift: Duration = timedelta(hours=12)
    """The length of a shift that was given no end."""


class Crew(Rule):
    minimum: int = Field(default=2, ge=1)
    seats: int = Field(default=4, ge=1)
    probationers: int = Field(default=2, ge=0)
    late_seating: Duration = _minutes(1)
    answer_time: Duration = timedelta(0)
    """How long a crew short of `wanted` waits though nobody is inbound."""
    fill_limits: dict[int, Duration] = Field(default_factory=dict)
    """How long it waits at most, by the number wanted."""
    frontload: int | None = Field(default=None, ge=1)


class OfficerWait(Rule):
    limit: Duration
    late_callers_hold: bool = True
    """Whether an officer who first calls after the limit still holds the apparatus."""
    overdue_holds: bool = True
    duty_crews_wait: bool = True


class District(Rule):
    units: tuple[str, ...]
    hours: Hours


class Ems(Rule):
    emts: int = Field(default=1, ge=1)
    licensed: int = Field(default=2, ge=1)
    """EMTs and MFRs together."""
    supplement: int = Field(default=1, ge=1)
    """Trained, licensed members on each unit after the first."""
    lone_emt_wait: Duration | None = None
    """After this an EMT may go under the minimum. Unset, never."""
    overdue_holds: bool = False
    probationers_count: bool = True
    lone_duty: tuple[Place, ...] = ()
    """The assignment when one trained member is on duty, who goes at once."""
    lone_duty_emt: tuple[Place, ...] = ()
    """The assignment when a duty crew has just one EMT, and goes at once."""
    district: District | None = None


class Coverage(Rule):
    """Officers are told when all of `units` are outside, unless a page says one of `unless`."""

    units: tuple[str, ...] = Field(min_length=1)
    unless: tuple[str, ...] = ()


class Contact(Table):
    name: str
    phone: str = ""
    telegram_id: int | None = None


class Escalation(Table):
    repage: Duration = _minutes(3)
    officers: Duration = _minutes(5)
    mutual_aid: Duration = _minutes(8)
    grace: Duration = _minutes(1)
    """The least time to answer a page that reached Turnout late."""
    contacts: tuple[Contact, ...] = ()
    overdue_every: Duration = _minutes(2)
    overdue_repeats: int = Field(default=5, ge=0)
    ask_enroute: Duration = _minutes(3)
    enroute_answer: Duration = _minutes(1)


class Calls(Table):
    same_call_within: Duration = _minutes(10)
    borrow_later_units: bool = True
    """Whether a unit that only holds as a later unit of one call is free to lead another."""
    ask_clear: Duration = _minutes(45)
    quiet_minor: Duration = _minutes(90)
    quiet: Duration = timedelta(hours=4)
    closing_reminder: Duration = _minutes(10)
    """How long before a quiet call closes its crews are reminded."""
