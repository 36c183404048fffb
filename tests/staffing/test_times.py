from datetime import UTC, datetime, timedelta
from zoneinfo import ZoneInfo

import pytest
from hypothesis import given
from hypothesis import strategies as st

from bot.digest import times
from core.roster.times.phrases import read_when

ZONE = ZoneInfo("America/Detroit")
TUESDAY = "2026-03-10 14:00"


def moment(local, fold=0):
    return datetime.fromisoformat(local).replace(tzinfo=ZONE, fold=fold).astimezone(UTC)


def read(text, now=TUESDAY):
    when = read_when(text, moment(now), ZONE)
    if when.weekly:
        return times.weekly(when.weekly)
    ends = ((span.start.astimezone(ZONE), span.end.astimezone(ZONE)) for span in when.times)
    return ", ".join(f"{a:%d %H:%M} > {b:%d %H:%M}" for a, b in ends).removeprefix("10 14:00 ")


MEANINGS = {
    "> 10 17:00": "3h|for 3 hours|3 hrs|three hours|180 min|next 3 hours|until 5|until 1700|9-5"
    "|until 1700 hrs|until 17h|til 5 P.M.|until 17.00|today until 5|until 5pm today|3h dentist",
    "> 10 15:30": "1h30|1h 30m|90m|1.5 hrs|an hour and a half|until 3:30",
    "> 11 00:00": "today|all day|for the day|rest of the day|until midnight|until 24:00|tue",
    "> 11 08:00": "until 08:00|until 8am|until 8 tomorrow morning|until tomorrow 8:00",
    "> 13 18:00": "until fri 6pm|until 6pm Friday|till Fri. at 18:00|until 3/13 1800"
    "|until March 13th at 6 pm|until 13 march 6pm|until 2026-03-13T18:00|until friday evening",
    "> 16 00:00": "until monday|through sun|until next week|this week|on vacation until the 16th",
    "> 17 13:00": "until tue 1pm",
    "> 17 14:00": "a week|7 days|1w",
    "10 18:00 > 10 21:00": "6-9|6-9pm|18–21|between 6 and 9|from 6pm to 9|3h starting 6pm",
    "10 22:00 > 11 06:00": "22-6|10pm-6|2200-0600",
    "11 00:00 > 12 00:00": "tomorrow|wed|all day tomorrow|3/11|Wed Mar 11",
    "13 18:00 > 15 20:00": "fri 6pm - sun 8pm|2026-03-13 18:00 to 2026-03-15 20:00",
    "14 00:00 > 16 00:00": "this weekend|sat-sun|sat and sun|mar 14-15|14-15 march|3/14-3/15",
    "14 00:00 > 29 00:00": "mar 14-28|3/14-28|from 3/14 until 3/29",
    "14 08:00 > 14 17:00, 15 08:00 > 15 17:00": "3/14-3/15 8-17|this weekend 8am-5pm",
    "every Mon-Fri 08:00-17:00": "mon-fri 8-17|M-F 8-5|weekdays 8am to 5pm|8-17 mon-fri"
    "|Monday through Friday 0800-1700|every weekday from 8:00 until 17:00",
    "every Mon, Wed 18:00-21:00": "mon/wed 6-9pm|mondays and wednesdays 18-21",
    "every Tue 18:00-06:00": "tuesday nights|every tue 18-6",
    "every Sat, Sun all day": "weekends|every weekend",
    "every day 22:00-06:00": "daily 22-6|every day 10pm-6am",
}


@pytest.mark.parametrize(
    ("text", "meant"),
    [(text, meant) for meant, all_ in MEANINGS.items() for text in all_.split("|")],
)
def test_phrases_are_read_as_meant(text, meant):
    assert read(text) == meant


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("until fri 6", "6am or 6pm"),
        ("until 3/9", "already over"),
        ("until 1pm today", "already over"),
        ("thu mar 13", "is a Friday"),
        ("until 25:00", "not a time of day"),
        ("until 2/30", "no date 2/30"),
        ("9999 weeks", "more than a year"),
        ("3/16-3/14", "ends before"),
        ("5", "needs an end"),
        ("mon-fri 8-17 except wed", '"except"'),
        ("every other week", '"other"'),
        ("every 3h", "could not tell"),
    ],
)
def test_an_unclear_phrase_names_its_cause(text, cause):
    with pytest.raises(ValueError, match=cause):
        read(text)


def test_hours_are_elapsed_time_and_days_follow_the_clock_across_a_change():
    assert read("12h", "2026-03-07 22:00") == "07 22:00 > 08 11:00"
    assert read("1 day", "2026-03-07 22:00") == "07 22:00 > 08 22:00"
    assert read("until 2:30am", "2026-03-07 22:00") == "07 22:00 > 08 03:30"


def test_a_time_in_the_repeated_hour_is_the_next_one_to_come():
    now = moment("2026-11-01 01:10", fold=1)
    assert read_when("until 1:30am", now, ZONE).times[0].length == timedelta(minutes=20)


PIECES = (
    "until to - from through every this next now week weekend mon fri tomorrow tonight morning "
    "0 5 12 17 24 8:30 6pm noon midnight 3h 2d 999w 3/14 2/29 31st 0th mar 2026-11-01 9999-12-31"
)


@given(st.lists(st.sampled_from(PIECES.split()), max_size=6).map(" ".join) | st.text(max_size=20))
def test_any_phrase_is_a_time_ahead_or_is_refused(text):
    now = moment(TUESDAY)
    try:
        when = read_when(text, now, ZONE)
    except ValueError:
        return
    assert bool(when.times) != bool(when.weekly)
    assert all(now <= span.start < span.end for span in when.times)
