"""Running the mailbox's watcher, which blocks, as a duty of the leader."""

import asyncio
import threading
from functools import partial

from bot.delivery.alerts import report_deaf
from bot.incoming import Incoming
from bot.intake.mail.mailbox import Mailbox
from bot.serving.server import Server
from bot.settings import Settings

_STUCK_AFTER = 30
_STORE_SECONDS = 30


async def watch_mailbox(settings: Settings, server: Server) -> None:
    loop, stop = asyncio.get_running_loop(), threading.Event()

    def take(incoming: Incoming) -> None:
        storing = asyncio.run_coroutine_threadsafe(server.entrance.take(incoming), loop)
        storing.result(_STORE_SECONDS)

    mailbox = Mailbox(settings, take)
    threading.Thread(target=mailbox.watch, args=(stop,), name="mailbox", daemon=True).start()
    told: bool | None = None
    try:
        with server.health.watching("mailbox", _STUCK_AFTER) as pulse:
            while True:
                if mailbox.healthy:
                    pulse.beat()
                if (mailbox.healthy or pulse.is_stuck()) and told != pulse.is_stuck():
                    told = pulse.is_stuck()
                    problem = (mailbox.problem or "it does not answer") if told else ""
                    report = partial(report_deaf, door="The dispatch mailbox", problem=problem)
                    await server.thread.write(report, may_speak=True)
                await asyncio.sleep(1)
    finally:
        stop.set()
