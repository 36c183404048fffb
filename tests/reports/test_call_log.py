from datetime import date, datetime, time
from zoneinfo import ZoneInfo

import pytest
from openpyxl import Workbook

from core.errors import BadInput
from core.reports.replay.call_log import read_call_log
from core.reports.replay.times import DateOrder

ZONE = ZoneInfo("America/Detroit")
HEADER = "dispatched_at,cleared_at,nature\n"


@pytest.fixture
def read(tmp_path):
    def read(text, order=None):
        (tmp_path / "calls.csv").write_text(text, "utf-8")
        return read_call_log(tmp_path / "calls.csv", ZONE, order)

    return read


def local(moment):
    return f"{moment.astimezone(ZONE):%Y-%m-%d %H:%M}"


@pytest.mark.parametrize(
    "written",
    [
        "2026-03-20T14:05:00-04:00",
        "2026-03-20T18:05:00.000Z",
        "2026-03-20 13:05:00 -0500",
        "2026-03-20 13:05 CDT",
        "2026-03-20 14:05",
        "2026/3/20 14:05:00",
        "3/20/2026 2:05 PM",
        "3/20/26 2:05:00p.m.",
        "03/20/2026 1405",
        "20/03/2026 14:05",
        "20.03.2026 14:05",
        "20-Mar-26 14:05",
        "Friday, March 20, 2026 at 2:05 PM",
        "46101.586805556",
        "1774029900",
    ],
)
def test_a_time_however_it_is_written(read, written):
    (call,) = read(f'{HEADER}"{written}",,FIRE').calls
    assert local(call.dispatched_at) == "2026-03-20 14:05"


def test_a_date_in_its_own_column_and_a_clear_time_after_midnight(read):
    log = read("Date;Time;Cleared;Call Type;Unit\n3/20/2026;23:50;0:20;FIRE;E1")
    (call,) = log.calls
    assert local(call.dispatched_at) == "2026-03-20 23:50"
    assert local(call.cleared_at) == "2026-03-21 00:20"
    assert log.notes == ["Columns not read: Unit."]


def test_day_or_month_first_is_never_guessed(read):
    unsure = f"{HEADER}1/2/2026 14:05,,FIRE\n"
    with pytest.raises(BadInput, match=r"line 2: .*'1/2/2026 14:05'.*--dates mdy"):
        read(unsure)
    assert read(unsure, DateOrder.MONTH_FIRST).calls[0].dispatched_at.month == 1
    assert read(unsure + "13/2/2026 9:00,,FIRE").calls[0].dispatched_at.month == 2
    with pytest.raises(BadInput, match=r"line 4: .*with the day first"):
        read(unsure + "13/2/2026 9:00,,FIRE\n2/14/2026 9:00,,FIRE")


def test_a_call_across_the_clock_change_keeps_its_length_and_is_pointed_out(read):
    log = read(f"{HEADER}2026-11-01 01:50,2026-11-01 01:10,FIRE")
    assert (log.calls[0].cleared_at - log.calls[0].dispatched_at).total_seconds() == 20 * 60
    assert "clock change" in log.notes[0] and "line 2" in log.notes[0]


def test_a_workbook_with_a_call_at_midnight(tmp_path):
    book = Workbook()
    book.active.append(["Dispatched", "Cleared", "Nature"])
    book.active.append([datetime.combine(date(2026, 3, 21), time(9)), time(9, 30), "FIRE"])
    book.active.append([datetime.combine(date(2026, 3, 20), time()), None, "FALL"])
    book.save(tmp_path / "calls.xlsx")
    calls = read_call_log(tmp_path / "calls.xlsx", ZONE).calls
    assert [local(call.dispatched_at) for call in calls] == ["2026-03-20 00:00", "2026-03-21 09:00"]


@pytest.mark.parametrize(
    ("row", "problem"),
    [
        ("yesterday,,FIRE", "'yesterday' is not a date and time"),
        (",,FIRE", "dispatched_at: it is empty"),
        ("2026-03-21,,FIRE", "has no time of day"),
        ("14:05,,FIRE", "has no date"),
        ("2026-02-30 10:00,,FIRE", "is not a date"),
        ("2026-03-21 25:00,,FIRE", "no time of day that can be read"),
        ("2026-03-21 10:00 XYZ,,FIRE", "no time of day that can be read"),
        ("9999-12-31 23:59,,FIRE", "the year 9999"),
        ("########,,FIRE", "is not a date"),
        ("2026-03-21 10:00,########,FIRE", "cleared_at: '########' is not a date"),
        ("2026-03-21 10:00,2026-03-21 09:00,FIRE", "before the dispatch"),
        ("2026-03-21 10:00,2062-03-21 11:00,FIRE", "more than a month after"),
    ],
)
def test_a_bad_row_is_named_with_the_others(read, row, problem):
    with pytest.raises(BadInput) as refused:
        read(f"{HEADER}2026-03-20 10:00,,FIRE\n{row}\n2026-03-22 10:00,,FIRE\nsoon,,FIRE")
    assert refused.value.line == 3
    assert problem in str(refused.value) and "Also bad: line 5" in str(refused.value)


@pytest.mark.parametrize(
    ("text", "problem"),
    [(HEADER, "no calls"), ("when,nature\nx,FIRE", "no 'dispatched_at' column.*when")],
)
def test_a_file_that_is_no_call_log(read, text, problem):
    with pytest.raises(BadInput, match=problem):
        read(text)
