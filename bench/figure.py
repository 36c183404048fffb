"""One measured figure, as every area of the benchmark reports it."""

import math
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from statistics import median


@dataclass(frozen=True)
class Figure:
    """`value` and `target` are text, with their units. `met` is None where there is no target."""

    measure: str
    value: str
    target: str = ""
    met: bool | None = None


def percentile(samples: Iterable[float], percent: float) -> float:
    """The nearest-rank percentile."""
    ordered = sorted(samples)
    return ordered[math.ceil(len(ordered) * percent / 100) - 1]


def milliseconds(seconds: float) -> str:
    return f"{seconds * 1000:.1f} ms" if seconds < 0.1 else f"{seconds * 1000:.0f} ms"


def spread(samples: Sequence[float]) -> str:
    p99, middle = milliseconds(percentile(samples, 99)), milliseconds(median(samples))
    return f"p99 {p99}, median {middle} of {len(samples)}"


def latency(measure: str, samples: Sequence[float], limit: float) -> Figure:
    """Samples in seconds, whose 99th percentile must be under `limit`."""
    target = f"p99 under {limit * 1000:.0f} ms"
    return Figure(measure, spread(samples), target, percentile(samples, 99) < limit)
