"""What can happen to a deployment."""

from dataclasses import dataclass

from core.event import Event


@dataclass(frozen=True, kw_only=True)
class Deployed(Event):
    kind = "deployed"
    type: str
    cities: tuple[str, ...]
    natures: tuple[str, ...] = ()


@dataclass(frozen=True, kw_only=True)
class DeploymentEnded(Event):
    kind = "deployment-ended"
    type: str
    cities: tuple[str, ...]


@dataclass(frozen=True, kw_only=True)
class UnitStaffed(Event):
    kind = "unit-staffed"
    crew: tuple[int, ...]


@dataclass(frozen=True, kw_only=True)
class UnitUnavailable(Event):
    kind = "unit-unavailable"
    crew: tuple[int, ...]


@dataclass(frozen=True, kw_only=True)
class NotNeeded(Event):
    """A member answered a callback, and every seat is taken."""

    kind = "not-needed"


@dataclass(frozen=True, kw_only=True)
class ShortageStepTaken(Event):
    kind = "shortage-step"
    number: int
    """From 1. Zero ends the shortage."""
