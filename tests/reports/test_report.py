import csv
import io
import re
from contextlib import closing
from dataclasses import replace
from datetime import timedelta

import pytest

from core.reports.figures import spread
from core.store.database import Database
from core.store.retention import purge
from tests.reports.days import NO_OFFICER, QUICK_MEDICAL, UNANSWERED, act, three_calls
from tests.station import Station


def rows(text):
    return list(csv.DictReader(io.StringIO(text)))


def test_the_figures_of_three_calls(database_url, turnout, monkeypatch):
    monkeypatch.setenv("TURNOUT_DATABASE_URL", database_url)
    with closing(Database(database_url)) as database:
        three_calls(Station(database=database))
    report = turnout("report", "--from", "2026-03-10", "--to", "2026-03-10")
    assert "3 calls: 2 got a GO, 1 had no crew." in report.out
    assert "met on 2 of 3 calls, 66.7%. That is short of the aim of 80%." in report.out
    assert report.row("To GO") == ["2", "3:30", "5:00"]
    assert report.row("To en route") == ["2", "4:00", "5:30"]
    assert report.row("Waiting for an officer to call") == ["officer-wait", "1", "4.3", "4:20"]
    # 0:40, 1:30, and 8:00 of the unanswered call's 40 minutes.
    assert report.row("Below the minimum crew")[:3] == ["short-crew", "3", "10.2"]
    assert report.row("16:00") == [".", "1", ".", ".", ".", ".", ".", "1"]


def test_answering_is_kept_apart_from_riding(station, turnout):
    station.say("Hughes", "on duty")
    act(station, NO_OFFICER)
    station.say("Hughes", "off duty")
    act(station, QUICK_MEDICAL)
    report = turnout("report")
    assert report.row("Evans") == ["2", "100%", "2", "100%", "0", "0"]
    assert report.row("Jones") == ["1", "50%", "0", "0%", "0", "0"]
    assert report.row("Hughes") == ["0", "0%", "1", "50%", "0", "0"]
    assert report.row("Garcia") == ["1", "50%", "0", "0%", "0", "1"]


def test_a_call_that_was_called_off_is_neither_a_miss_nor_without_crew(station, turnout):
    act(station, "0:00 dispatch: Car fire at 9 Quince Rd\n1:00 Adams: standdown")
    report = turnout("report").out
    assert "1 call: 0 had no crew, 1 ended before a GO." in report
    assert "no call to judge" in report


def test_the_csv_has_each_units_times_and_staffing(station, turnout):
    three_calls(station)
    went, cancelled, *others = rows(turnout("report", "--csv").out)
    stages = ("dispatched", "go", "enroute", "onscene", "cleared")
    times = ("00:00", "05:00", "05:30", "09:00", "30:00")
    assert [went[f"{each}_at"] for each in stages] == [f"2026-03-10T14:{t}-04:00" for t in times]
    staffing = [went[key] for key in ("unit", "staffing", "officers", "emts", "crew", "met_goal")]
    assert staffing == ["E71", "2", "0", "1", "Evans; Irwin", "yes"]
    assert (cancelled["unit"], cancelled["go_at"], cancelled["staffing"]) == ("E72", "", "0")
    assert [row["outcome"] for row in others] == ["went", "no-crew", "no-crew"]


def test_a_career_unit_is_staffed_by_its_head_count(turnout, monkeypatch):
    monkeypatch.setenv("TURNOUT_PROCEDURE", "phoenix")
    with closing(Database("sqlite:///turnout.db")) as database:
        station = Station("phoenix", database=database)
        station.dispatch("Car fire at 9 Quince Rd")
    first = rows(turnout("report", "--csv").out)[0]
    assert int(first["staffing"]) == station.procedure.units[first["unit"]].crew > 0


def test_days_are_local_and_both_ends_are_included(station, turnout):
    station.wait(hours=9, minutes=59)
    act(station, UNANSWERED)
    act(station, UNANSWERED)

    def calls(*period):
        return {row["call"] for row in rows(turnout("report", "--csv", *period).out)}

    assert calls("--to", "2026-03-10") == {"1"}
    assert calls("--from", "3/11/2026", "--to", "9999-12-31") == {"2"}
    assert "No calls." in turnout("report", "--from", "2026-03-12").out


def test_the_goal_is_the_departments_own(station, turnout, edited, monkeypatch):
    three_calls(station)
    goal = {'stage = "enroute"': 'stage = "onscene"\nalarms = ["still"]'}
    monkeypatch.setenv("TURNOUT_PROCEDURE", edited("ours.toml", goal))
    report = turnout("report").out
    assert "2 trained members on scene within 8:00 (still): met on 0 of 1 call" in report
    assert "On 1 that missed it, a unit went and never reported on scene." in report


def test_the_figures_outlive_the_pages_words(station, turnout):
    three_calls(station)
    asked = (("report",), ("report", "--csv"), ("replay", "--json"))
    before = [turnout(*each).out for each in asked]
    with station.desk.database.writing() as session:
        while purge(session, station.now):
            pass
    assert [turnout(*each).out for each in asked] == before


def test_a_name_stays_text_in_every_form(station, turnout, tmp_path):
    name = "=É<img src=x>[red]"
    with station.desk.turn(station.now) as turn:
        evans = turn.situation.members[station.ids["Evans"]]
        turn.situation.members[evans.id] = replace(evans, name=name)
    three_calls(station)
    assert name in turnout("report").out
    turnout("report", "units.csv")
    assert (tmp_path / "units.csv").read_bytes().startswith(b"\xef\xbb\xbf")
    assert rows((tmp_path / "units.csv").read_text("utf-8-sig"))[0]["crew"].startswith("'=É")
    turnout("report", "--html", "march.html")
    page = (tmp_path / "march.html").read_text("ascii")
    assert "=&#201;&lt;img" in page and page.count("<svg") == 4
    assert not re.search(r"<(img|script|link)|https?:", page)


def test_the_wrong_folder_is_noticed_and_left_empty(turnout, tmp_path):
    report = turnout("report")
    assert "no database at turnout.db" in report.err and "No calls." in report.out
    assert not list(tmp_path.iterdir())


@pytest.mark.parametrize(
    ("arguments", "problem"),
    [
        (("report", "--from", "March"), "--from: 'March' is not a date"),
        (("report", "--to", "2026-03-10 14:00"), "give a whole day"),
        (("report", "--from", "2026-03-11", "--to", "2026-03-10"), "swap them"),
        (("report", "--csv", "--html"), "not both"),
        (("report", "2026-03-10"), "use --from and --to"),
        (("report", "nowhere/march.csv"), "cannot be written"),
        (("report", "--csv", "turnout.db"), "this is a database"),
    ],
)
def test_a_mistake_is_explained(station, turnout, arguments, problem):
    result = turnout(*arguments)
    assert (result.code, result.out) == (2, "") and problem in result.err


@pytest.mark.parametrize(("count", "median", "p90"), [(1, 1, 1), (10, 5.5, 9), (11, 6, 10)])
def test_the_90th_percentile_is_a_time_that_a_call_took(count, median, p90):
    found = spread([None, *(timedelta(seconds=n) for n in range(count, 0, -1))])
    assert (found.median.total_seconds(), found.p90.total_seconds()) == (median, p90)
