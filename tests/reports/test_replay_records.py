"""Under the rules of the day, a replay must give what happened on the day."""

import json
from contextlib import closing
from dataclasses import replace
from datetime import timedelta
from pathlib import Path

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from bot.practice import drill
from bot.practice.rehearsal import Rehearsal
from bot.practice.script import Say, read_script
from bot.reports.timeline import timeline_text
from core.reports.history import histories
from core.reports.replay.playing import play
from core.reports.replay.recorded import read_recorded
from core.reports.turnout import turnout_of
from core.store.snapshot import load_members
from tests.reports.days import NO_OFFICER, act, three_calls
from tests.station import Station

DRILLS = {
    "south-lyon": "crew-comes-back crew-corrected direct-to-scene district frontload "
    "hold-turns-back nature-changes officer-drops-out officers-decide one-on-shift same-page-again "
    "swap three-medicals updates",
    "phoenix": "resource-limits type-1 type-2-callback type-2-queue",
    "availability": "off-duty-in-the-district",
}
"""Between them, every kind of input."""
PAGES = ("Car fire at 9 Quince Rd", "Chest pain at 22 Birch Ln", "House fire at 5 Elm St")
NAMES = ("Adams", "Clark", "Evans", "Flores", "Irwin", "Kim")
WORDS = (
    *("here", "here", "here", "2", "6", "no", "direct", "enroute", "onscene", "clear"),
    *("on duty", "off duty", "go E71", "hold E71", "resume E71", "enroute E72", "add L71"),
    *("standdown E71", "oos E72", "inservice E72", "crew E71 Evans Irwin", "swap E71 E72", "close"),
)


def assert_replays_as_it_happened(rehearsal):
    rehearsal.advance(rehearsal.now + timedelta(hours=13))
    procedure, now = rehearsal.procedure, rehearsal.now
    with closing(rehearsal.database) as database, database.reading() as session:
        past, members = histories(session), load_members(session).values()
        script = read_recorded(session, timedelta(minutes=1))
    replayed = {each.number: each for each in play(procedure, members, script)}
    for history in past:
        real, again = turnout_of(procedure, history, now), replayed[history.call.number]
        story = timeline_text(procedure, history, now)
        assert (outline(again), again.held) == (outline(real), real.held), story


def outline(turnout):
    """Who is on shift on a career unit is not logged, since no decision turns on it."""
    return [
        replace(run, crew=(), staff=0, trained=0, officers=0, emts=0)
        if run.go_at == run.dispatched_at and run.reason == "ready"
        else replace(run, crew=sorted(run.crew))
        for run in turnout.runs
    ]


@pytest.mark.parametrize(
    "name", [f"{folder}/{name}" for folder, names in DRILLS.items() for name in names.split()]
)
def test_a_drill_replays_as_it_happened(name):
    script = read_script(Path(__file__).parents[1] / "drills" / f"{name}.drill")
    rehearsal = Rehearsal(script.procedure, script.roster, script.start)
    for line in script.lines:
        rehearsal.advance(rehearsal.start + line.at)
        if isinstance(line.action, Say):
            drill.play(rehearsal, line.action)
    assert_replays_as_it_happened(rehearsal)


@settings(max_examples=8)
@given(st.randoms(use_true_random=True))
def test_a_muddled_day_replays_as_it_happened(random):
    station = Station()
    for step in range(50):
        if step % 17 == 0:
            station.dispatch(random.choice(PAGES))
        station.wait(seconds=random.choice((1, 10, 30, 100)))
        station.say(random.choice(NAMES), random.choice(WORDS))
    assert_replays_as_it_happened(station.rehearsal)


def test_a_rule_change_is_tried_on_the_departments_own_replies(station, turnout, three_minutes):
    three_calls(station)
    station.dispatch("Car fire at 9 Quince Rd")
    result = turnout("replay", "--against", three_minutes)
    assert "as recorded" in result.out and "simulated" not in result.out
    assert "2:00 sooner (median) on 1 call, 1 of them without an officer." in result.out
    assert "Left out as still open: 1 call." in result.out


def test_a_crew_that_left_on_its_go_waits_for_a_later_one(station, turnout, edited):
    act(station, NO_OFFICER)
    seven = edited("seven.toml", {'\nlimit = "5 min"': '\nlimit = "7 min"'})
    against = json.loads(turnout("replay", "--against", seven, "--json").out)["against"]
    assert against["seconds_to_go"]["median"] == 420
    assert against["seconds_to_enroute"]["median"] == 450


def test_another_departments_ranks_are_refused(station, turnout):
    result = turnout("replay", "--against", "phoenix")
    assert result.code == 2 and "has no rank" in result.err
