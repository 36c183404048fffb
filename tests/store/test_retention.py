from datetime import UTC, datetime, timedelta

from sqlmodel import SQLModel

from bot import app
from bot.channels.terminal import collect
from bot.incoming import TERMINAL, Incoming
from core.pages.page import Page
from core.procedure.loading import load_procedure
from core.roster.member import Member
from core.store import log, retention
from core.store.database import Database

START = datetime(2026, 3, 10, 14, tzinfo=UTC)


def everything(desk):
    with desk.database.reading() as session:
        tables = SQLModel.metadata.sorted_tables
        return str([session.connection().execute(table.select()).all() for table in tables])


def run_call(desk, at, street):
    page = Page(f"overdose, patient Quimby, 410 {street} Ct")
    desk.take(Incoming(f"page {at}", "http", "dispatch", page.text, at, page), at)
    for words in ("update patient Quimby is awake", "go E72 Quimby is worse", "close"):
        desk.take(Incoming(f"{len(words)} {at}", TERMINAL, "1", words, at), at)
    collect(desk, at)


def test_old_words_are_forgotten_everywhere_and_the_statistics_stay(database_url, monkeypatch):
    monkeypatch.setattr(retention, "BATCH", 2)
    desk = app.practice_desk(load_procedure("south-lyon"), Database(database_url))
    with desk.turn(START) as turn:
        turn.situation.members[1] = Member(1, "Adams", "chief")
    for hour in range(5):
        run_call(desk, START + timedelta(hours=hour), "Alder")
    with desk.database.reading() as session:
        kinds = [entry.kind for entry in log.entries(session)]
        nature = log.find_call(session, 1).nature

    def purge(before):
        while True:
            with desk.database.writing() as session:
                if not retention.purge(session, before):
                    return

    purge(START - timedelta(seconds=1))
    assert "Quimby" in everything(desk)
    purge(START + timedelta(days=1))
    assert "Quimby" not in everything(desk)
    assert "Alder" not in everything(desk)
    with desk.database.reading() as session:
        assert [entry.kind for entry in log.entries(session)] == kinds
        assert log.find_call(session, 1).nature == nature

    run_call(desk, START + timedelta(days=2), "Birch")
    purge(START + timedelta(days=1))
    assert "Birch" in everything(desk)
    desk.database.close()
