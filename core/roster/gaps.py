"""Which gaps are news. The known ones are kept among the situation's warnings."""

from collections import defaultdict
from datetime import datetime

from core.roster import spans
from core.roster.coverage import Cover, gaps
from core.roster.spans import DAY, HOUR, Span
from core.step import Step

AHEAD = 56 * DAY
_GAP = "gap|"
"""Followed by a gap's start and crew. The warning's value is its end."""
_KNOWN_UNTIL = "gaps-known-until"


def note_gaps(step: Step) -> list[Cover]:
    """Remember the gaps as they now stand, and return the parts that were not there before."""
    warnings = step.situation.warnings
    known: dict[str, list[Span]] = defaultdict(list)
    for key in [key for key in warnings if key.startswith(_GAP)]:
        _, start, crew = key.split("|", 2)
        known[crew].append(Span(datetime.fromisoformat(start), warnings.pop(key)))
    compared = Span(step.now, max(step.now, warnings.get(_KNOWN_UNTIL, step.now)))
    warnings[_KNOWN_UNTIL] = step.now + AHEAD
    found = gaps(step, Span(step.now, step.now + AHEAD))
    warnings.update({f"{_GAP}{gap.start.isoformat()}|{gap.crew}": gap.end for gap in found})
    old = {crew: spans.joined(times) for crew, times in known.items()}
    return [
        part
        for gap in found
        for part in spans.without(spans.within([gap], compared), old.get(gap.crew, ()))
        if not _only_stretches(part, old.get(gap.crew, ()))
    ]


def _only_stretches(part: Span, known: tuple[Span, ...]) -> bool:
    """As when `away 3h` is said again a few minutes later."""
    touches = any(part.start == each.end or part.end == each.start for each in known)
    return touches and part.length < HOUR
