"""Incident command, and incidents with many patients."""

from datetime import timedelta
from typing import Annotated, Self

from pydantic import Field, model_validator

from core.procedure.natures import Place
from core.procedure.values import Duration, Rule, Table

Count = Annotated[int, Field(ge=1)]


class IncidentCommand(Rule):
    from_units: Count = 3
    """On a call with this many units, the first to arrive holds Command."""
    fast_attack_review: Duration = timedelta(minutes=5)
    roll_call_wait: Duration = timedelta(seconds=60)
    span: Count = 5
    """More sectors than this under one supervisor bring a warning."""
    most_sectors: Count = 7
    chief_from: Count = 3
    """Companies in a sector at which a chief is suggested for it."""
    offensive_companies: Count = 5
    defensive_companies: Count = 7
    chief_units: tuple[str, ...] = ()
    """Names or types of units that carry a chief and an aide, and are not companies."""

    @model_validator(mode="after")
    def _span_within_limit(self) -> Self:
        if self.span > self.most_sectors:
            raise ValueError("span cannot be more than most_sectors")
        return self


class MedicalLevel(Table):
    """An alarm for many patients. It keeps the sectors and branches of the levels below it."""

    alarm: str
    from_patients: Count | None = None
    """Recommended from this many patients."""
    level_two_staging: bool = False
    sectors: tuple[str, ...] = ()
    branches: tuple[str, ...] = ()


class ManyPatients(Rule):
    mass_casualty_from: Count = 25
    disaster_above: Count = 100
    tags_from_immediates: Count = 3
    tags_above_patients: Count = 10
    most_patients: Count = 2000
    """A larger count is taken for a slip of the thumb."""
    levels: tuple[MedicalLevel, ...] = ()
    """From the smallest to the largest."""
    to_scene: tuple[Place, ...] = ()
    """The first unit to arrive of each of these kinds goes to the scene. The others stage."""
    sectors: tuple[str, ...] = ()
    later_sectors: tuple[str, ...] = ()
    """Asked for once all of `sectors` are staffed."""
    sector_words: dict[str, tuple[str, ...]] = Field(default_factory=dict)
    """Other words for a sector."""
    loading_sector: str = ""
    """Its crews may call units to the loading area."""
    loading_units: tuple[str, ...] = ()
    """Names or types of the units that load patients. Any unit, if empty."""
    loading_places: Count = 2
    ambulances: tuple[str, ...] = ()
    """Words that begin the name of an ambulance from outside the fleet."""
    helicopters: tuple[str, ...] = ()
    """The same for a helicopter, and the types of any in the fleet."""
    landing_sector: str = ""
    landing_units: tuple[str, ...] = ()
    """The landing zone needs one unit of these names or types."""

    @model_validator(mode="after")
    def _thresholds_rise(self) -> Self:
        if self.mass_casualty_from > self.disaster_above:
            raise ValueError("mass_casualty_from cannot be more than disaster_above")
        starts = [level.from_patients for level in self.levels if level.from_patients]
        if starts != sorted(set(starts)):
            raise ValueError("list the levels smallest first, each from more patients")
        return self
