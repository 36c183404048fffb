"""What an apparatus is told."""

from dataclasses import dataclass
from datetime import datetime
from enum import StrEnum

from core.procedure.natures import Traffic


class Verdict(StrEnum):
    GO = "go"
    HOLD = "hold"
    CANCEL = "cancel"


class Reason(StrEnum):
    READY = "ready"
    WITHOUT_OFFICER = "without-officer"
    SHORT_HANDED = "short-handed"
    DUTY_CREW = "duty-crew"
    DEPARTED = "departed"
    ORDERED = "ordered"
    LONE_EMT = "lone-emt"
    NEXT_OUT = "next-out"
    SHORT_CREW = "short-crew"
    OFFICER_RESPONDING = "officer-responding"
    OFFICER_WAIT = "officer-wait"
    FILLING_CREW = "filling-crew"
    STOOD_DOWN = "stood-down"
    NOT_NEEDED = "not-needed"
    REASSIGNED = "reassigned"
    SWAPPED = "swapped"
    OUT_OF_SERVICE = "out-of-service"
    CALL_CLOSED = "call-closed"


@dataclass(frozen=True)
class Need:
    """What a crew lacks: "trained", "emt", "licensed", or a skill such as "driver"."""

    what: str
    count: int = 1


@dataclass(frozen=True)
class Decision:
    verdict: Verdict
    reason: Reason
    traffic: Traffic = Traffic.EMERGENCY
    crew: tuple[int, ...] = ()
    until: datetime | None = None
    """When a hold ends by itself, if nothing else changes."""
    waiting_for: tuple[int, ...] = ()
    missing: tuple[Need, ...] = ()
