from datetime import timedelta

import pytest

from bot.incoming import TERMINAL, Incoming
from tests.station import Station

MEDICAL = "Respond to a medical emergency, chest pain, at 12 Birch St"


def is_paged(station, name):
    station.dispatch(MEDICAL)
    paged = any(message.is_page for message in station.messages(name))
    station.say("Adams", "close")
    station.wait(minutes=11)
    return paged


def test_on_duty_is_answered_in_one_line_and_nobody_else_hears(station):
    assert station.say("Evans", "on duty") == "You are on duty until Wed Mar 11 02:00."
    assert len(station.printed) == 1


@pytest.mark.parametrize(
    ("words", "understood"),
    [
        ("on duty until 17:00", "on duty until Tue Mar 10 17:00"),
        ("/onduty Engine 7-1 until 5pm", "on duty on E71 until Tue Mar 10 17:00"),
        ("on duty until 5pm on R71", "on duty on R71 until Tue Mar 10 17:00"),
        ("On duty now.", "on duty until Wed Mar 11 02:00"),
        ("on duty from 1:45pm", "on duty until Wed Mar 11 01:45"),
        ("on duty sat 7am", "on duty Sat Mar 14 07:00-19:00"),
        ("on duty tonight", "on duty Tue Mar 10 18:00 to Wed Mar 11 06:00"),
        ("away until fri 6pm", "away until Fri Mar 13 18:00"),
        ("away for 3h", "away until Tue Mar 10 17:00"),
        ("away mon-fri 8-17", "away every Mon-Fri 08:00-17:00"),
        ("away dec 24 - jan 2", "Thu Dec 24 2026 00:00 to Sun Jan 3 2027 00:00"),
    ],
)
def test_the_dates_are_repeated(station, words, understood):
    assert understood in station.say("Evans", words)


@pytest.mark.parametrize(
    ("words", "hint"),
    [
        ("away", "Until when?"),
        ("away until whenever", '"whenever"'),
        ("on duty E99", "no unit E99"),
        ("on duty 5 days", "at most 96 hours"),
        ("on duty mon-fri 8-17", "need a last day"),
        ("back in 5", "Not understood"),
        ("away Clark 3h", "only for officers"),
        ("on duty for Clark", "only for officers"),
        ("off duty sat", "No shift"),
    ],
)
def test_a_refusal_changes_nothing(station, words, hint):
    assert hint in station.say("Evans", words)
    with station.desk.view(station.now) as turn:
        assert not turn.situation.schedules


@pytest.mark.parametrize("words", ["away Evans 3h", "away for evans 3h", "away 3h for Evans"])
def test_an_officer_sets_it_for_a_member_who_is_told(station, words):
    assert "Evans is away until Tue Mar 10 17:00" in station.say("Clark", words)
    assert "Lt Clark marked you away until Tue Mar 10 17:00" in station.told("Evans")
    assert "Evans (EMT): away, not paged" in station.say("Clark", "schedule Evans")
    assert not is_paged(station, "Evans")
    station.say("Clark", "back Evans")
    assert is_paged(station, "Evans")


def test_a_new_end_replaces_the_old_one(station):
    station.say("Evans", "on duty E71")
    station.say("Evans", "on duty until 16:00")
    station.say("Flores", "away 2 days")
    station.say("Flores", "away 1h")
    assert "On duty E71 until Tue Mar 10 16:00." in station.say("Evans", "me")
    assert "Away until Tue Mar 10 15:00." in station.say("Flores", "me")


def test_off_duty_and_back_may_say_when(station):
    station.say("Evans", "on duty at the station")
    assert "on duty until Wed Mar 11 02:00" in station.say("Evans", "on duty 7-7")
    assert "on duty until Tue Mar 10 17:00" in station.say("Evans", "off duty at 5pm")
    station.say("Flores", "away mon-fri 8-17")
    assert "away until Tue Mar 10 15:00" in station.say("Flores", "back at 3")
    station.wait(hours=1)
    assert is_paged(station, "Flores")


def test_a_later_shift_is_apart_from_the_one_under_way(station):
    station.say("Evans", "on duty until 17:00")
    station.say("Evans", "on duty sat 8-17")
    assert "until Tue Mar 10 17:00, Sat Mar 14 08:00-17:00" in station.say("Evans", "me")
    station.say("Evans", "off duty")
    assert station.say("Evans", "me").endswith("paged. On duty Sat Mar 14 08:00-17:00.")
    assert "off duty Sat Mar 14 08:00-17:00" in station.say("Evans", "off duty sat")
    assert "No shift or absence" in station.say("Evans", "me")


def test_an_absence_interrupts_a_shift_and_back_resumes_it(station):
    station.say("Evans", "on duty")
    assert "Off duty until Tue Mar 10 17:00" in station.say("Evans", "away 3h")
    assert "On duty: nobody" in station.say("Evans", "status")
    assert "On duty until Wed Mar 11 02:00" in station.say("Evans", "back")
    assert "On duty: Evans" in station.say("Evans", "status")


def test_back_ends_only_todays_part_of_a_weekly_absence(station):
    station.say("Evans", "away mon-fri 8-17")
    station.say("Evans", "back")
    assert is_paged(station, "Evans")
    station.wait(days=1)
    assert not is_paged(station, "Evans")
    station.say("Evans", "back weekly")
    assert is_paged(station, "Evans")


def test_a_planned_absence_can_be_cancelled(station):
    station.say("Evans", "away fri-sun")
    station.say("Evans", "away every mon, wed 18-21")
    assert "not away now. Away Fri Mar 13" in station.say("Evans", "back")
    station.say("Evans", "away cancel fri")
    station.say("Evans", "away cancel mondays")
    plans = station.say("Evans", "me")
    assert "Away Sat Mar 14 00:00 to Mon Mar 16 00:00. Away every Wed 18:00-21:00." in plans
    station.say("Evans", "back all")
    assert "No shift or absence" in station.say("Evans", "me")


@pytest.mark.parametrize("friday", ["2026-03-06", "2026-10-30"])
def test_weekly_hours_stay_local_across_a_clock_change_and_a_restart(friday):
    station = Station(start=f"{friday} 07:55")
    station.say("Evans", "away mon-fri 8-17")
    monday = station.procedure.local(station.now) + timedelta(days=3)
    station.wait(seconds=monday.timestamp() - station.now.timestamp())
    station.rehearsal.restart()
    assert is_paged(station, "Evans")
    assert not is_paged(station, "Evans")


def test_a_late_message_counts_from_when_it_was_said(station):
    said = station.now
    station.wait(hours=2)
    for number, words in enumerate(("away 1h", "away 3h")):
        late = Incoming(f"late:{number}", TERMINAL, str(station.ids["Evans"]), words, said)
        station.desk.take(late, station.now)
    assert "Away until Tue Mar 10 17:00" in station.say("Evans", "me")


def test_words_that_may_answer_a_page_are_not_taken_for_plans(station):
    station.dispatch(MEDICAL)
    assert "minutes alone" in station.say("Evans", "away 5 min")
    assert "off duty" not in station.say("Evans", "me too")
    station.say("Evans", "here")
    station.say("Flores", "here")
    assert "clear E72" in station.say("Evans", "back")


def test_the_past_is_forgotten(station):
    station.say("Evans", "on duty")
    station.say("Flores", "away 1h")
    station.wait(days=4)
    with station.desk.view(station.now) as turn:
        assert not turn.situation.schedules
