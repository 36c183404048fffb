"""A procedure file as a whole."""

from datetime import datetime
from functools import cached_property
from typing import Literal
from zoneinfo import ZoneInfo

from pydantic import Field

from core.names import squash
from core.procedure.command import IncidentCommand, ManyPatients
from core.procedure.crews import Calls, Coverage, Crew, Ems, Escalation, OfficerWait, Replies
from core.procedure.deployment import Deployment
from core.procedure.goal import Goal
from core.procedure.natures import UNKNOWN, Alarm, LimitedType, Modifier, Nature, Swap
from core.procedure.resources import Rank, Role, Unit
from core.procedure.values import Table


class Procedure(Table):
    format: Literal[1] = 1
    name: str
    timezone: ZoneInfo
    city: str = ""
    """Assumed when a page names none."""
    fleet: str = ""
    """A fleet table that adds to `units`, relative to this file."""
    ranks: dict[str, Rank] = Field(min_length=1)
    units: dict[str, Unit] = Field(default_factory=dict)
    alarms: dict[str, Alarm]
    """From the smallest to the largest."""
    natures: dict[str, Nature]
    conditions: dict[str, tuple[str, ...]] = Field(default_factory=dict)
    """Things a page can say, with their phrases, besides the built-in ones."""
    when: tuple[Modifier, ...] = ()
    """Modifiers for every nature."""
    swaps: tuple[Swap, ...] = ()
    limited: dict[str, LimitedType] = Field(default_factory=dict)
    replies: Replies = Replies()
    crew: Crew = Crew()
    officer_wait: OfficerWait | None = None
    ems: Ems = Ems()
    coverage: Coverage | None = None
    escalation: Escalation = Escalation()
    calls: Calls = Calls()
    deployment: Deployment = Deployment()
    command: IncidentCommand | None = None
    patients: ManyPatients | None = None
    goal: Goal | None = None

    def local(self, moment: datetime) -> datetime:
        return moment.astimezone(self.timezone)

    def rank(self, name: str) -> Rank:
        """A stored rank that the file no longer lists still gets paged, as a firefighter."""
        return self.ranks.get(name) or Rank(role=Role.FIREFIGHTER)

    def nature(self, name: str) -> Nature:
        """An open call outlives an edit that removes its nature."""
        return self.natures.get(name) or self.natures[UNKNOWN]

    def alarm(self, name: str) -> Alarm:
        return self.alarms.get(name) or self.alarms[self.natures[UNKNOWN].alarm]

    def unit(self, name: str) -> Unit:
        return self.units.get(name) or Unit(type="")

    def alarm_label(self, name: str) -> str:
        alarm = self.alarms.get(name)
        return (alarm and alarm.label) or name

    def nature_label(self, name: str) -> str:
        nature = self.natures.get(name)
        return (nature and nature.label) or name.replace("-", " ")

    def size(self, nature: str) -> tuple[int, bool, int]:
        """Orders natures by how large a response they get."""
        rule = self.nature(nature)
        places = rule.units or self.alarms[rule.alarm].units
        return (
            list(self.alarms).index(rule.alarm),
            rule.traffic == "emergency",
            sum(place.count for place in places),
        )

    @cached_property
    def cities(self) -> tuple[str, ...]:
        named = (self.city, *(unit.city for unit in self.units.values()))
        return tuple(dict.fromkeys(city for city in named if city))

    @cached_property
    def units_called(self) -> dict[str, list[str]]:
        """The units that each name or type in an assignment stands for, in the table's order."""
        called: dict[str, list[str]] = {}
        for name, unit in self.units.items():
            called.setdefault(unit.type, []).append(name)
        return called | {name: [name] for name in self.units}

    @cached_property
    def unit_order(self) -> dict[str, int]:
        return {name: index for index, name in enumerate(self.units)}

    @cached_property
    def unit_spellings(self) -> dict[str, str]:
        """Unit names by each squashed way to type them: `e71`, `engine71`, `eng71`."""
        spellings: dict[str, str] = {}
        for name, unit in self.units.items():
            number = squash(name).lstrip("abcdefghijklmnopqrstuvwxyz")
            for word in (squash(unit.type), squash(unit.type)[:3]) if number else ():
                spellings.setdefault(word + number, name)
        for name, unit in self.units.items():
            spellings.update({squash(other): name for other in unit.also})
        return spellings | {squash(name): name for name in self.units}
