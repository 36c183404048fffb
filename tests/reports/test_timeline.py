from dataclasses import dataclass

import pytest

from core.event import Event
from core.store.retention import purge
from tests.reports.days import NO_OFFICER, act


@dataclass(frozen=True, kw_only=True)
class HydrantFound(Event):
    kind = "hydrant-found"
    flow: int
    crew: tuple[int, ...]
    frozen: bool = False


def test_a_call_is_told_in_order_with_who_and_when(station, turnout):
    act(station, NO_OFFICER)
    told = turnout("timeline", 1).out
    expected = [
        "#1 trash fire, 410 Alder Ct",
        "GO after 5:00, en route after 5:30, on scene after 9:00. "
        "Held: short-crew 0:40, officer-wait 4:20.",
        '14:00:00     0:00  PAGE trash fire, full: "Respond to a dumpster fire at 410 Alder Ct"',
        "14:00:30     0:30  Evans is at the station",
        "14:00:40     0:40  HOLD E71 officer-wait: until 14:05:00",
        "14:01:00     1:00  Jones is coming, due 14:21:00",
        "14:05:00     5:00  GO E71 without-officer: emergency; crew Evans, Irwin",
        "14:05:30     5:30  E71 en route (by Evans)",
        "14:30:00    30:00  CLOSED: all units are clear",
    ]
    assert [line for line in told.splitlines() if line in expected] == expected


def test_orders_radio_replies_and_departures_against_a_hold_name_who_said_so(station, turnout):
    act(
        station,
        """
        0:00 dispatch: Car fire at 9 Quince Rd
        0:20 Evans: here
        0:30 Evans: radio Irwin 3
        0:40 Clark: hold E71 police ask us to wait
        0:50 Clark: oos L71 flat tire
        1:00 Evans: enroute E71
        """,
    )
    told = turnout("timeline", "#1").out
    assert "Irwin is coming, due 14:03:30 (by Evans)" in told
    assert 'ORDER hold E71: "police ask us to wait" (by Lt Clark)' in told
    assert 'ORDER oos L71: "flat tire" (by Lt Clark)' in told
    assert "E71 en route, AGAINST A HOLD (by Evans)" in told


def test_a_reply_belongs_to_the_calls_it_could_serve(station, turnout):
    act(
        station,
        """
        0:00 dispatch: Chest pain at 22 Birch Ln
        0:10 Clark: 9
        0:30 Evans: here
        0:40 Flores: here
        1:00 Evans: enroute
        4:00 dispatch: Car fire at 9 Quince Rd
        4:10 Irwin: here
        4:20 Jones: here
        """,
    )
    first, second = turnout("timeline", 1).out, turnout("timeline", 2).out
    assert "Lt Clark is coming" in first and "Irwin" not in first
    assert "-3:50  Lt Clark is coming" in second and "Evans" not in second


def test_a_kind_of_event_with_no_wording_is_still_shown(station, turnout):
    station.dispatch("Car fire at 9 Quince Rd")
    with station.desk.turn(station.now) as turn:
        crew = (station.ids["Evans"], 999)
        turn.record(HydrantFound(call=1, unit="E71", by=station.ids["Clark"], flow=0, crew=crew))
    told = turnout("timeline", 1).out
    assert "Hydrant found: E71, flow 0, crew Evans, member 999 (by Lt Clark)" in told


def test_peoples_words_stay_text(station, turnout):
    station.dispatch("Car fire at 9 Quince Rd [bold]x[/bold] <script>y</script>")
    station.say("Clark", "hold E71 wait\x1b[2J\u202e\n14:00:01 GO E71 <b>now</b>")
    told, page = turnout("timeline", 1).out, turnout("timeline", 1, "--html").out
    assert "[bold]x[/bold]" in told
    assert "\x1b" not in told and "\u202e" not in told and "\n14:00:01" not in told
    assert "&lt;b&gt;now" in page and "<b>now" not in page


def test_it_outlives_the_pages_words(station, turnout):
    act(station, NO_OFFICER)
    with station.desk.database.writing() as session:
        while purge(session, station.now):
            pass
    told = turnout("timeline", 1).out
    assert "Alder" not in told
    assert "PAGE trash fire, full\n" in told and "crew Evans, Irwin" in told


@pytest.mark.parametrize(
    ("number", "problem"),
    [("2", "no call #2; the newest is #1"), ("9" * 18, "no call"), ("last", "not a call's number")],
)
def test_a_wrong_number_is_explained(station, turnout, number, problem):
    station.dispatch("Car fire at 9 Quince Rd")
    result = turnout("timeline", number)
    assert (result.code, result.out) == (2, "") and problem in result.err
