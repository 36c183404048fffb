"""Starting again after being down."""

import asyncio

import pytest
from sqlalchemy.exc import OperationalError

from bot import app
from bot.message import Message
from core.errors import BadInput
from tests.serving.running import AUTHORIZED, between_standins
from tests.standins.provider import Faults, eventually


def first_out(live):
    return live.look(lambda turn: turn.situation.calls[1].first_out.decision)


async def test_both_backlogs_count_by_their_own_time_before_an_overdue_deadline(live):
    live.skip(minutes=-8)
    await live.start()
    await live.dispatch()
    await live.quiet()
    await live.stop()
    live.skip(minutes=8)
    live.phone("Flores").say("here", ago=450, webhook=False)
    live.chat("Evans").say("here", ago=440)
    live.phone("Davis").say("here", ago=200, webhook=False)
    live.chat("Irwin").say("here", ago=100)

    await live.start()
    go = await live.phone("Flores").wait_for("GO E71")
    assert go.text.startswith("(3 min ago) ")
    assert "Davis" in go.text
    assert first_out(live).reason == "ready"


async def test_a_deadline_missed_while_down_fires_once(live):
    await live.start()
    await live.dispatch()
    for name in ("Flores", "Jones"):
        await live.phone(name).say("here")
    await live.stop()
    live.skip(minutes=5)
    for _ in range(2):
        await live.start()
        await live.quiet()
        await live.stop()
    assert len(live.phone("Flores").matching("GO E71")) == 1


async def test_a_deadline_fires_by_itself(live):
    await live.start()
    await live.dispatch()
    for name in ("Flores", "Jones"):
        await live.phone(name).say("here")
    live.skip(minutes=4, seconds=59)
    await live.phone("Flores").wait_for("GO E71")
    assert first_out(live).reason == "without-officer"


async def test_yesterdays_words_do_not_act_on_todays_call(live):
    await live.start()
    await live.dispatch()
    live.chat("Adams").say("go E71", ago=20 * 3600)
    live.chat("Evans").say("omw", ago=20 * 3600)
    await live.quiet()
    assert first_out(live).verdict == "hold"
    assert not live.look(lambda turn: turn.situation.replies)


async def test_a_press_in_the_backlog_keeps_its_place_before_a_later_message(live):
    await live.start()
    await live.dispatch()
    page = await live.chat("Evans").wait_for("#1")
    await live.stop()
    live.chat("Evans").press("here", page)
    live.chat("Evans").say("no")
    await live.start()
    await live.quiet()
    assert not live.look(lambda turn: turn.situation.replies)


async def test_a_backlog_of_many_batches_is_all_taken(live):
    for stranger in range(1, 131):
        live.telegram.user(stranger).block()
    await live.start()
    assert len(live.query("SELECT 1 FROM inbox")) == 130


async def test_a_provider_that_hangs_does_not_keep_the_server_from_paging(live):
    live.telegram.faults = Faults(timeout=1)
    await live.start()
    live.telegram.faults = Faults()
    await live.dispatch()
    await live.phone("Flores").wait_for("#1", timeout=2)


async def test_what_a_command_says_a_running_server_sends(live):
    await live.start()
    desk = app.open_desk(live.settings)
    with desk.turn(live.now()) as turn:
        turn.send(live.members["Flores"], Message("from the command line"))
    desk.database.close()
    await live.phone("Flores").wait_for("from the command line")


async def test_nothing_is_acknowledged_while_the_database_is_away(live, monkeypatch):
    def away():
        raise OperationalError("BEGIN", None, Exception("disk I/O error"))

    await live.start()
    with monkeypatch.context() as patch:
        patch.setattr(live.desk.database, "writing", away)
        live.chat("Adams").say("page car fire at 22 Birch St")
        assert (await live.post("/dispatch", data="fire", headers=AUTHORIZED)).status == 503
        assert await live.phone("Flores").say("here") == 503
        await asyncio.sleep(0.2)
        assert live.telegram.unconfirmed
    await live.phone("Flores").wait_for("22 Birch St")


async def test_a_second_server_on_sqlite_is_refused(live):
    await live.start()
    with pytest.raises(BadInput, match="already running"):
        app.open_server(live.settings)


async def test_a_leader_that_loses_its_connection_leads_again(postgres_url, monkeypatch):
    async with between_standins(postgres_url, monkeypatch) as live:
        await live.start()
        holder = (
            "SELECT pid FROM pg_locks JOIN pg_database ON oid = database"
            " WHERE datname = current_database() AND objid = x'7475726F'::int"
        )
        (before,) = live.query(holder)
        live.query(f"SELECT pg_terminate_backend({before.pid})")
        await eventually(lambda: live.query(holder) not in ([], [before]))
        live.chat("Evans").started = False
        await live.dispatch()
        await live.phone("Evans").wait_for("Coming")
        await live.phone("Evans").say("here")
        live.chat("Clark").say("here")
        await live.phone("Evans").wait_for("GO E71")
        await live.quiet()
        assert len(live.phone("Evans").matching("Coming")) == 1
