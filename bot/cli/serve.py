"""`turnout serve`."""

import asyncio
import gc
import logging
import signal
import sys
from typing import Annotated

import typer

from bot.app import open_server
from bot.settings import Settings, load_settings

_QUIET = ("aiohttp", "alembic", "apscheduler", "imapclient", "telegram", "twilio", "uvicorn")
"""Libraries whose own lines would be noise, or would hold tokens and messages."""

logger = logging.getLogger(__name__)


def serve(
    host: Annotated[str, typer.Option(help="The address to listen on.")] = "127.0.0.1",
    port: Annotated[int, typer.Option(min=0, max=65535, help="The port to listen on.")] = 8000,
) -> None:
    """Run the bot: take pages, page members, and tell each apparatus GO or HOLD."""
    settings = load_settings()
    logging.basicConfig(level=logging.INFO, format="%(asctime)s %(levelname)s %(message)s")
    for library in _QUIET:
        logging.getLogger(library).setLevel(logging.ERROR)
    # The desk's thread and the event loop each need the interpreter often, and briefly.
    sys.setswitchinterval(0.001)
    asyncio.run(_serve(settings, host, port))


async def _serve(settings: Settings, host: str, port: int) -> None:
    from bot.serving.web import bind

    server = open_server(settings)
    loop = asyncio.get_running_loop()
    try:
        listening = bind(host, port)
    except BaseException:
        await server.close()
        raise
    for stop in (signal.SIGINT, signal.SIGTERM):
        signal.signal(stop, lambda *_: loop.call_soon_threadsafe(server.stop))
    desk = server.thread.desk
    channels = " and ".join(way.label for way in desk.routes.ways)
    logger.info("%s: listening on %s port %d", desk.procedure.name, *listening.getsockname()[:2])
    if channels:
        logger.info("paging by %s", channels)
    else:
        logger.warning("no channel is on, so nobody can be paged; set Telegram or Twilio in .env")
    if not await server.thread.view(lambda turn: bool(turn.situation.roster)):
        logger.warning("the roster is empty, so nobody can be paged; run: turnout roster import")
    gc.freeze()  # What is loaded stays loaded, and collecting it would only make pauses.
    await server.run(listening)
    logger.info("stopped")
