"""Words as they are really typed, buttons, and what must not be kept."""

from concurrent.futures import ThreadPoolExecutor
from dataclasses import replace
from datetime import timedelta

import pytest

from bot.incoming import TERMINAL, Incoming
from bot.message import Priority
from core.command.patient_counts import Counts
from core.command.sectors import sectors
from core.procedure.loading import load_procedure
from core.store.database import Database
from core.store.retention import purge
from tests.command.scene import dispatched, live_call, on_scene, press
from tests.station import Station


def everything_stored(station):
    with station.desk.database.reading() as session:
        query = session.connection().exec_driver_sql
        tables = ("inbox", "outbox", "log", "call")
        return str([query(f"SELECT * FROM {table}").all() for table in tables])


@pytest.mark.parametrize(
    "text",
    [
        "triage 2 3 4",
        "/Triage 2, 3, 4.",
        "triage: 2/3/4",
        "triage 2-3-4",
        "triage 2 immediate 3 delayed 4 minor",
        "TRIAGE 2 IMMEDIATES, 3 DELAYED and 4 MINORS",
        "triage 4 minor 2 immediate 3 delayed",
        "triage immediate 2 delayed 3 minor 4",
        "triage 2i 3d 4m",
        "triage 2 red 3 yellow 4 green #1",
    ],
)
def test_a_triage_report_as_typed(crash, text):
    crash.say("Reyes", text)
    assert live_call(crash).incident.patients.totals == Counts(2, 3, 4)


@pytest.mark.parametrize(
    "text",
    [
        "transport R1 delayed 2 St Luke",
        "transport rescue 1 2 delayed to st luke",
        "tx r-1 d x2 St Luke",
    ],
)
def test_a_transport_as_typed(crash, text):
    crash.say("Reyes", "triage 0 3 4")
    assert "R1 took 2 delayed to St Luke" in crash.say("Vega", text)


@pytest.mark.parametrize(
    ("text", "sector", "units"),
    [
        ("assign E2 roof", "Roof", ["E2"]),
        ("assign engine 2 to the roof sector", "Roof", ["E2"]),
        ("assign E2, L1 and E3 loss control", "Loss Control", ["E2", "L1", "E3"]),
        ("assign E1 0", "0", ["E1"]),
        ("assign E2 sector 15 East", "15 East", ["E2"]),
        ("assign E2 c", "C", ["E2"]),
        ("assign E2 lz", "Landing Zone", ["E2"]),
    ],
)
def test_an_assignment_as_typed(fire, text, sector, units):
    fire.say("Reyes", text)
    assert {name: each.units for name, each in sectors(live_call(fire)).items()} == {sector: units}


BAD = [
    *("triage", "triage 1 2 3 4", "triage 2 −3 4", "triage 2 immediate 3 immediate", "triage a b"),
    *("triage 2 3 " + "9" * 5000, "triage 2 immediate 3", "triage ² 3 4", "retriage minor"),
    *("retriage minor minor", "retriage delayed dead", "hospital", "hospital 1 2 3"),
    *("hospital Mercy 1 2", "transport", "transport R1", "transport R1 minor", "load", "load E1"),
    *("transport R1 minor 1.5 Mercy", "transport R1 minor 5 Mercy", "transport R1 upgraded Mercy"),
    *("transport R1 1 minor 1 delayed Mercy", "staging", "staging ...", "upgrade", "upgrade als"),
    *("assign", "assign E2", "assign E2 sector", "assign E2 ???", "assign Nobody roof"),
    *("assign E2 E77 roof", "assign Quinn roof", "assign E2 " + "x" * 99, "assign E2 Fire branch"),
    *("branch", "branch Fire", "branch Fire channel 2", "branch : roof", "role", "role safety"),
    *("role safety Reyes", "transfer", "transfer Reyes", "transfer Vega", "accept", "assume x"),
    *("strategy", "strategy sideways", "mode", "benchmark x", "sizeup", "sizeup " + "x " * 400),
    *("par x", "par 4", "par E2", "command", "terminate now please", "undo that and more"),
]


def test_bad_input_gets_one_line_and_changes_nothing(crash):
    crash.say("Reyes", "triage 2 3 4")
    before = live_call(crash)
    for text in BAD:
        answer = crash.say("Reyes", text)
        assert answer and "\n" not in answer and "could not process" not in answer, text
        assert len(answer) <= 200, text
        assert not crash.told("Shaw"), text
        assert live_call(crash).incident == before.incident, text


def test_a_fire_can_be_run_with_buttons_alone():
    fire = dispatched("HOUSE FIRE")
    press(fire, "Reyes", "On scene E1")
    assert "Sample St Command" in press(fire, "Reyes", "Sample St Command")
    fire.say("Shaw", "onscene")
    fire.say("Reyes", "sizeup smoke showing")
    press(fire, "Reyes", "Offensive")
    press(fire, "Reyes", "Fast attack")
    press(fire, "Reyes", "All clear")
    press(fire, "Reyes", "Assign")
    press(fire, "Reyes", "Assign E2")
    assert "E2 to Roof Sector" in press(fire, "Reyes", "Roof")
    fire.say("Patel", "onscene")
    press(fire, "Reyes", "Transfer to Chief Patel")
    press(fire, "Patel", "Accept Command")
    press(fire, "Patel", "Defensive")
    assert [message.priority for message in fire.messages("Shaw")] == [Priority.URGENT]
    assert "DEFENSIVE" in fire.told("group")
    assert "E2 has PAR with 4" in press(fire, "Shaw", "PAR 4")


def test_patients_can_be_moved_with_buttons_alone(crash):
    crash.say("Quinn", "hospital Mercy 5 5 5")
    crash.say("Reyes", "triage 1 4 5")
    press(crash, "Reyes", "Upgrade to second alarm medical")
    crash.say("Reyes", "load R1")
    press(crash, "Vega", "R1: immediate")
    assert "All IMMEDIATES transported" in press(crash, "Vega", "Mercy")
    assert live_call(crash).alarm == "second-alarm-medical"


def test_the_worksheet(crash):
    for text in ("strategy offensive", "triage 2 3 4", "assign E1 triage", "par", "par 4"):
        crash.say("Reyes", text)
    crash.say("Vega", "transport R1 immediate Mercy")
    assert {
        "Sample Command: Capt Reyes",
        "Strategy: offensive",
        "Triage Sector: E1",
        "Staged: E2",
        "PAR: 14:02 roll call, no answer from E2, BC1",
        "Left: 1 immediate, 3 delayed, 4 minor",
    } <= set(crash.say("Reyes", "status").splitlines())


def test_two_claims_at_once_leave_one_commander(tmp_path):
    station = dispatched("CHEST PAIN", Database(f"sqlite:///{tmp_path}/turnout.db"))
    station.say("Quinn", "add E2")

    def claim(name):
        sender, now = str(station.ids[name]), station.now
        station.desk.take(Incoming(name, TERMINAL, sender, f"command {name}", now), now)

    with ThreadPoolExecutor(2) as pool:
        list(pool.map(claim, ("Reyes", "Shaw")))
    station.rehearsal.deliver()
    incident = live_call(station).incident
    loser = {"Reyes": "Shaw", "Shaw": "Reyes"}[incident.post.name]
    assert [each.member for each in incident.post.tenures] == [station.ids[incident.post.name]]
    assert f"Not done: {incident.post.name} has" in station.told(loser)


def test_command_lapses_aloud_when_its_holder_leaves_the_roster(fire):
    with fire.desk.turn(fire.now) as turn:
        reyes = turn.member(fire.ids["Reyes"])
        turn.situation.members[reyes.id] = replace(reyes, retired=True)
    fire.rehearsal.deliver()
    assert "Nobody has Command" in fire.told("Shaw")
    assert "You have Command" in fire.say("Shaw", "command")


def test_a_patients_name_is_not_stored(crash):
    crash.say("Reyes", "triage 1 immediate Zebulon Quux")
    crash.say("Reyes", "retriage Zebulon immediate")
    crash.say("Reyes", "transport Zebulon immediate Mercy")
    crash.say("Reyes", "transport R1 Zebulon Mercy")
    assert "Zebulon" not in everything_stored(crash)


def test_retention_forgets_the_words_and_keeps_the_counts():
    station = on_scene("FIRST ALARM MEDICAL")
    for text in ("sizeup Zebulon's van", "staging Zebulon's yard", "undo", "triage 2 3 4"):
        station.say("Reyes", text)
    for text in (
        "staging Zebulon's drive",
        "assign E2 Zebulon",
        "assign Patel Zebulon's shed",
        "branch Zebulon: Zebulon channel Zebulon",
        "hospital Zebulon General 1 2 3",
        "transport R1 immediate Zebulon Clinic",
    ):
        assert "Not done" not in station.say("Reyes", text)
    station.say("Shaw", "assume Zebulon cut the cable")
    station.say("Quinn", "close")
    with station.desk.database.writing() as session:
        while purge(session, station.now + timedelta(days=1)):
            pass
    stored = everything_stored(station)
    assert "Zebulon" not in stored
    assert "Sample" not in stored
    assert '"immediate":2' in stored


def test_the_numbers_are_the_procedures():
    procedure = load_procedure("south-lyon")
    command = procedure.command.model_copy(update={"from_units": 2, "span": 1, "most_sectors": 1})
    patients = procedure.patients.model_copy(update={"mass_casualty_from": 4})
    station = Station(procedure.model_copy(update={"command": command, "patients": patients}))
    station.dispatch("dumpster fire at 410 Alder Ct")
    assert "You have Command" in station.say("Clark", "onscene E71")
    assert "mass casualty" in station.say("Clark", "triage 1 1 2")
    station.say("Clark", "assign E71 north")
    assert "Not done" in station.say("Clark", "assign E72 south")


def test_a_procedure_without_the_tables_has_none_of_it_but_upgrade():
    procedure = load_procedure("south-lyon").model_copy(update={"command": None, "patients": None})
    station = Station(procedure)
    station.dispatch("dumpster fire at 410 Alder Ct")
    assert "Upgraded to box" in station.say("Clark", "upgrade box")
    assert "Command" not in station.say("Clark", "onscene E71")
    assert "Not understood" in station.say("Clark", "sizeup nothing showing")


def test_a_number_after_a_newer_page_is_minutes_and_no_head_count(station):
    station.dispatch("structure fire at 410 Alder Ct")
    station.say("Evans", "here")
    station.say("Clark", "onscene E71")
    station.say("Clark", "par")
    station.dispatch("chest pain at 12 Birch Ln")
    assert "You are off E71" in station.say("Clark", "5")
    assert live_call(station).incident.roll_call.parties[0].silent


def test_command_has_its_buttons_as_soon_as_it_is_named():
    station = dispatched("HOUSE FIRE")
    station.say("Reyes", "onscene")
    station.say("Reyes", "command Sample")
    press(station, "Reyes", "PAR")
    assert live_call(station).incident.roll_call.started_at
