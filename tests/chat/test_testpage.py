from datetime import UTC, datetime, time, timedelta
from functools import partial

from bot.channels import terminal
from bot.desk import Desk
from bot.notices.testpage import weekly_test_page
from bot.setting_values import Weekly
from tests.station import Station

FIRE = "dumpster fire at 410 Alder Ct"


def test_the_sender_learns_who_answered_and_no_call_is_counted(station):
    station.say("Clark", "testpage")
    assert all("TEST" in station.told(name) for name in station.ids)
    for name, words in [("Evans", "r"), ("Lopez", "got it, thanks"), ("Kim", "testok")]:
        assert "counted" in station.say(name, words)
    station.rehearsal.restart()
    station.wait(minutes=10)
    assert "3 of 14 answered" in station.told("Clark")
    assert station.told("Clark").endswith("Answered: Evans, Kim, Lopez.")
    station.dispatch(FIRE)
    assert station.told("Evans").startswith("#1 ")
    assert "Evans" not in station.say("Clark", "status")


def test_asking_again_shows_results_and_pages_nobody(station):
    station.say("Clark", "testpage")
    station.say("Evans", "5")
    assert "1 of 14" in station.say("Baker", "test page")
    assert station.told("Evans") == ""


def test_results_come_at_once_when_all_have_answered(station):
    station.say("Clark", "testpage")
    for name in station.ids:
        station.say(name, "r")
    assert "14 of 14" in station.told("Clark")


def test_a_real_call_takes_the_replies_but_not_the_tests_button(station):
    station.say("Clark", "testpage")
    station.dispatch(FIRE)
    assert "due at the station" in station.say("Evans", "r")
    station.say("Irwin", "testok")
    assert "Irwin" not in station.say("Clark", "status")
    assert station.say("Clark", "testpage results").endswith("Answered: Irwin.")


def test_it_is_for_officers_and_between_calls(station):
    assert "only for officers" in station.say("Evans", "testpage")
    station.dispatch(FIRE)
    assert "Not during a call" in station.say("Clark", "testpage")
    assert station.told("Evans") == ""


def weekly_pages(station, moments):
    """When Evans gets a test page, with the server started anew at each of these moments."""
    sent, old = [], station.desk
    for now in moments:
        chores = {"test": partial(weekly_test_page, when=Weekly(0, time(19)))}
        desk = Desk(old.database, old.procedure, old.reader, terminal.ROUTES, chores)
        desk.tick(now)
        printed = terminal.collect(desk, now)
        sent += [now for each in printed if each.to == "Evans" and "TEST" in each.message.text]
    return [f"{station.procedure.local(now):%b %d %H:%M}" for now in sent]


def test_the_weekly_page_goes_once_across_restarts_and_a_clock_change():
    station = Station(start="2026-03-02 12:00")
    moments = [
        station.now + timedelta(days=day, hours=hour) for day in (0, 7) for hour in range(12)
    ]
    assert weekly_pages(station, moments) == ["Mar 02 19:00", "Mar 09 19:00"]


def test_a_weekly_page_missed_by_hours_is_skipped():
    station = Station(start="2026-03-02 12:00")
    assert weekly_pages(station, [station.now, datetime(2026, 3, 3, 8, tzinfo=UTC)]) == []


def test_the_weekly_page_waits_for_a_call_to_close():
    station = Station(start="2026-03-02 18:59")
    station.dispatch(FIRE)
    station.wait(minutes=1)
    assert weekly_pages(station, [station.now]) == []
    station.say("Clark", "close")
    assert weekly_pages(station, [station.now + timedelta(minutes=10)]) == ["Mar 02 19:10"]
