"""A 100-patient, 40-unit incident: from each message to its commit, on a SQLite file."""

import tempfile
import time
from collections.abc import Iterator
from datetime import UTC, datetime, timedelta
from itertools import cycle
from pathlib import Path

from bench.figure import Figure, latency, spread
from bot.app import open_desk
from bot.desk import Desk
from bot.incoming import TELEGRAM, Incoming
from bot.settings import Settings
from core.pages.page import Page
from core.roster.member import Member

KINDS = (
    ("E", "engine", 18, 4),
    ("L", "ladder", 6, 4),
    ("BC", "chief", 4, 2),
    ("R", "rescue", 12, 2),
)
FLEET = {f"{mark}{n + 1}": (kind, crew) for mark, kind, count, crew in KINDS for n in range(count)}
PATIENTS = {"immediate": 20, "delayed": 30, "minor": 50}
SECTORS = ("Triage", "Extrication", "Treatment", "Transportation", "Supply", "LZ", "Rehab")
HOSPITALS = ("Mercy", "County", "Valley", "Northside")
ALARM_ROOM = "Alarm"
START = datetime(2026, 7, 14, 23, tzinfo=UTC)


def run() -> list[Figure]:
    with tempfile.TemporaryDirectory() as folder:
        desk = open_station(Path(folder))
        samples, working = zip(*play(desk), strict=True)
        with desk.view(START) as turn:
            call = turn.situation.calls[1]
            done = (len(call.units), call.incident.patients.transported.total)
        desk.database.close()
    assert done == (len(FLEET), sum(PATIENTS.values())), f"units and patients came to {done}"
    measure = f"Message to commit: {done[1]} patients, {done[0]} units, {len(roster())} members"
    return [
        latency(measure, samples, 0.05),
        Figure("  of which on the processor", spread(working)),
    ]


def roster() -> dict[str, Member]:
    """Every seat is filled by somebody in chat. A unit's officer goes by the unit's name."""
    ranks = {ALARM_ROOM: "dispatcher"}
    for unit, (kind, crew) in FLEET.items():
        ranks[unit] = "battalion chief" if kind == "chief" else "captain"
        ranks |= {f"{unit} {seat}": "firefighter" for seat in range(1, crew)}
    return {
        key: Member(n, f"Member{n:03}", rank, n, telegram_id=7_000_020_000 + n)
        for n, (key, rank) in enumerate(ranks.items(), start=1)
    }


def open_station(folder: Path) -> Desk:
    rows = (f"{unit},{kind},Phoenix,career,als,{crew}\n" for unit, (kind, crew) in FLEET.items())
    (folder / "fleet.csv").write_text("unit,type,city,staffing,skills,crew\n" + "".join(rows))
    settings = {
        "database_url": f"sqlite:///{folder / 'turnout.db'}",
        "procedure": "phoenix",
        "fleet": folder / "fleet.csv",
        "telegram_token": "1:unused",
        "telegram_group": "-1001",
    }
    return open_desk(Settings.model_validate(settings))


def play(desk: Desk) -> Iterator[tuple[float, float]]:
    """Play through the desk of `serve`, with no sender, and yield each wall and CPU time."""
    members, now = roster(), START
    with desk.turn(now) as turn:
        turn.situation.members.update({member.id: member for member in members.values()})

    def say(who: str, text: str) -> None:
        sender = str(members[who].telegram_id)
        desk.take(Incoming(f"{now.timestamp()}:{who}", TELEGRAM, sender, text, now), now)

    for who in list(members)[1:]:
        say(who, f"on duty {who.split()[0]}")
    page = "CALL: 2-1 MEDICAL; ADDR: 1 Sample Pkwy; CITY: Phoenix"
    desk.take(Incoming("page", "dispatch", "dispatch", page, now, Page(page)), now)
    for who, text in story(members):
        now += timedelta(seconds=4)
        started, used = time.perf_counter(), time.process_time()
        say(who, text)
        yield time.perf_counter() - started, time.process_time() - used
        with desk.database.writing() as session:
            sent = "UPDATE outbox SET state = 'sent' WHERE state = 'waiting'"
            session.connection().exec_driver_sql(sent)


def story(members: dict[str, Member]) -> Iterator[tuple[str, str]]:
    rescues = [unit for unit, (kind, _) in FLEET.items() if kind == "rescue"]
    companies = [unit for unit, (_, crew) in FLEET.items() if crew == 4]
    yield from (("E1", text) for text in ("onscene", "command Parkway", "sizeup bus on its side"))
    yield "E1", "triage " + " ".join(map(str, PATIENTS.values()))
    yield ALARM_ROOM, "upgrade third-alarm-medical anyway"
    yield "E1", "staging the mall lot"
    for unit in list(FLEET)[1:]:
        yield ALARM_ROOM, f"add {unit} anyway"  # Refused for those that the upgrade brought.
        yield from ((unit, "enroute"), (unit, "onscene"))
    yield from (("E1", f"transfer {members['BC1'].name}"), ("BC1", "accept"))
    for role, unit in (("advisor", "BC2"), ("safety", "BC3"), ("logistics", "BC4")):
        yield "BC1", f"role {role} {members[unit].name}"
    for unit, sector in zip(companies, cycle(SECTORS)):
        yield "BC1", f"assign {unit} {sector}"
    yield "BC1", "branch Medical triage extrication treatment supply channel 8"
    yield "BC1", "branch Transportation transportation LZ channel 9"
    yield from ((ALARM_ROOM, f"hospital {name} 5 8 13") for name in HOSPITALS)
    yield "BC1", "par"
    yield from ((unit, f"par {crew}") for unit, (_, crew) in FLEET.items())
    patients = (acuity for acuity, count in PATIENTS.items() for _ in range(count))
    for acuity, unit, hospital in zip(patients, cycle(rescues), cycle(HOSPITALS)):
        yield from (("BC1", f"load {unit}"), (unit, f"transport {unit} {acuity} {hospital}"))
        if unit == rescues[0]:
            yield "BC1", "status"
    yield "BC1", "terminate"
