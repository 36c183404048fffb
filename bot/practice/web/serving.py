"""Running the web demo, which only this machine can reach."""

import asyncio
import signal
import socket
from collections.abc import AsyncIterator, Callable
from contextlib import asynccontextmanager

from fastapi import FastAPI
from fastapi.middleware.trustedhost import TrustedHostMiddleware

from bot.board import routes as board
from bot.board.feed import Feed
from bot.incoming import Incoming
from bot.practice.web import routes as demo
from bot.practice.web.stage import Stage
from bot.serving import web
from core.errors import BadInput

_LOOPBACK = "127.0.0.1"


def serve_web_demo(procedure_name: str, port: int) -> None:
    """Until Ctrl-C."""
    stage = Stage(procedure_name)
    try:
        listening = web.bind(_LOOPBACK, port)
    except BadInput as error:
        raise BadInput(str(error).replace("--host or ", "")) from None
    asyncio.run(_serve(stage, listening))


@asynccontextmanager
async def showing(stage: Stage, listening: socket.socket) -> AsyncIterator[None]:
    """Everything runs on the event loop, since a rehearsal belongs to one thread."""
    rehearsal = stage.rehearsal

    async def run(job: Callable[[], object]) -> object:
        return job()

    async def take(incoming: Incoming) -> None:
        rehearsal.take(incoming)

    feed = Feed(rehearsal.desk, lambda: rehearsal.now, run)
    app = FastAPI(openapi_url=None)
    app.add_middleware(web.Guard)
    # Otherwise any site could reach the demo by pointing a name of its own at loopback.
    app.add_middleware(TrustedHostMiddleware, allowed_hosts=[_LOOPBACK, "localhost"])
    app.include_router(board.router(feed, take, token=None))
    app.include_router(demo.router(stage))
    async with web.answering(app, listening):
        try:
            yield
        finally:
            feed.close()


async def _serve(stage: Stage, listening: socket.socket) -> None:
    loop, stopping = asyncio.get_running_loop(), asyncio.Event()
    for stop in (signal.SIGINT, signal.SIGTERM):
        signal.signal(stop, lambda *_: loop.call_soon_threadsafe(stopping.set))
    async with showing(stage, listening):
        print(f"Open http://{_LOOPBACK}:{listening.getsockname()[1]}/ in a browser.")
        print("Nothing is sent or saved. Ctrl-C ends the demo.", flush=True)
        await stopping.wait()
