"""The board and the web demo under the real commands."""

import asyncio
import re
import signal

import httpx
import pytest

from bot.practice.web.serving import serve_web_demo
from bot.serving.web import bind
from core.errors import BadInput
from tests.board.screens import TOKEN, next_event
from tests.system.station import CLARK, EVANS, station_in


@pytest.fixture
async def station(tmp_path):
    async with station_in(tmp_path) as station:
        yield station


async def test_serve_has_a_board_and_no_demo_and_stops_with_screens_open(station):
    serve = await station.open(board_token=TOKEN)
    async with httpx.AsyncClient(base_url=serve.url, trust_env=False, timeout=30) as wall:
        await wall.get("/board", params={"token": TOKEN})
        for path in ("/", "/demo/threads?member=1", "/demo/static/demo.js"):
            assert (await wall.get(path)).status_code == 404
        async with wall.stream("GET", "/board/events") as stream:
            lines = stream.aiter_lines()
            await next_event(lines, "beat")
            await serve.dispatch()
            html = (await next_event(lines, "frame"))["html"]
            for person in (CLARK, EVANS):
                member = int(re.search(rf'data-member="(\d+)" data-ask="{person.name}', html)[1])
                touch = {"says": "here", "member": member, "call": 1}
                await wall.post("/board/touch", json=touch, headers={"X-Turnout": "touch"})
            await station.told([CLARK, EVANS], "GO E71")
            assert await serve.kill(signal.SIGTERM) == 0
            async for _ in lines:  # A stream that was cut off, rather than ended, would raise.
                pass
    assert "ERROR" not in serve.log and TOKEN not in serve.log


async def test_without_a_token_there_is_no_board(station):
    serve = await station.open()
    assert (await serve.get("/board?token=")).code == 404


def test_the_web_demo_names_a_port_that_is_taken():
    with bind("127.0.0.1", 0) as taken, pytest.raises(BadInput, match="another with --port"):
        serve_web_demo("south-lyon", taken.getsockname()[1])


async def test_the_web_demo_says_where_it_is_and_leaves_nothing(station):
    demo = await station.spawn("demo", "--web", "--port", "0", output=asyncio.subprocess.PIPE)
    said = await asyncio.wait_for(demo.stdout.readline(), 60)
    url = re.search(r"http://127\.0\.0\.1:\d+/", said.decode())[0]
    async with (
        httpx.AsyncClient(trust_env=False, timeout=30) as http,
        http.stream("GET", f"{url}board/events") as stream,
    ):
        assert "No open call" in (await next_event(stream.aiter_lines(), "frame"))["html"]
        demo.send_signal(signal.SIGINT)
        output, _ = await asyncio.wait_for(demo.communicate(), 30)
    assert demo.returncode == 0 and b"Traceback" not in output
    assert not list(station.folder.iterdir())
