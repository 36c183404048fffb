import shutil
from contextlib import AsyncExitStack

import pytest_asyncio
from playwright.async_api import async_playwright

from tests.board.screens import PHONE, WALL
from tests.servers import missing

QUIET = [
    "--disable-gpu",
    "--disable-quic",
    "--no-first-run",
    "--disable-background-networking",
    "--disable-component-update",
    "--disable-sync",
]


@pytest_asyncio.fixture(scope="module", loop_scope="module")
async def browser():
    path = shutil.which("chromium") or shutil.which("chromium-browser") or missing("Chromium")
    async with async_playwright() as playwright:
        browser = await playwright.chromium.launch(executable_path=path, args=QUIET)
        yield browser
        await browser.close()


@pytest_asyncio.fixture(loop_scope="module")
async def screen(browser):
    """Opens an address. No page may throw, break its security policy or ask for another host."""
    faults = []

    async def open_screen(url, size=WALL, script="", **options):
        context = await browser.new_context(viewport=size, has_touch=size is PHONE, **options)
        stack.push_async_callback(context.close)
        context.set_default_timeout(15_000)
        page = await context.new_page()
        page.on("pageerror", faults.append)
        page.on("console", lambda line: "Content Security" in line.text and faults.append(line))
        page.on("request", lambda each: "//127.0.0.1:" in each.url or faults.append(each.url))
        await page.add_init_script(script)
        await page.goto(url)
        return page

    async with AsyncExitStack() as stack:
        yield open_screen
    assert not faults
