"""Gathering what a replay needs, and running it under a progress bar."""

import sys
from collections import Counter
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, replace
from datetime import timedelta
from functools import cache
from pathlib import Path

from rich.console import Console
from rich.markup import escape
from rich.progress import track

from bot import clock
from bot.reports.period import Period, read_period
from bot.reports.records import open_records
from bot.reports.words import counted, one_line
from bot.settings import Settings
from core.errors import BadInput
from core.pages.page import Page, Reading
from core.pages.reader import Reader
from core.procedure.loading import load_procedure
from core.procedure.schema import Procedure
from core.reports.replay.assumptions import Assumptions
from core.reports.replay.call_log import read_call_log
from core.reports.replay.playing import Script, play
from core.reports.replay.recorded import read_recorded
from core.reports.replay.results import Replay, Trial
from core.reports.replay.simulated import Simulated
from core.reports.replay.times import DateOrder
from core.reports.turnout import Turnout
from core.roster.member import Member
from core.roster.reading import read_roster
from core.store.snapshot import load_members


@dataclass(frozen=True)
class Rules:
    """The procedures to try, each with the name it was given by. The first is the base."""

    procedures: list[tuple[str, Procedure]]
    period: Period

    @classmethod
    def load(
        cls, settings: Settings, names: Sequence[str], first: str | None, last: str | None
    ) -> "Rules":
        """The department's fleet table serves its own procedure, and any tried against that."""
        fleet = settings.fleet if names[0] == settings.procedure else None
        short = [Path(name).name for name in names]
        labels = short if len(set(short)) == len(short) else names
        procedures = [load_procedure(name, fleet) for name in names]
        period = read_period(first, last, procedures[0].timezone, clock.now())
        return cls(list(zip(labels, procedures, strict=True)), period)


def replay_log(
    settings: Settings,
    rules: Rules,
    assumed: Assumptions,
    file: Path,
    roster: Path | None,
    codes: Path | None,
    dates: DateOrder | None,
) -> Replay:
    zone = rules.period.zone
    log = read_call_log(file, zone, dates)
    calls = [call for call in log.calls if rules.period.includes(call.dispatched_at)]
    # Everything is read before anything runs, so that a bad file costs no wait.
    scripts = [
        Simulated(calls, _roster(settings, roster, *each), zone, assumed, _reader(each[1], codes))
        for each in rules.procedures
    ]
    trials = [
        Trial(name, procedure, _run(name, procedure, script.members, script, len(calls)))
        for (name, procedure), script in zip(rules.procedures, scripts, strict=True)
    ]
    natures = (calls[each.number - 1].nature for each in trials[0].turnouts if each.unknown_nature)
    outside = len(log.calls) - len(calls)
    notes = [f"Left out by --from and --to: {counted(outside)}."] * bool(outside) + log.notes
    return Replay(trials[0], next(iter(trials[1:]), None), assumed, notes, Counter(natures))


def replay_records(settings: Settings, rules: Rules, roll: timedelta) -> Replay:
    with open_records(settings) as session:
        recorded = read_recorded(session, roll)
        members = list(load_members(session).values())
    for name, procedure in rules.procedures:
        _require_ranks(members, name, procedure)
    members = [replace(member, retired=False) for member in members]  # They served at the time.
    asked = [call for call in recorded.calls.values() if rules.period.includes(call.opened_at)]
    closed = {call.number for call in asked if call.closed_at}
    trials = []
    for name, procedure in rules.procedures:
        turnouts = _run(name, procedure, members, recorded, len(recorded.calls))
        trials.append(Trial(name, procedure, [each for each in turnouts if each.number in closed]))
    still_open = len(asked) - len(closed)
    notes = [f"Left out as still open: {counted(still_open)}."] * bool(still_open)
    return Replay(trials[0], next(iter(trials[1:]), None), None, notes, Counter())


def _run(
    name: str, procedure: Procedure, members: Iterable[Member], script: Script, calls: int
) -> list[Turnout]:
    turnouts = track(
        play(procedure, members, script),
        escape(f"Replaying under {one_line(name)}"),
        total=calls,
        console=Console(stderr=True, emoji=False),
        transient=sys.stderr.isatty(),
        refresh_per_second=4,
        disable=not calls,
    )
    return sorted(turnouts, key=lambda turnout: turnout.number)


def _reader(procedure: Procedure, codes: Path | None) -> Callable[[str], Reading]:
    reader = Reader(procedure, codes)
    return cache(lambda nature: reader.read(Page(text=nature, nature=nature)))


def _roster(settings: Settings, file: Path | None, name: str, procedure: Procedure) -> list[Member]:
    if file:
        return read_roster(file, procedure)
    with open_records(settings) as session:
        members = [member for member in load_members(session).values() if not member.retired]
    if not members:
        raise BadInput("there is no roster to answer the calls; name one with --roster FILE")
    _require_ranks(members, name, procedure)
    return members


def _require_ranks(members: Iterable[Member], name: str, procedure: Procedure) -> None:
    """An officer whose rank a procedure lacks would count as a firefighter, unnoticed."""
    for member in members:
        if member.rank not in procedure.ranks and not member.retired:
            raise BadInput(f"it has no rank {member.rank!r}, which the roster uses; add it", name)
