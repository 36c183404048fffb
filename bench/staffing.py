"""What a year of imported shifts costs a call, and what a change of plans then costs."""

import time
from dataclasses import replace
from datetime import UTC, datetime
from statistics import median

from bench.figure import Figure, milliseconds
from bot.practice.rehearsal import Rehearsal
from core.pages.page import Page
from core.procedure.loading import example_roster, load_procedure
from core.roster.availability import Schedule, Shift
from core.roster.reading import read_roster
from core.roster.scheduling import store
from core.roster.spans import DAY

MEMBERS, PLATOONS, SAMPLES = 200, 3, 30


def run() -> list[Figure]:
    short, long = _department(days=PLATOONS), _department(days=365)
    ratio = median(_time_call(long) / _time_call(short) for _ in range(SAMPLES))
    away = median(_time_away(long, member) for member in range(1, SAMPLES + 1))
    return [
        Figure(
            f"A call with a year of shifts for {MEMBERS} members, against three days of them",
            f"{ratio:.2f}x",
            "under 1.5x",
            ratio < 1.5,
        ),
        Figure("`away` in that department, with its search for gaps (CPU)", milliseconds(away)),
    ]


def _department(days: int) -> Rehearsal:
    procedure = load_procedure("south-lyon")
    models = read_roster(example_roster("south-lyon"), procedure)
    roster = [
        replace(models[n % len(models)], id=n + 1, position=n, name=f"Member {n}")
        for n in range(MEMBERS)
    ]
    rehearsal = Rehearsal(procedure, roster, datetime(2026, 3, 10, 18, tzinfo=UTC))
    with rehearsal.desk.turn(rehearsal.now) as turn:
        for member in roster:
            starts = (turn.now + n * DAY for n in range(member.id % PLATOONS, days, PLATOONS))
            store(turn, member.id, Schedule(imported=tuple(Shift(s, s + DAY) for s in starts)))
    return rehearsal


def _time_call(rehearsal: Rehearsal) -> float:
    began = time.process_time()
    with rehearsal.desk.view(rehearsal.now) as turn:
        number = turn.situation.last_call + 1
    rehearsal.dispatch(Page(f"Respond to a dumpster fire at {number} Alder Ct"))
    rehearsal.say(1, "close")
    return time.process_time() - began


def _time_away(rehearsal: Rehearsal, member: int) -> float:
    began = time.process_time()
    rehearsal.say(member, "away 3h")
    return time.process_time() - began
