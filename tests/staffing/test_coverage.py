from dataclasses import replace
from datetime import date, timedelta

from hypothesis import given, settings
from hypothesis import strategies as st

from core.procedure.loading import example_roster, load_procedure
from core.roster.availability import Schedule, Shift
from core.roster.changes import Change, apply
from core.roster.coverage import EMS, ENGINE, Level, next_24_hours
from core.roster.reading import read_roster
from core.roster.scheduling import store
from tests.station import Station

ROSTER = read_roster(example_roster("south-lyon"), load_procedure("south-lyon"))


def small(*names, **fields):
    """Clark is the only officer and the only EMT, unless more are named."""
    chosen = ("Clark", "Garcia", "Irwin", *names)
    members = [each for each in ROSTER if each.name in chosen]
    return Station(roster=[replace(members[0], **fields), *members[1:]])


def levels(station, crew):
    with station.desk.view(station.now) as turn:
        return "".join("xvd"[hour.covers[crew].level] for hour in next_24_hours(turn))


def test_each_hour_shows_its_worst_part():
    station = small()
    station.say("Clark", "on duty until 16:30")
    station.say("Garcia", "on duty until 18:00")
    station.say("Garcia", "away 19:45-21:00")
    assert levels(station, EMS) == "ddvvvxx" + "v" * 17
    assert levels(station, ENGINE) == "dd" + "v" * 22


def test_a_license_stops_counting_at_the_end_of_its_last_day():
    assert levels(small(license_expires=date(2026, 3, 10)), EMS) == "v" * 10 + "x" * 14


def test_a_stand_in_covers_for_an_apparatus_out_of_service(station):
    assert "Gap" not in station.say("Clark", "oos E71")
    station.say("Clark", "oos E72")
    assert "Gap from now on: no first engine, apparatus out of service." in station.told("Adams")
    assert not station.messages("Adams")[0].buttons
    assert levels(station, EMS) == "v" * 24


def test_officers_hear_of_a_gap_once_and_again_only_if_it_reopens():
    station = small()
    station.say("Garcia", "away tomorrow 8-12")
    assert "Gap Wed Mar 11 08:00-12:00: no EMS crew, short 1 EMT or MFR." in station.told("Clark")
    station.rehearsal.restart()
    for name, words in (("Garcia", "away tomorrow 8-12:15"), ("Irwin", "away 1h")):
        station.say(name, words)
        assert not station.told("Clark")
    station.say("Garcia", "back all")
    station.say("Garcia", "away tomorrow 8-12")
    assert "Gap" in station.told("Clark")


def test_a_weekly_gap_is_one_message_and_is_not_news_as_weeks_pass():
    station = small()
    station.say("Garcia", "away mon-fri 8-17")
    (message,) = station.messages("Clark")
    assert "more in the next 8 weeks" in message.text
    station.wait(days=8)
    station.say("Irwin", "on duty")
    assert not station.told("Clark")


def test_off_duty_opens_the_gap_that_the_shift_had_closed():
    station = small()
    station.say("Garcia", "on duty until 17:00")
    station.say("Garcia", "away tuesdays 8-17")
    assert "Mar 10" not in station.told("Clark")
    station.say("Garcia", "off duty")
    assert "Gap until Tue Mar 10 17:00" in station.told("Clark")


def test_retiring_a_member_opens_a_gap():
    station = small()
    with station.desk.turn(station.now) as turn:
        garcia = turn.member(station.ids["Garcia"])
        apply(turn, Change(garcia, replace(garcia, retired=True)))
    station.rehearsal.deliver()
    assert "Gap from now on: no EMS crew" in station.told("Clark")


def test_a_gaps_button_takes_that_shift_and_never_a_later_days():
    station = small()
    station.say("Garcia", "away tomorrow 8-12")
    ((button,),) = station.messages("Clark")[0].buttons
    typed = station.told("Clark").split("reply: ")[1]
    assert len(button.says.encode()) <= 64
    assert "Still no EMS crew" in station.say("Irwin", button.says)
    for words in (button.says, typed):
        assert station.say("Garcia", words) == "You are on duty Wed Mar 11 08:00-12:00."
    assert "x" not in levels(station, EMS)
    station.wait(days=1)
    for words in (button.says, typed):
        assert "already over" in station.say("Garcia", words)


def test_career_units_are_covered_without_anybody_saying_so():
    station = Station("phoenix")
    assert levels(station, EMS) == levels(station, ENGINE) == "d" * 24
    assert "on no unit" in station.say("Reyes", "on duty")


def test_a_career_units_imported_schedule_shows_its_empty_seats():
    station = Station("phoenix")
    shift = Shift(station.now, station.now + timedelta(hours=24), "R1")
    with station.desk.turn(station.now) as turn:
        for name in ("Vega", "Walsh"):
            store(turn, station.ids[name], Schedule(imported=(shift,)))
    station.say("Vega", "away 2h")
    assert "Gap until Tue Mar 10 16:00: R1 short 1 trained member." in station.told("Patel")
    station.say("Young", station.messages("Patel")[0].buttons[0][0].says)
    assert levels(station, "R1") == "d" * 24


@settings(max_examples=15, deadline=None)
@given(st.lists(st.sampled_from(["on duty", "away 3h", "me"]), min_size=6, max_size=6))
def test_coverage_foretells_the_decision(said):
    station = small("Evans", "Kim", "Lopez")
    for name, words in zip(station.ids, said, strict=True):
        station.say(name, words)
    with station.desk.view(station.now) as turn:
        level = next_24_hours(turn)[0].covers[EMS].level
    station.dispatch("Respond to a medical emergency, chest pain, at 12 Birch St")
    first = station.record.calls[1]["units"][0]
    assert (station.decision(first) == "go ready") == (level is Level.ON_DUTY)
    if station.decision(first).startswith("hold"):
        assert ("cannot be crewed" in station.told("Clark")) == (level is Level.GAP)
