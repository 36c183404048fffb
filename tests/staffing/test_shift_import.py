import io
from datetime import date, datetime, time

import pytest
from openpyxl import Workbook

from bot import clock
from bot.app import open_desk
from bot.settings import load_settings
from core.errors import BadInput
from core.roster.scheduling import Plans

NIGHT = "Evans 03-14 19:00 03-15 07:00"
HEAD = "name,date,start,end,unit\n"


def calendar(*events):
    body = "".join(f"BEGIN:VEVENT\n{event}\nEND:VEVENT\n" for event in events)
    return f"BEGIN:VCALENDAR\nVERSION:2.0\n{body}END:VCALENDAR\n".replace("\n", "\r\n")


def event(title, start="DTSTART:20260314T190000", end="DTEND:20260315T070000"):
    return "\n".join(filter(None, (f"SUMMARY:{title}", start, end)))


@pytest.mark.parametrize(
    "content",
    [
        "name,start,end\nEvans,2026-03-14 19:00,2026-03-15 07:00",
        "name,start,end\nEvans,2026-03-14T23:00:00Z,2026-03-15T07:00:00-04:00",
        "Member;Date;From;To\nevans;3/14/2026;7:00 PM;7 a.m.",
        "name,date,start,end\nEvans,Sat 3/14/26,1900,700",
        'name,start\nEvans,"March 14, 2026 7:00 PM"',
        "name,date,shift\nEvans,2026-03-14,19:00-07:00",
        "name,date,start,hours\nEvans,2026-03-14,19:00,12",
        "name,start date,start time,end date,end time\nEvans,3/14/2026,19:00,3/15/2026,7:00",
        "name,start,end\nEvans,46095.7916666667,0.2916666667",
        calendar(event("Evans")),
        calendar(event("Night shift: Evans", end="")),
        calendar(event("Evans", "DTSTART:20260314T230000Z", "DURATION:PT12H")),
        calendar(event("Evans", "DTSTART;TZID=America/Chicago:20260314T180000", "")),
        calendar(event("Evans", "DTSTART;TZID=Eastern Standard Time:20260314T190000", "")),
        calendar(event("Duty crew\nATTENDEE;CN=Evans:mailto:evans@example.org")),
    ],
)
def test_a_shift_reads_the_same_however_it_is_written(office, content):
    assert "1 shift in the file: 1 added" in office.load(content)
    assert office.shifts() == [NIGHT]


def test_a_workbook_with_real_dates_and_times(office):
    book, saved = Workbook(), io.BytesIO()
    book.active.append(["Name", "Date", "Start", "End", "Apparatus"])
    book.active.append(["Evans", date(2026, 3, 14), time(19), time(7), None])
    book.active.append(
        ["Lt Clark", None, datetime.combine(date(2026, 3, 15), time()), time(8), "e-71"]
    )
    book.save(saved)
    office.load(saved.getvalue(), name="shifts.xlsx")
    assert office.shifts() == ["Clark 03-15 00:00 03-15 08:00 E71", NIGHT]


def test_a_series_keeps_its_local_hours_with_its_exceptions(office):
    zone = ";TZID=America/Detroit:"
    series = event("Lt Clark\\, Evans (E71)", f"DTSTART{zone}20260301T070000", "DURATION:PT10H")
    office.load(
        calendar(
            f"UID:a\n{series}\nRRULE:FREQ=WEEKLY;COUNT=6\nEXDATE{zone}20260322T070000",
            f"UID:a\nRECURRENCE-ID{zone}20260329T070000\n"
            + event("Flores", f"DTSTART{zone}20260329T090000", ""),
            f"UID:a\nRECURRENCE-ID{zone}20260405T070000\nSTATUS:CANCELLED\n"
            + event("Evans", f"DTSTART{zone}20260405T070000", ""),
        )
    )
    assert office.shifts() == [
        "Clark 03-08 07:00 03-08 17:00 E71",
        "Clark 03-15 07:00 03-15 17:00 E71",
        "Evans 03-08 07:00 03-08 17:00 E71",
        "Evans 03-15 07:00 03-15 17:00 E71",
        "Flores 03-29 09:00 03-29 21:00",
    ]


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        ("Evens,3/15/2026,7:00,19:00,", "line 3: nobody on the roster is called 'Evens'"),
        ("Evans,3/15/2026,7:00,19:00,E99", "line 3: there is no unit 'E99'"),
        ("Evans,3/15/2026,8:00,5:00,", "line 3: end: '5:00' could be morning or afternoon"),
        ("Evans,3/15/2026,,19:00,", "line 3: start: it is empty"),
        ("Evans,,7:00,19:00,", "line 3: no date"),
        ("Evans,15/3/2026,7:00,19:00,", "line 3: date: '15/3/2026' is not a date"),
        ("Evans,3/15/2026,7:00,3/14/2026 9:00,", "line 3: the shift does not end after"),
        ("Evans,3/15/2026,7:00,4/15/2026 9:00,", "line 3: the shift lasts 746 hours"),
        ("Evans,3/15/2026,6:00,9:00,E71", "line 3: this shift overlaps that of line 2"),
        (calendar(event("Evans"), event("Clark vacation")), "line 8: in 'Clark vacation'"),
        (calendar(event("Evans", "DTSTART;TZID=Narnia:20260314T190000")), "unknown time zone"),
        (calendar(event("Evans", "DTSTART:soon")), "line 3: this event's DTSTART"),
        (calendar(event("Evans", end="DTEND:20260313T070000")), "ends before it starts"),
        (calendar(event("Evans\nRRULE:FREQ=SECONDLY")), "repeats too often"),
        (calendar(event("Evans\nRRULE:FREQ=OFTEN")), "RRULE"),
        (calendar(event("Evans"))[:-20], "cut short"),
    ],
)
def test_one_bad_entry_is_named_and_nothing_is_imported(office, content, cause):
    table = f"{HEAD}Evans,3/14/2026,19:00,07:00,\n{content}\n"
    with pytest.raises(BadInput, match=cause):
        office.load(content if content.startswith("BEGIN") else table)
    assert office.shifts() == []


def test_other_events_can_be_left_out_and_are_listed(office):
    printed = office.load(calendar(event("Evans"), event("Pancake breakfast")), "--skip-unknown")
    assert "Left out line 8: 'Pancake breakfast'" in printed
    assert office.shifts() == [NIGHT]


def test_a_column_that_is_not_read_is_named(office):
    assert "not read: Relieved." in office.load("name,start,Relieved\nEvans,3/14/2026 19:00,23:00")


def test_a_dry_run_saves_nothing_and_a_repeat_changes_nothing(office):
    table = f"{HEAD}Evans,3/14/2026,19:00,07:00,\nEvans,1/5/2026,19:00,07:00,\n"
    assert "Evans: Sat Mar 14 19:00 to Sun Mar 15 07:00" in office.load(table, "--dry-run")
    assert office.shifts() == []
    office.load(table)
    assert office.load(table) == "2 shifts in the file: 1 already over, no changes.\n"


def test_a_file_replaces_only_its_own_members_and_days(office):
    office.load(
        f"{HEAD}Evans,3/13/2026,19:00,7:00\nEvans,3/14/2026,7:00,12:00\nClark,3/14/2026,7:00,9:00"
    )
    revised = f"{HEAD}Evans,3/14/2026,19:00,07:00"
    assert "kept: Clark (1), Evans (1)" in office.load(revised)
    kept = ["Clark 03-14 07:00 03-14 09:00", "Evans 03-13 19:00 03-14 07:00"]
    assert office.shifts() == [*kept, NIGHT]
    office.load(revised, "--replace")
    assert office.shifts() == [NIGHT]


def test_importing_again_does_not_put_back_one_who_went_off_duty(office):
    table = f"{HEAD}Evans,3/10/2026,07:00,19:00"
    office.load(table)
    desk = open_desk(load_settings())
    with desk.turn(clock.now()) as turn:
        evans = next(each for each in turn.situation.roster if each.name == "Evans")
        Plans(turn, evans, evans, turn.now).end_shift()
    desk.database.close()
    assert "away/off Evans" in office.load(table)
    assert office.shifts() == ["Evans 03-10 07:00 03-10 14:00"]
