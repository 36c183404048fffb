"""What Command can be asked for, or warned of."""

from dataclasses import dataclass
from enum import StrEnum

from core.event import Event


class Prompt(StrEnum):
    NAME = "name"
    SIZEUP = "sizeup"
    STRATEGY = "strategy"
    MODE = "mode"
    FAST_ATTACK = "fast-attack"
    TRANSFER = "transfer"
    LEFT_SCENE = "left-scene"
    TRIAGE = "triage"
    LEVEL_TWO = "level-two"
    SECTORS = "sectors"
    BRANCHES = "branches"
    LANDING_ZONE = "landing-zone"
    SECTOR_CHIEF = "sector-chief"
    COMPANIES = "companies"
    SPAN = "span"


@dataclass(frozen=True, kw_only=True)
class Prompted(Event):
    """Command is asked for the next thing, or warned of a limit."""

    kind = ""
    prompt: Prompt
    names: tuple[str, ...] = ()
    count: int = 0
    limit: int = 0
