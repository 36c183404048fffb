"""Who and what a department has: ranks and apparatus."""

from enum import StrEnum

from pydantic import Field

from core.procedure.values import Table


class Role(StrEnum):
    SENIOR_OFFICER = "senior-officer"
    COMPANY_OFFICER = "company-officer"
    FIREFIGHTER = "firefighter"
    PROBATIONER = "probationer"
    DISPATCHER = "dispatcher"


class Rank(Table):
    role: Role
    title: str = ""
    """Put before the name in messages: "Lt"."""
    also: tuple[str, ...] = ()
    """Other spellings that a roster may use."""
    skills: tuple[str, ...] = ()
    """Held by everyone of this rank, such as "driver"."""
    chief: bool = False
    """May edit the roster in chat, and is offered Command on arrival."""
    deploys: bool = False
    """May order an emergency deployment and go past a resource limit."""


class Staffing(StrEnum):
    VOLUNTEER = "volunteer"
    """Crewed for each call by whoever reaches the station."""
    CAREER = "career"
    """Crewed around the clock."""
    ADJUNCT = "adjunct"
    RESERVE = "reserve"
    """Like an adjunct unit, unavailable until a deployment staffs it."""


class Unit(Table):
    type: str
    staffing: Staffing = Staffing.VOLUNTEER
    station: str = ""
    city: str = ""
    lat: float | None = Field(default=None, ge=-90, le=90)
    lon: float | None = Field(default=None, ge=-180, le=180)
    skills: tuple[str, ...] = ()
    """What the unit can do, such as "als"."""
    crew: int | None = Field(default=None, ge=1)
    """The head count of a career unit, for roll calls."""
    needs: tuple[str, ...] = ()
    """Skills that somebody aboard must have, such as "driver"."""
    stand_ins: tuple[str, ...] = ()
    """Units that take its place, in order, when it is taken or out of service."""
    also: tuple[str, ...] = ()
    """Other names that people call it."""
