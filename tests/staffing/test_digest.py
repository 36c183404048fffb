import io
from dataclasses import replace
from datetime import date, datetime, time, timedelta
from functools import partial

import pytest
from PIL import Image

from bot.channels.sms.segments import body, segments
from bot.channels.telegram.shaping import pieces
from bot.channels.terminal import ROUTES
from bot.delivery.routes import Route, Routes
from bot.desk import Desk
from bot.digest.composing import compose
from bot.digest.daily import daily_digest
from bot.incoming import TELEGRAM
from core.procedure.loading import example_roster, load_procedure
from core.roster.reading import read_roster
from tests.station import Station

ROSTER = read_roster(example_roster("south-lyon"), load_procedure("south-lyon"))


def digests(station, to="Adams"):
    station.rehearsal.deliver()
    return [
        f"{station.procedure.local(each.at):%m-%d %H:%M}"
        for each in station.printed
        if each.to == to and each.message.text.startswith("Staffing digest")
    ]


def down_until(station, local):
    station.rehearsal.now = datetime.fromisoformat(local).replace(tzinfo=station.procedure.timezone)
    station.rehearsal.restart()


def reopen(station, routes=ROUTES, at=time(7)):
    old, chores = station.desk, {"digest": partial(daily_digest, at=at)}
    station.rehearsal.desk = Desk(old.database, old.procedure, old.reader, routes, chores)
    station.desk.tick(station.now)


def busy_day(roster=ROSTER):
    members = [replace(m, license_expires=date(2026, 3, 25)) if m.id == 6 else m for m in roster]
    station = Station(roster=members)
    name = {member.id: member.name for member in members}
    station.dispatch("Respond to a dumpster fire at 410 Alder Ct")
    station.say(name[5], "here")
    station.say(name[9], "here")
    station.wait(minutes=6)
    station.say(name[1], "close")
    for street, who, words in (("Birch", 3, "go E72 child choking"), ("Cedar", 5, "enroute E72")):
        station.dispatch(f"Respond to a medical emergency at 12 {street} St")
        station.say(name[who], words)
        station.say(name[1], "close")
    station.say(name[1], "oos L71 pump test")
    station.say(name[5], "on duty tomorrow 7-12")
    station.say(name[7], "on duty tomorrow 7-12")
    for officer in (1, 2, 3, 4):
        station.say(name[officer], "away tomorrow 13-17")
    station.wait(hours=17)
    return station, station.messages(name[1])[-1]


def test_it_goes_to_officers_the_group_and_subscribers(station):
    station.say("Evans", "digest on")
    assert "pages still come" in station.say("Baker", "digest off")
    station.wait(days=1)
    told = {each.to for each in station.printed if "Staffing digest" in each.message.text}
    assert told == {"Adams", "Clark", "Davis", "Evans", "group"}


def test_on_demand_it_is_for_officers_and_does_not_replace_the_days(station):
    assert "only for officers" in station.say("Evans", "digest")
    assert station.say("Adams", "digest").split("\n") == [
        "Staffing digest, Tue Mar 10",
        "No gaps. EMS crew and first engine: volunteers only. No calls.",
    ]
    station.wait(days=1)
    assert digests(station) == ["03-10 14:00", "03-11 07:00"]


@pytest.mark.parametrize(
    ("start", "at", "sent"),
    [
        ("2026-03-06 12:00", time(7), ["03-07 07:00", "03-08 07:00", "03-09 07:00"]),
        ("2026-03-06 12:00", time(2, 30), ["03-07 02:30", "03-08 03:30", "03-09 02:30"]),
        ("2026-10-30 12:00", time(1, 30), ["10-31 01:30", "11-01 01:30", "11-02 01:30"]),
    ],
)
def test_once_a_day_across_clock_changes_and_restarts(start, at, sent):
    station = Station(start=start)
    for _ in range(72):
        reopen(station, at=at)
        station.wait(hours=1)
    assert digests(station) == sent


def test_a_new_database_sends_none_for_a_morning_before_it_existed():
    station = Station(start="2026-03-10 09:00")
    down_until(station, "2026-03-10 10:00")
    assert digests(station) == []
    early = Station(start="2026-03-10 06:00")
    early.wait(hours=2)
    assert digests(early) == ["03-10 07:00"]


def test_missed_days_are_one_digest_with_the_calls_not_yet_reported(station):
    station.dispatch("Respond to a dumpster fire at 410 Alder Ct")
    station.say("Adams", "close")
    down_until(station, "2026-03-13 09:30")
    down_until(station, "2026-03-13 09:45")
    assert digests(station) == ["03-13 09:30"]
    assert "Calls since Tue Mar 10: #1" in station.told("Adams")


def test_back_before_the_hour_it_waits_for_the_hour(station):
    down_until(station, "2026-03-12 03:00")
    station.wait(hours=12)
    assert digests(station) == ["03-12 07:00"]


def test_problems_come_first_and_no_address_is_given():
    _, message = busy_day()
    assert message.text.split("\n") == [
        "Staffing digest, Wed Mar 11: 1 gap in the next 24 hours",
        "GAP: 13:00-17:00 no first engine, short 1 officer",
        "To cover, reply: on duty 3/11 1300-1700",
        "EMS crew: on duty until 12:00, else volunteers. First engine: volunteers at other times.",
        "On duty: Evans, Garcia until 12:00",
        "Out of service: L71 since Tue Mar 10 (pump test)",
        "Calls since yesterday:",
        "- #1 trash fire, GO in 5:00, held by officer wait",
        "- #2 medical, GO in 0:00",
        "- #3 medical, GO in 0:00",
        "Overrides:",
        "- #2 Lt Clark ordered go E72 (child choking)",
        "- #3 E72 left against a hold (Evans)",
        "Licenses: Flores EMT expires Mar 25",
    ]
    assert message.buttons[0][0].says == "on duty 2026-03-11 13:00 to 2026-03-11 17:00"
    assert message.picture is None


@pytest.mark.parametrize("surname", ["", " Featherstonehaugh-Cholmondeley", " Иванова"])
def test_it_fits_three_segments_and_one_caption_and_keeps_the_gap(surname):
    station, message = busy_day([replace(m, name=m.name + surname) for m in ROSTER])
    assert segments(body(message)) <= 3
    assert "13:00-17:00 no first engine" in body(message)
    assert len(pieces(replace(message, picture=b"png"))) == 1
    assert "#3 E72 left" in station.say(f"Adams{surname}", "digest all")


def test_telegram_gets_a_picture_and_officers_learn_who_is_unreachable(station):
    reopen(station, Routes((Route(TELEGRAM, "Telegram", lambda member: member.telegram_id),)))
    sent = []
    station.desk.listeners.append(lambda turn: sent.extend(turn.letters))
    station.desk.tick(station.now + timedelta(hours=17))
    assert "Unreachable: Davis, not set up for Telegram" in sent[0].message.text
    assert Image.open(io.BytesIO(sent[0].message.picture)).format == "PNG"


def test_the_picture_marks_the_hours_of_a_gap():
    station, _ = busy_day()
    with station.desk.view(station.now) as turn:
        image = Image.open(io.BytesIO(compose(turn, with_picture=True).picture)).convert("RGB")
    engine_row = (image.getpixel((36 + 38 * column, 274)) for column in range(24))
    red = [7 + n for n, (r, g, _) in enumerate(engine_row) if r > 2 * g]
    assert red == [13, 14, 15, 16]


def test_the_command_prints_it(office):
    office.load("name,start,end\nEvans,2026-03-10 07:00,2026-03-10 19:00\n")
    printed = office.run("digest")
    assert printed.startswith("Staffing digest, Tue Mar 10\n")
    assert "On duty: Evans until 19:00" in printed
