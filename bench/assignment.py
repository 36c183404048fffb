"""Choosing a first alarm from a large fleet with many calls open."""

import random
import statistics
import time
from datetime import UTC, datetime

from bench.figure import Figure
from core.pages.page import Reading
from core.procedure.loading import load_procedure
from core.procedure.resources import Staffing, Unit
from core.response.calls import open_call
from core.response.closing import close_call
from core.response.events import Closing
from core.settle import settle
from core.situation import Situation
from core.step import Step

_TYPES = ["engine"] * 10 + ["ladder"] * 4 + ["chief"] * 2 + ["rescue"] * 2 + ["mr", "la"]
_OPEN_CALLS, _ROUNDS = 50, 200


def run() -> list[Figure]:
    small, large = _first_alarm(500), _first_alarm(5000)
    return [
        Figure(
            "A first alarm from 500 units, 50 calls open",
            f"{small * 1000:.1f} ms",
            "under 10 ms",
            small < 0.010,
        ),
        Figure(
            "The same from 5,000 units",
            f"{large / small:.1f} times as long",
            "at most 10 times",
            large / small <= 10,
        ),
    ]


def _first_alarm(size: int) -> float:
    """Median seconds from a page, already read, to every unit's GO."""
    chance, now = random.Random(size), datetime(2026, 7, 14, tzinfo=UTC)

    def somewhere() -> tuple[float, float]:
        return 33 + chance.random(), -112 - chance.random()

    units = {}
    for number in range(size):
        lat, lon = somewhere()
        units[f"U{number}"] = Unit(
            type=_TYPES[number % len(_TYPES)],
            staffing=Staffing.CAREER,
            city="Phoenix",
            lat=lat,
            lon=lon,
            skills=("als",),
        )
    phoenix = load_procedure("phoenix")
    procedure = type(phoenix).model_validate(
        {name: getattr(phoenix, name) for name in phoenix.model_fields_set} | {"units": units}
    )
    situation, timings = Situation(), []
    for index in range(_OPEN_CALLS + _ROUNDS):
        timed = index >= _OPEN_CALLS
        nature = "working-fire" if timed else ("medical", "house-fire")[index % 2]
        reading = Reading("", nature=nature, city="Phoenix", coordinates=somewhere())
        step, began = Step(procedure, situation, now), time.perf_counter()
        call = open_call(step, reading)
        settle(step)
        if timed:
            timings.append(time.perf_counter() - began)
            assert sum(each.out for each in call.assignments) == 10
            close_call(step, call, Closing.ORDERED)
    return statistics.median(timings)
