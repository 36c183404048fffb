"""`turnout demo --web` in Chromium."""

from contextlib import asynccontextmanager

import httpx
import pytest
from playwright.async_api import expect

from bot.practice.demo import STORIES
from bot.practice.web.serving import showing
from bot.practice.web.stage import Stage
from bot.serving.web import bind

pytestmark = pytest.mark.asyncio(loop_scope="module")
expect.set_options(timeout=15_000)


@asynccontextmanager
async def demo(procedure="south-lyon"):
    listening = bind("127.0.0.1", 0)
    async with showing(Stage(procedure), listening):
        yield f"http://127.0.0.1:{listening.getsockname()[1]}/"


async def type_on(phone, words):
    await phone.get_by_label("Message").fill(words)
    await phone.get_by_label("Message").press("Enter")


async def test_a_visitor_plays_a_call(screen):
    async with demo() as url:
        page = await screen(url)
        board = page.frame_locator("iframe")
        clark, evans, irwin, spare = (page.get_by_label(f"Phone {n}") for n in range(1, 5))
        await page.get_by_role("button", name="Dumpster fire").click()
        await expect(clark).to_contain_text("#1 FULL: dumpster fire, 410 Alder Ct")
        await evans.get_by_role("button", name="Here").click()
        await type_on(irwin, "at the station")
        await expect(board.locator("[data-tile=E71]")).to_contain_text("Hold ends in 5:00")
        await page.get_by_role("button", name="+5 min").click()
        await expect(board.locator("[data-tile=E71]")).to_contain_text("E71 GO")
        await expect(evans).to_contain_text("GO E71 #1 emergency")

        await spare.get_by_label("Whose phone").select_option(label="Jones, firefighter")
        await board.get_by_role("button", name="Jones").click()
        await board.get_by_role("button", name="Yes").click()
        await expect(spare).to_contain_text("Crew: Evans, Irwin, Jones")
        await type_on(spare, "<b>hello</b>")
        await expect(spare).to_contain_text("<b>hello</b>")
    await expect(page.get_by_role("alert")).to_contain_text("The demo has stopped")


@pytest.mark.parametrize("procedure", sorted(STORIES))
async def test_each_sample_opens_a_call_that_is_understood(screen, procedure):
    async with demo(procedure) as url:
        page = await screen(url)
        samples = await page.locator("[data-page]").all()
        for sample in samples:
            await sample.click()
        board = page.frame_locator("iframe")
        await expect(board.locator(".call")).to_have_count(len(samples))
        await expect(board.locator("main")).not_to_contain_text("unknown")
        await expect(board.locator("main")).not_to_contain_text("No address")
        await expect(page.get_by_label("Phone 1")).to_contain_text("#1")


async def test_other_sites_and_bad_input_are_refused():
    own = {"X-Turnout": "demo"}
    async with demo() as url, httpx.AsyncClient(base_url=url, trust_env=False) as http:
        assert (await http.get("/", headers={"Host": "elsewhere.example"})).status_code == 400
        assert (await http.post("/demo/page", json={"text": "fire"})).status_code == 403
        for path, body, status in (
            ("/demo/page", {"text": " "}, 422),
            ("/demo/wait", {"seconds": -5}, 422),
            ("/demo/say", {"member": 999, "text": "here"}, 404),
        ):
            assert (await http.post(path, json=body, headers=own)).status_code == status
