from datetime import timedelta
from html.parser import HTMLParser

import pytest

from bot.after_action import render
from bot.wording.incident_log import describe
from core.command import events
from core.store import log
from core.store.retention import purge
from core.store.snapshot import load_members
from tests.command.scene import dispatched, on_scene, stored_call

STORY = [
    ("Reyes", "sizeup <script>alert(1)</script>"),
    ("Quinn", "strategy offensive"),
    ("Reyes", "mode fast-attack"),
    ("Reyes", "transfer Patel"),
    ("Patel", "accept"),
    ("Patel", "role operations Ortiz"),
    ("Patel", "assign E1 E2 <b>roof"),
    ("Patel", "assign L1 treatment"),
    ("Patel", "branch Medical treatment channel 9"),
    ("Patel", "benchmark all-clear"),
    ("Vega", "onscene"),
    ("Patel", "triage 9 9 9"),
    ("Patel", "undo"),
    ("Patel", "triage 1 3 6"),
    ("Patel", "upgrade second-alarm-medical"),
    ("Patel", "staging the lot"),
    ("Patel", "helicopter"),
    ("Quinn", "hospital Mercy 1 1 1"),
    ("Patel", "load R1"),
    ("Patel", "retriage minor delayed"),
    ("Vega", "transport R1 immediate Mercy"),
    ("Patel", "par"),
    ("Shaw", "par 3"),
    ("Shaw", "par 4"),
    ("Reyes", "par 4"),
    ("Patel", "par 2"),
    ("Quinn", "par L1 4"),
    ("Quinn", "oos L10"),
    ("Patel", "upgrade third-alarm-medical"),
    ("Patel", "terminate"),
    ("Quinn", "close"),
]


class Page(HTMLParser):
    def __init__(self, html):
        super().__init__()
        self.tags, self.texts = set(), []
        self.feed(html)

    def handle_starttag(self, tag, attrs):
        self.tags.add(tag)

    def handle_data(self, data):
        self.texts += [data.strip()] if data.strip() else []

    def after(self, text, count):
        start = self.texts.index(text) + 1
        return self.texts[start : start + count]


def history(station):
    with station.desk.database.reading() as session:
        members, entries = load_members(session), list(log.entries(session))
    told = ((each.at, describe(each, lambda n: members[n].name)) for each in entries)
    return members, entries, [(at, text) for at, text in told if text]


def page_of(station):
    return Page(render(station.procedure, stored_call(station), *history(station)))


def play_story():
    station = on_scene("FIRST ALARM MEDICAL")
    for name, text in STORY:
        station.wait(seconds=25)
        station.say(name, text)
    return station


@pytest.fixture(scope="module")
def finished():
    return play_story()


def test_every_kind_of_entry_has_its_sentence(finished):
    _, entries, _ = history(finished)
    kinds = {getattr(each, "kind", "") for each in vars(events).values()} - {""}
    assert {each.kind for each in entries if describe(each, str)} == kinds


def test_the_log_shows_the_aide_and_command_and_keeps_what_was_undone(finished):
    lines = [text for _, text in history(finished)[2]]
    assert "Strategy: offensive (entered by Quinn for Reyes)" in lines
    assert "Triage report: 9 immediate, 9 delayed, 9 minor (Patel)" in lines
    assert "Undone, an entry of Patel: triage 9 9 9 (Patel)" in lines


def test_the_chart_outlasts_the_call(finished):
    assert page_of(finished).after("Organization", 11) == [
        *("Sample Command", "Chief Patel", "Operations Section", "Chief Ortiz"),
        *("Medical Branch", "channel 9", "Treatment Sector", "L1"),
        *("<b>roof Sector", "E1 E2", "Command"),
    ]


def test_patients_and_roll_calls_are_accounted_for(finished):
    page = page_of(finished)
    assert page.after("To Mercy", 4) == ["1", "0", "0", "1"]
    assert page.after("Not transported", 4) == ["0", "4", "5", "9"]
    assert page.after("Late or miscounted", 3) == ["14:11:10", "14:13:15", "E2, E1, L1, BC1"]


def test_peoples_words_stay_text(finished):
    page = page_of(finished)
    assert "<script>alert(1)</script>" in page.texts
    assert not page.tags & {"script", "link", "img"}


def test_the_record_still_reads_once_the_names_are_erased():
    station = play_story()
    with station.desk.database.writing() as session:
        while purge(session, station.now + timedelta(days=1)):
            pass
    page = page_of(station)
    assert "R1 transports 1 immediate to a hospital (Vega)" in page.texts
    assert "L1 to Sector (name erased) (Patel)" in page.texts
    assert page.after("Not transported", 4) == ["0", "4", "5", "9"]
    assert not [text for text in page.texts if "Mercy" in text or "roof" in text]


def test_a_call_that_had_no_command():
    assert "Command was not established." in page_of(dispatched("CHEST PAIN")).texts
