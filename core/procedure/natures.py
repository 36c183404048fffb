"""What responds to what: natures, alarms and the places that apparatus fill."""

from enum import StrEnum
from typing import Any

from pydantic import Field, model_validator

from core.procedure.values import Hours, Rule, Table

UNKNOWN = "unknown"
"""The nature of a page that could not be read. Every procedure has it."""


class Traffic(StrEnum):
    EMERGENCY = "emergency"
    NORMAL = "normal"


class Place(Table):
    """A place in an assignment. Written as a table, or as "E1", "engine" or "3 engine"."""

    any: tuple[str, ...] = Field(min_length=1)
    """Unit names or types. The closest free one takes the place."""
    otherwise: tuple[str, ...] = ()
    """Names or types tried one by one when none of `any` is free."""
    skill: str = ""
    count: int = Field(default=1, ge=1, le=500)

    @model_validator(mode="before")
    @classmethod
    def _from_text(cls, value: Any) -> Any:
        if not isinstance(value, str):
            return value
        count, _, name = value.strip().partition(" ")
        return {"any": [name], "count": count} if count.isdigit() and name else {"any": [value]}


class Alarm(Rule):
    label: str = ""
    """The alarm in words. Defaults to its name."""
    units: tuple[Place, ...] = ()
    """The assignment, for natures that list none of their own."""
    words: tuple[str, ...] = ()
    """How a page names this alarm outright."""
    nature: str = ""
    """The nature of a page that names this alarm and nothing else."""
    note: str = ""
    """What the alarm asks for besides its units. Goes out in the page."""
    ems: bool = False
    wanted: int | None = Field(default=None, ge=1)
    """Trained staff worth a short wait on the first-out apparatus."""
    large: bool = False
    """Counts as a large incident for the resource limits."""
    minor: bool = False
    """Closes after the shorter quiet time."""
    repages_away: bool = False
    """A second page reaches members who are away, too."""


class Modifier(Table):
    """Changes a response when the page says all of `says`. Later ones win."""

    says: tuple[str, ...] = Field(min_length=1)
    traffic: Traffic | None = None
    units: tuple[Place, ...] = ()
    wanted: int | None = Field(default=None, ge=1)
    note: str = ""


class Nature(Rule):
    alarm: str
    label: str = ""
    """The nature in words. Defaults to its name."""
    units: tuple[Place, ...] = ()
    traffic: Traffic = Traffic.EMERGENCY
    later_traffic: Traffic | None = None
    """For all but the first-out apparatus, where that differs."""
    ems: bool = False
    note: str = ""
    """What the crew is asked to do. Goes out in the page."""
    words: tuple[str, ...] = ()
    """The department's own phrases for it. They outrank the built-in vocabulary."""
    kinds: tuple[str, ...] = ()
    """Built-in kinds of call that mean this nature, besides the kind of the same name."""
    as_requested: bool = False
    """Send the apparatus that the page asks for, if it asks."""
    outside: bool = False
    """Takes apparatus out of the department's own district."""
    when: tuple[Modifier, ...] = ()


class Swap(Rule):
    """Lets a crew take `unit` in place of another, during `hours` or when the page `says` so."""

    unit: str
    replaces: tuple[str, ...]
    natures: tuple[str, ...]
    hours: Hours | None = None
    says: tuple[str, ...] = ()


class LimitedType(Rule):
    """A type of unit that responds alone only to some calls, and only in its own city."""

    alarms: tuple[str, ...] = ()
    natures: tuple[str, ...] = ()
    natures_by_city: dict[str, tuple[str, ...]] = Field(default_factory=dict)
    """The subset of `natures` that one department has enabled."""
    crosses_for: tuple[str, ...] = ()
    """Natures for which it crosses a city line when closest. Where it may not respond alone, it
    is added to the normal response."""
    notes: dict[str, str] = Field(default_factory=dict)
    """A note for the page when it responds alone, by what the page says."""
