"""What a release stored still opens, whole. The files under `released/` are never edited."""

import sqlite3
from contextlib import closing
from pathlib import Path

import pytest

from bot.practice.drill import run_drill
from bot.practice.script import read_script
from core.procedure.loading import load_procedure
from core.roster.reading import read_roster
from core.store import log
from core.store.database import Database
from core.store.snapshot import load_members
from tests.station import Station

FIRST = Path(__file__).with_name("released") / "1"


@pytest.fixture
def reopen(tmp_path):
    def station(name, start):
        with closing(sqlite3.connect(tmp_path / "old.db")) as connection:
            connection.executescript((FIRST / f"{name}.sql").read_text("utf-8"))
        procedure = load_procedure(FIRST / f"{name}.toml")
        roster = read_roster(FIRST / f"{name}-roster.csv", procedure)
        database = Database(f"sqlite:///{tmp_path}/old.db")
        with database.reading() as session:
            assert list(load_members(session).values()) == roster
        return Station(procedure, roster, start, database)

    return station


def test_a_call_left_holding_goes_on_and_the_past_is_kept(reopen):
    station = reopen("south-lyon", "2026-03-10 14:32")
    status = station.say("Baker", "status")
    for kept in ("#2", "9 Quince Rd", "Direct: Chief Adams", "Hughes", "Out of service: L71"):
        assert kept in status
    assert "08:00" in station.say("Novak", "me")
    station.wait(minutes=3)
    assert "GO E71 #2 emergency, 9 Quince Rd. Crew: Jones, Irwin" in station.told("Irwin")
    with station.desk.view(station.now) as turn:
        (medical,) = log.find_call(turn.session, 1).assignments
        assert [turn.member(member).name for member in medical.rode] == ["Evans", "Garcia"]
        assert {"opened", "decided", "closed"} <= {each.kind for each in log.entries(turn.session)}


def test_a_deployment_and_an_incident_go_on(reopen):
    station = reopen("phoenix", "2026-03-10 14:05")
    status = station.say("Reyes", "status")
    for kept in ("Parkway Command", "Treatment Sector: E2", "Type 1", "Staffed by callback: BR2"):
        assert kept in status
    assert "All IMMEDIATES transported" in station.say("Reyes", "transport R1 immediate Mercy")


def test_a_procedure_a_roster_and_a_drill_still_run():
    result = run_drill(read_script(FIRST / "officer-wait.drill"))
    assert (result.expectations, result.failures) == (3, [])
