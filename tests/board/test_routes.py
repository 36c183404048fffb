"""The board over HTTP: who gets in, what a touch can do, and the stream."""

import asyncio
from datetime import timedelta

import httpx
import pytest

from bot.board.drawing import SITE
from core.roster.member import Member
from core.store.database import Database
from tests.board.screens import DUMPSTER_FIRE, TOKEN, board_of, next_event
from tests.station import Station

OWN_PAGE = {"X-Turnout": "touch"}


@pytest.fixture
async def board(station):
    async with board_of(station) as board:
        yield board


@pytest.fixture
async def stranger(board):
    async with httpx.AsyncClient(base_url=board.url.removesuffix("board"), trust_env=False) as http:
        yield http


@pytest.fixture
async def wall(board, stranger):
    assert (await stranger.get(board.link)).status_code == 200
    return stranger


async def touch(wall, says, call=1, **what):
    body = {"says": says, "call": call, **what}
    answer = await wall.post("/board/touch", json=body, headers=OWN_PAGE)
    return answer.status_code, answer.json()["detail"]


def crew(station, unit):
    return station.record.decisions[1, unit]["crew"]


@pytest.mark.parametrize("path", ["", "?token=", "?token=wrong", "?token=é", "/events", "/names"])
async def test_without_the_token_nothing_is_shown(station, stranger, path):
    station.dispatch(DUMPSTER_FIRE)
    answer = await stranger.get(f"/board{path}")
    assert answer.status_code == 401
    assert "Alder" not in answer.text and "Lyon" not in answer.text and not answer.cookies


async def test_the_token_sets_a_cookie_that_does_not_hold_it(board, stranger):
    cookie = (await stranger.get(board.link)).headers["set-cookie"]
    assert "HttpOnly" in cookie and "SameSite=lax" in cookie and TOKEN not in cookie
    page = await stranger.get("/board")
    assert "No open call" in page.text
    assert "default-src 'none'" in page.headers["content-security-policy"]
    assert "unsafe" not in page.headers["content-security-policy"]


async def test_a_new_token_shuts_old_screens_out(station, wall):
    async with board_of(station, token="base64+token/with=signs") as renewed:
        assert (await wall.get(renewed.url)).status_code == 401
        assert (await wall.get(f"{renewed.url}?token=base64+token/with=signs")).status_code == 200


async def test_a_touch_needs_the_cookie_and_the_boards_own_page(station, board, stranger):
    station.dispatch(DUMPSTER_FIRE)
    body = {"says": "enroute", "unit": "E71", "call": 1}
    assert (await stranger.post("/board/touch", json=body, headers=OWN_PAGE)).status_code == 401
    await stranger.get(board.link)
    for headers in ({}, OWN_PAGE | {"Sec-Fetch-Site": "same-site"}):
        assert (await stranger.post("/board/touch", json=body, headers=headers)).status_code == 403
    assert station.decision("E71") == "hold short-crew"


async def test_names_make_a_crew_and_the_crew_is_told_on_its_phones(station, wall):
    station.dispatch(DUMPSTER_FIRE)
    evans, clark = station.ids["Evans"], station.ids["Clark"]
    assert await touch(wall, "here", member=evans) == (200, "Evans is at the station.")
    assert await touch(wall, "here", member=evans) == (409, "Evans is already counted.")
    assert await touch(wall, "here", member=clark) == (200, "Lt Clark is on E71.")
    assert "GO E71" in station.told("Evans") and "GO E71" in station.told("Clark")


async def test_a_tile_reports_en_route_and_seats_nobody_new(station, wall):
    station.dispatch(DUMPSTER_FIRE)
    station.say("Clark", "here")
    station.say("Evans", "here")
    assert await touch(wall, "enroute", unit="E71") == (200, "E71 is en route to #1.")
    assert (await touch(wall, "enroute", unit="E71"))[0] == 409
    assert crew(station, "E71") == ["Clark", "Evans"]
    assert "en route" in station.say("Adams", "status")


async def test_leaving_against_a_hold_takes_only_those_at_the_station(station, wall):
    station.dispatch(DUMPSTER_FIRE)
    station.say("Clark", "omw 4")
    station.say("Evans", "here")
    assert (await touch(wall, "enroute", unit="E71"))[0] == 200
    assert (station.decision("E71"), crew(station, "E71")) == ("go departed", ["Evans"])


@pytest.mark.parametrize(
    ("says", "what", "status"),
    [
        ("go", {"unit": "E71"}, 422),
        ("close", {"member": 1}, 422),
        ("enroute", {"unit": "E71", "member": 1}, 422),
        ("here", {"member": 1, "text": "go E71"}, 422),
        ("here", {"member": "1 go E71"}, 422),
        ("enroute", {"unit": "E71", "call": None}, 422),
        ("enroute", {"unit": "E71\ngo E72"}, 409),
        ("enroute", {"unit": "L71"}, 409),
        ("enroute", {"unit": "E71", "call": 2}, 409),
        ("here", {"member": 10**30}, 409),
        ("here", {"member": 1, "call": None}, 409),
    ],
)
async def test_nothing_else_gets_through(station, wall, says, what, status):
    station.dispatch(DUMPSTER_FIRE)
    before = list(station.record.facts)
    assert (await touch(wall, says, **what))[0] == status
    assert station.record.facts == before


async def test_a_touch_on_an_old_call_does_not_count_for_the_next(station, wall):
    station.dispatch(DUMPSTER_FIRE)
    station.say("Adams", "close")
    station.dispatch("Respond to a car fire at 9 Quince Rd")
    assert await touch(wall, "enroute", unit="E71") == (409, "#1 is not open.")
    assert await touch(wall, "here", member=station.ids["Evans"]) == (409, "#1 is not open.")


async def test_a_crew_back_from_an_older_call_can_answer_a_newer_one(station, wall):
    station.dispatch(DUMPSTER_FIRE)
    for name, words in (("Clark", "here"), ("Evans", "here"), ("Clark", "enroute")):
        station.say(name, words)
    assert "Evans" not in (await wall.get("/board/names")).text
    station.wait(minutes=20)
    station.dispatch("Respond to a car fire at 9 Quince Rd")
    assert (await touch(wall, "here", 2, member=station.ids["Evans"]))[0] == 200


async def test_a_callback_is_answered_with_no_call_open():
    station = Station("phoenix")
    station.say("Ortiz", "deploy 2")
    async with board_of(station, token=None) as board, httpx.AsyncClient(trust_env=False) as wall:
        wall.base_url = board.url.removesuffix("board")
        assert "Type 2 deployment" in (await wall.get("/board")).text
        assert (await touch(wall, "here", None, member=station.ids["Quinn"]))[0] == 409
        for name in ("Walsh", "Young"):
            assert (await touch(wall, "here", None, member=station.ids[name]))[0] == 200
        assert "Staffed by callback: BR2" in (await wall.get("/board")).text


async def test_a_member_who_said_no_looks_like_one_who_is_silent(station, wall):
    station.dispatch(DUMPSTER_FIRE)
    before = (await wall.get("/board")).text
    station.say("Evans", "no")
    assert (await wall.get("/board")).text == before


async def test_many_screens_share_one_drawing(station, board, monkeypatch):
    streams = [board.feed.events() for _ in range(50)]
    drawings, draw = [], SITE.draw
    monkeypatch.setattr(SITE, "draw", lambda *a, **k: drawings.append(a) or draw(*a, **k))

    async def until(words):
        async def read(stream):
            while words not in await anext(stream):
                pass

        await asyncio.wait_for(asyncio.gather(*map(read, streams)), 15)

    await until(b"No open call")
    station.dispatch(DUMPSTER_FIRE)
    await until(b"410 Alder Ct")
    assert len(drawings) == 2
    for stream in streams:
        await stream.aclose()


async def test_a_commit_by_another_process_is_shown(database_url):
    watching = Station(database=Database(database_url))
    committing = Station(roster=[Member(1, "Adams", "chief")], database=Database(database_url))
    async with (
        board_of(watching, token=None) as board,
        httpx.AsyncClient(trust_env=False) as wall,
        wall.stream("GET", f"{board.url}/events") as stream,
    ):
        lines = stream.aiter_lines()
        assert "No open call" in (await next_event(lines, "frame"))["html"]
        committing.dispatch(DUMPSTER_FIRE)
        assert "410 Alder Ct" in (await next_event(lines, "frame"))["html"]
    for station in (watching, committing):
        station.desk.database.close()


async def test_a_hold_that_nothing_is_deciding_is_not_shown_as_current(station, board, wall):
    station.dispatch(DUMPSTER_FIRE)
    assert 'class="stale"' not in (await wall.get("/board")).text
    station.rehearsal.now += timedelta(minutes=10)  # The clock runs on, and no deadline fires.
    assert 'class="stale"' in (await wall.get("/board")).text
    stream = board.feed.events()
    await anext(stream)
    beat = asyncio.ensure_future(anext(stream))
    await asyncio.sleep(0.5)
    assert not beat.done()
    station.wait(seconds=0)
    assert b"event: beat" in await asyncio.wait_for(beat, 15)
    await stream.aclose()
