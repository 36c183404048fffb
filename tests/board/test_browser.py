"""The board in Chromium, on a wall and on a phone."""

import re
import time
from types import SimpleNamespace

import pytest
from playwright.async_api import expect

from core.roster.member import Member
from tests.board.screens import DUMPSTER_FIRE, PHONE, WALL, board_of, phoenix_night
from tests.station import Station

pytestmark = pytest.mark.asyncio(loop_scope="module")
expect.set_options(timeout=15_000)

MARKUP = "<img src=x onerror=alert(1)><script>alert(2)</script>"
COUNT_TONES = """
    window.tones = 0;
    const start = OscillatorNode.prototype.start;
    OscillatorNode.prototype.start = function (at) { window.tones += 1; start.call(this, at); };
"""
NOTE_STALE = """() => new MutationObserver(() => {
    if (document.body.className === "stale") document.documentElement.dataset.wasStale = "";
}).observe(document.body, { attributes: true })"""
SPILLS = "e => e.scrollHeight > e.clientHeight + 1 || e.scrollWidth > e.clientWidth + 1"


def tile(page, unit):
    return page.locator(f"[data-tile={unit}]")


async def live(page):
    await expect(page.locator("#clock")).to_have_text(re.compile(r"\d\d:\d\d:\d\d"))
    await expect(page.get_by_text("NOT LIVE")).to_be_hidden()
    return page


async def confirm(page, target):
    await target.click()
    await page.get_by_role("button", name="Yes").click()


async def test_a_call_from_page_to_close(station, screen):
    station.say("Clark", "oos L71")
    async with board_of(station) as board:
        page = await live(await screen(board.link))
        assert page.url == board.url
        await expect(page.locator("main")).to_contain_text("Out of service: L71")

        station.dispatch(DUMPSTER_FIRE)
        await expect(page.get_by_role("heading", name="410 Alder Ct")).to_be_visible()
        for name, words in (("Evans", "here"), ("Irwin", "here"), ("Novak", "omw 8")):
            station.say(name, words)
        await expect(page.get_by_label("Coming")).to_contain_text("Novak firefighter, EMT 14:08")
        station.wait(seconds=70)
        await expect(tile(page, "E71")).to_contain_text(
            "E71 HOLD No officer yet. Go at 14:05 if none calls in. Hold ends in 3:50"
        )

        station.say("Clark", "here")
        await expect(tile(page, "E71")).to_contain_text("E71 GO emergency Lt Clark, Evans, Irwin")
        station.say("Clark", "standdown E72")
        await expect(tile(page, "E72")).to_contain_text("STAND DOWN")
        station.say("Clark", "close")
        await expect(page.get_by_text("No open call")).to_be_visible()


async def test_between_calls_it_shows_duty_and_coverage(station, screen):
    station.say("Evans", "on duty until 18:00")
    for officer in ("Adams", "Baker", "Clark", "Davis"):
        station.say(officer, "away until 17:00")
    async with board_of(station) as board:
        page = await screen(board.link)
        await expect(page.get_by_label("On duty")).to_contain_text(
            "Evans firefighter, EMT until 18:00"
        )
        await expect(page.get_by_role("row", name="first engine")).to_contain_text("gap")
        await expect(page.get_by_label("Coverage")).to_contain_text("officer")


@pytest.mark.parametrize("size", [WALL, PHONE], ids=["wall", "phone"])
async def test_touches_count_only_once_confirmed(station, screen, size):
    station.dispatch(DUMPSTER_FIRE)
    station.say("Clark", "omw 2")
    async with board_of(station) as board:
        page = await live(await screen(board.link, size))
        await tile(page, "E71").dblclick()
        await expect(page.get_by_role("alertdialog")).to_contain_text("against its HOLD?")
        await page.get_by_role("button", name="Cancel").click()
        assert station.decision("E71") == "hold short-crew"

        await confirm(page, page.get_by_role("button", name="Evans"))
        await expect(page.get_by_label("At the station", exact=True)).to_contain_text("Evans")
        await confirm(page, page.get_by_label("Coming").get_by_role("button", name="Clark"))
        await expect(tile(page, "E71")).to_contain_text("E71 GO")
        await confirm(page, tile(page, "E71"))
        await expect(tile(page, "E71")).to_contain_text("en route 14:00")
        assert not await page.locator("html").evaluate("e => e.scrollWidth > e.clientWidth")


async def test_a_question_goes_when_its_verdict_changes(station, screen):
    station.dispatch(DUMPSTER_FIRE)
    station.say("Adams", "go E71")
    async with board_of(station) as board:
        page = await live(await screen(board.link))
        await tile(page, "E71").click()
        station.say("Adams", "hold E71 wires down")
        await expect(tile(page, "E71")).to_contain_text("HOLD")
        assert await page.get_by_role("alertdialog").is_hidden()


async def test_a_member_of_a_large_roster_finds_their_name(screen):
    names = [f"{letter}{n}" for letter in "ABCDEFGHIJ" for n in range(20)]
    station = Station(roster=[Member(n, name, "firefighter") for n, name in enumerate(names, 1)])
    station.dispatch(DUMPSTER_FIRE)
    async with board_of(station) as board:
        page = await live(await screen(board.link))
        await page.get_by_role("button", name="Find my name").click()
        await page.get_by_role("button", name="J", exact=True).click()
        await expect(page.get_by_role("button", name="J17")).to_be_in_viewport()
        await confirm(page, page.get_by_role("button", name="J17"))
        await expect(page.get_by_role("status")).to_have_text("J17 is at the station.")


async def test_stale_when_the_server_goes_and_current_when_it_is_back(station, screen):
    station.dispatch(DUMPSTER_FIRE)
    async with board_of(station) as board:
        page = await live(await screen(board.link))
    await expect(page.get_by_text("NOT LIVE")).to_be_visible()
    await expect(page.get_by_role("alert")).to_contain_text("14:00:00")
    assert await tile(page, "E71").is_hidden()
    station.say("Adams", "go E71")
    async with board_of(station, board.port):
        await live(page)
        assert "GO" in await tile(page, "E71").inner_text()


async def test_stale_when_the_stream_hangs_and_even_with_no_script(station, screen):
    station.dispatch(DUMPSTER_FIRE)
    async with board_of(station) as board:
        scriptless = await screen(board.link, java_script_enabled=False)
        assert "HOLD" in await tile(scriptless, "E71").inner_text()
        page = await live(await screen(board.link))
        board.working.clear()
        await expect(page.get_by_text("NOT LIVE")).to_be_visible()
        await expect(tile(page, "E71")).to_be_hidden()
        await expect(scriptless.get_by_text("NOT LIVE")).to_be_visible()
        board.working.set()
        await live(page)
        await page.wait_for_timeout(1500)
        age = await page.locator("#stale").evaluate("e => e.getAnimations()[0].currentTime")
        assert age < await page.evaluate("performance.now()") - 5000, "a beat restarts the fuse"


async def test_stale_when_the_news_keeps_coming_but_late(station, screen, monkeypatch):
    async with board_of(station) as board:
        page = await live(await screen(board.link))
        await page.evaluate(NOTE_STALE)
        held_up = SimpleNamespace(monotonic=lambda: time.monotonic() - 60)
        monkeypatch.setattr("bot.board.feed.time", held_up)
        station.wait(seconds=1)
        await expect(page.locator("html")).to_have_attribute("data-was-stale", "")
        await live(page)


async def test_text_stays_text(screen):
    station = Station(roster=[Member(1, f'"{MARKUP}', "chief")])
    async with board_of(station) as board:
        page = await live(await screen(board.link))
        station.dispatch(f"{MARKUP}\n\nevent: beat\ndata: x", address=f"9 Quince Rd {'W' * 150}")
        await page.locator("[data-member]").click()
        await expect(page.get_by_role("alertdialog")).to_contain_text(MARKUP)
        station.rehearsal.say(1, f"hold E71 {MARKUP}")
        await expect(tile(page, "E71")).to_contain_text(f"{MARKUP}. Wait")
        await expect(tile(page, "E71").locator("strong")).to_be_in_viewport()
        assert await page.locator("body img, body script").count() == 0


async def test_only_a_new_call_sounds_the_tone_and_only_if_wanted(station, screen):
    async with board_of(station) as board:
        page = await live(await screen(board.link, script=COUNT_TONES))
        station.dispatch(DUMPSTER_FIRE)
        await expect(tile(page, "E71")).to_be_visible()
        assert await page.evaluate("tones") == 0
        await page.get_by_role("button", name="Tone off").click()
        await expect(page.get_by_role("button", name="Tone on")).to_be_visible()
        station.say("Evans", "here")
        await expect(page.get_by_label("At the station")).to_be_visible()
        assert await page.evaluate("tones") == 1, "the sample alone"
        station.dispatch("Respond to a medical at 77 Birch Hollow")
        await expect(page.get_by_text("77 Birch Hollow")).to_be_visible()
        assert await page.evaluate("tones") == 2


async def test_a_box_alarm_fits_the_wall_in_large_letters(station, screen):
    station.dispatch("Respond to a house fire at 61 Ironwood Dr smoke from the basement")
    for name in station.ids:
        station.say(name, "omw 5")
    async with board_of(station) as board:
        page = await live(await screen(board.link))
        assert not any([await pane.evaluate(SPILLS) for pane in await page.locator(".pane").all()])
        for verdict in await page.locator(".verdict strong").all():
            assert await verdict.evaluate("e => parseFloat(getComputedStyle(e).fontSize)") >= 90


async def test_a_busy_night_turns_pages_and_shows_the_worksheet(screen):
    station = Station("phoenix")
    phoenix_night(station)
    async with board_of(station) as board:
        page = await screen("about:blank")
        await page.clock.install()
        await page.goto(board.link)
        await live(page)
        await expect(page.locator(".deployment")).to_contain_text("Type 1 deployment")
        await expect(page.locator(".worksheet")).to_contain_text("Reyes")
        calls = page.locator(".call")
        await expect(calls).to_have_count(13)
        await expect(calls.last).not_to_be_in_viewport()
        pages = int((await page.locator(".calls").get_attribute("data-page")).split()[-1])
        await page.clock.run_for(8000 * (pages - 1))
        await expect(calls.last).to_be_in_viewport()
        await expect(calls.first).to_be_in_viewport()
