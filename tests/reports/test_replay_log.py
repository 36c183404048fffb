import json
from datetime import UTC, datetime, timedelta

import pytest

from core.procedure.loading import example_roster

ROSTER = ("--roster", example_roster("south-lyon"))
CERTAIN = ("--rate", 1, "--workday-rate", 1, "--reply-seconds", 0, "--travel-spread", 0)
NATURES = ("dumpster fire", "10D2", "car fire", "structure fire", "QQQ")


@pytest.fixture
def log(tmp_path):
    def write(calls, apart=timedelta(hours=7), natures=NATURES):
        start, length = datetime(2026, 3, 1, tzinfo=UTC), timedelta(minutes=40)
        rows = (
            f"{start + n * apart},{start + n * apart + length},{natures[n % len(natures)]}\n"
            for n in range(calls)
        )
        (tmp_path / "calls.csv").write_text("dispatched_at,cleared_at,nature\n" + "".join(rows))
        return "calls.csv"

    return write


@pytest.fixture
def replay(turnout):
    return lambda *arguments: json.loads(turnout("replay", *arguments, "--json").out)


@pytest.fixture
def no_officers(tmp_path):
    (tmp_path / "two.csv").write_text("name,rank,minutes\nEvans,firefighter,2\nIrwin,firefighter,2")
    return "--roster", "two.csv"


def test_one_seed_gives_one_result_and_leaves_nothing_behind(turnout, log, tmp_path):
    asked = ("replay", log(30), *ROSTER, "--json", "--seed")
    first, again, other = (turnout(*asked, seed) for seed in (7, 7, 8))
    assert first.out == again.out
    result = json.loads(first.out)
    assert result["seconds_lost"] != json.loads(other.out)["seconds_lost"]
    assert (result["calls"], result["unknown_nature"], result["replies"]) == (30, 6, "simulated")
    assert "100%" in first.err
    assert [each.name for each in tmp_path.iterdir()] == ["calls.csv"]


def test_the_output_says_that_replies_are_simulated_and_how(turnout, log):
    said = turnout("replay", log(5), *ROSTER, "--rate", 0.8, "--travel-minutes", 3).out
    assert "Replies are simulated" in said and "80% of pages" in said and "or else 3" in said
    assert "QQQ (1)" in said


def test_a_code_table_names_what_is_unknown(replay, log, tmp_path):
    (tmp_path / "codes.csv").write_text("code,meaning\nQQQ,Grass fire\n")
    assert replay(log(5), *ROSTER, "--codes", "codes.csv")["unknown_nature"] == 0


def test_a_shorter_wait_sends_the_engine_sooner(turnout, log, no_officers, three_minutes):
    calls = log(4, natures=["dumpster fire"])
    result = turnout("replay", calls, *no_officers, *CERTAIN, "--against", three_minutes)
    assert (
        "three.toml would have sent the first apparatus 2:00 sooner (median) on 4 calls, "
        "4 of them without an officer."
    ) in result.out
    assert result.row("officer_wait.limit") == ["5:00", "3:00"]


def test_a_larger_minimum_loses_calls(replay, log, no_officers, edited):
    three = edited("three.toml", {"minimum = 2": "minimum = 3"})
    result = replay(log(4, natures=["car fire"]), *no_officers, *CERTAIN, "--against", three)
    assert (result["change"]["lost_go"], result["against"]["no_crew"]) == (4, 4)


def test_overlapping_calls_all_run_on_identical_replies(replay, log, three_minutes):
    asked = (log(60, apart=timedelta(minutes=9)), *ROSTER, "--travel-minutes", 2)
    assert replay(*asked, "--against", "south-lyon")["change"]["changed"] == []
    compared = replay(*asked, "--against", three_minutes)
    alone = replay(*asked, "--procedure", three_minutes)
    assert compared["against"].items() <= alone.items()
    assert alone["calls"] == 60 and "no-apparatus" in alone["seconds_lost"]


def test_calls_at_one_moment_stay_apart(replay, log):
    result = replay(log(3, apart=timedelta(0), natures=["car fire"]), *ROSTER)
    assert result["calls"] == 3 and "lines 2, 3, 4" in result["notes"][0]


def test_with_no_answers_there_is_no_crew(replay, log):
    assert replay(log(10), *ROSTER, "--rate", 0)["no_crew"] == 10


def test_career_units_go_at_once(replay, log):
    result = replay(log(10), "--procedure", "phoenix", "--roster", example_roster("phoenix"))
    assert (result["went"], result["seconds_to_go"]["p90"]) == (10, 0)


def test_a_period_says_what_it_left_out(replay, log):
    result = replay(log(10, apart=timedelta(days=1)), *ROSTER, "--from", "2026-03-07")
    assert result["calls"] == 3 and result["notes"] == ["Left out by --from and --to: 7 calls."]


def test_the_members_on_record_answer_unless_a_roster_is_named(station, replay, log):
    assert replay(log(10)) == replay(log(10), *ROSTER)


@pytest.mark.parametrize(
    ("arguments", "problem"),
    [
        (("calls.csv",), "--roster FILE"),
        (("missing.csv", *ROSTER), "no such file"),
        (("calls.csv", *ROSTER, "--against", "nowhere"), "no procedure 'nowhere'"),
        (("calls.csv", *ROSTER, "--rate", 40), "--rate"),
        (("calls.csv", *ROSTER, "--rate", "nan"), "--rate"),
        (ROSTER, "name a call log"),
    ],
)
def test_a_mistake_is_explained(turnout, log, arguments, problem):
    log(1)
    result = turnout("replay", *arguments)
    assert (result.code, result.out) == (2, "") and problem in result.err
