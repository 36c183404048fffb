"""What a change of rules would have done, call by call."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from datetime import timedelta
from typing import Any

from core.procedure.schema import Procedure
from core.reports.figures import Spread, spread
from core.reports.turnout import Turnout


@dataclass(frozen=True)
class Pair:
    """One call under both procedures."""

    before: Turnout
    after: Turnout

    @property
    def gain(self) -> timedelta:
        """How much sooner the first GO came. Zero unless it came under both."""
        before, after = self.before.to_go, self.after.to_go
        return timedelta(0) if before is None or after is None else before - after

    @property
    def differs(self) -> bool:
        return _response(self.before) != _response(self.after)


@dataclass(frozen=True)
class Shift:
    """The calls whose first GO moved one way."""

    calls: int
    by: Spread | None
    without_officer: int
    lost_officer: int
    """Of those without one, the calls that had an officer before."""
    gained_officer: int
    smaller_crew: int


@dataclass(frozen=True)
class Comparison:
    sooner: Shift
    later: Shift
    gained_go: int
    lost_go: int
    changed: list[Pair]
    """Every call on which a GO's unit, time or crew differs, the greatest change first."""


def compare(before: Sequence[Turnout], after: Sequence[Turnout]) -> Comparison:
    """Both hold the same calls, in the same order."""
    changed = [pair for pair in map(Pair, before, after) if pair.differs]
    return Comparison(
        _shift([pair for pair in changed if pair.gain > timedelta(0)]),
        _shift([pair for pair in changed if pair.gain < timedelta(0)]),
        sum(not pair.before.first and bool(pair.after.first) for pair in changed),
        sum(bool(pair.before.first) and not pair.after.first for pair in changed),
        sorted(changed, key=lambda pair: -abs(pair.gain)),
    )


def differences(before: Procedure, after: Procedure) -> list[tuple[str, Any, Any]]:
    """Each key on which two procedures differ, with its two values. None is an absent one."""
    return list(_differences("", before.model_dump(), after.model_dump()))


def _differences(key: str, before: Any, after: Any) -> Iterator[tuple[str, Any, Any]]:
    if isinstance(before, dict) and isinstance(after, dict):
        for name in before | after:
            yield from _differences(f"{key}.{name}".lstrip("."), before.get(name), after.get(name))
    elif before != after:
        yield key, before, after


def _response(turnout: Turnout) -> list[object]:
    return [(run.unit, run.go_at, set(run.crew)) for run in turnout.runs if run.go_at]


def _shift(pairs: list[Pair]) -> Shift:
    officers = [(pair.before.without_officer, pair.after.without_officer) for pair in pairs]
    crews = [(pair.before.first, pair.after.first) for pair in pairs]
    return Shift(
        len(pairs),
        spread(abs(pair.gain) for pair in pairs),
        sum(now for _, now in officers),
        officers.count((False, True)),
        officers.count((True, False)),
        sum(now.staff < was.staff for was, now in crews if was and now),
    )
