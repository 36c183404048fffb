"""What a replay found."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

from core.procedure.schema import Procedure
from core.reports.figures import Figures, figures_of
from core.reports.replay.assumptions import Assumptions
from core.reports.turnout import Turnout


@dataclass(frozen=True)
class Trial:
    """The calls under one procedure, in order."""

    name: str
    procedure: Procedure
    turnouts: Sequence[Turnout]

    @cached_property
    def figures(self) -> Figures:
        return figures_of(self.procedure, self.turnouts)


@dataclass(frozen=True)
class Replay:
    base: Trial
    against: Trial | None
    assumed: Assumptions | None
    """None when the replies are the department's own."""
    notes: Sequence[str]
    unknown: Counter[str]
    """The natures that could not be read, as written."""
