"""The staffing-and-time goal that a department holds itself to."""

from typing import Literal

from pydantic import Field

from core.procedure.values import Duration, Rule

Stage = Literal["go", "enroute", "onscene"]


class Goal(Rule):
    """So many trained members reach a stage within so long of the dispatch."""

    staff: int = Field(ge=1)
    stage: Stage = "enroute"
    within: Duration
    percent: int | None = Field(default=None, ge=1, le=100)
    """The share of calls on which the department means to meet it."""
    alarms: tuple[str, ...] = ()
    natures: tuple[str, ...] = ()
    """With `alarms`, the calls that it is for. If both are empty, every call."""

    def covers(self, nature: str, alarm: str) -> bool:
        return not (self.alarms or self.natures) or alarm in self.alarms or nature in self.natures
