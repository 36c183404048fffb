"""What the page's charts show. Their geometry is in the template."""

from collections import Counter
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from datetime import timedelta
from typing import ClassVar

_MOST_MINUTES = 15


@dataclass(frozen=True)
class Bars:
    """For each label, one bar for each series."""

    kind: ClassVar[str] = "bars"
    description: str
    series: Sequence[str]
    rows: Sequence[tuple[str, Sequence[float]]]

    @property
    def most(self) -> float:
        return max((value for _, values in self.rows for value in values), default=0) or 1


@dataclass(frozen=True)
class Columns(Bars):
    kind: ClassVar[str] = "columns"


@dataclass(frozen=True)
class Week:
    """A square for each hour of the week."""

    kind: ClassVar[str] = "week"
    description: str
    marked: Counter[tuple[int, int]]
    of: Counter[tuple[int, int]]

    @property
    def most(self) -> int:
        return max(self.marked.values(), default=1)


Chart = Bars | Week


def by_minute(description: str, series: dict[str, Iterable[timedelta | None]]) -> Columns:
    """How many times fall in each whole minute."""
    counts = [
        Counter(
            min(each // timedelta(minutes=1), _MOST_MINUTES) for each in spans if each is not None
        )
        for spans in series.values()
    ]
    rows = [
        (f"{minute}{'+' * (minute == _MOST_MINUTES)}", [count[minute] for count in counts])
        for minute in range(_MOST_MINUTES + 1)
    ]
    return Columns(description, list(series), rows)
