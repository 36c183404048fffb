"""How the library's requests travel, and what its errors mean."""

import asyncio
import os
from collections.abc import Iterator
from contextlib import contextmanager
from datetime import timedelta
from typing import Any

import aiohttp
from telegram import error as telegram
from telegram.request import BaseRequest, RequestData

from bot.channels.channel import TIMEOUT, ChannelError, Fault

# The library's way to opt in to `retry_after` as a timedelta. Without it, every 429 warns.
os.environ.setdefault("PTB_TIMEDELTA", "true")


class AiohttpRequest(BaseRequest):
    """In place of httpx, which is slower at a burst of pages and logs the token with each URL."""

    def __init__(self) -> None:
        self._session: aiohttp.ClientSession | None = None

    @property
    def read_timeout(self) -> float:
        return TIMEOUT

    async def initialize(self) -> None:
        """The session opens with the first request."""

    async def shutdown(self) -> None:
        if self._session:
            await self._session.close()
            self._session = None

    async def do_request(
        self,
        url: str,
        method: str,
        request_data: RequestData | None = None,
        read_timeout: Any = None,
        write_timeout: Any = None,
        connect_timeout: Any = None,
        pool_timeout: Any = None,
    ) -> tuple[int, bytes]:
        if self._session is None:
            self._session = aiohttp.ClientSession(connector=aiohttp.TCPConnector(limit=0))
        form = aiohttp.FormData(request_data.json_parameters if request_data else {})
        for name, (filename, content, kind) in (
            request_data.multipart_data if request_data else {}
        ).items():
            form.add_field(name, content, filename=filename, content_type=kind)
        seconds = read_timeout if isinstance(read_timeout, int | float) else TIMEOUT
        try:
            async with asyncio.timeout(seconds), self._session.post(url, data=form) as response:
                status, body = response.status, await response.read()
        except TimeoutError:
            raise telegram.TimedOut from None
        except aiohttp.ClientError:
            raise telegram.NetworkError("no connection") from None
        if not body.lstrip().startswith(b"{"):
            # A gateway's or a firewall's page, whose status says nothing about the message.
            raise telegram.NetworkError("not the Bot API's answer")
        return status, body


@contextmanager
def explained() -> Iterator[None]:
    """Turn the library's errors into the channel's."""
    try:
        yield
    except telegram.TelegramError as error:
        raise _meaning(error) from None


def _meaning(error: telegram.TelegramError) -> ChannelError:
    said = error.message.lower()
    match error:
        case telegram.RetryAfter():
            return ChannelError(Fault.TOO_FAST, "Telegram asks to slow down", _seconds(error))
        case telegram.InvalidToken():
            return ChannelError(Fault.ACCOUNT, "Telegram refuses the bot's token")
        case telegram.Conflict():
            return ChannelError(Fault.PASSING, "another program is reading this bot's messages")
        case telegram.Forbidden() if "initiate" in said:
            return ChannelError(Fault.ADDRESS, "never started the bot")
        case telegram.Forbidden() if "deactivated" in said:
            return ChannelError(Fault.ADDRESS, "deleted their Telegram account")
        case telegram.Forbidden():
            return ChannelError(Fault.ADDRESS, "blocked the bot")
        case telegram.BadRequest() if "chat not found" in said:
            return ChannelError(Fault.ADDRESS, "never started the bot")
        case telegram.BadRequest():  # A NetworkError by its class, yet permanent.
            return ChannelError(Fault.MESSAGE, "Telegram refused the message")
        case telegram.TimedOut():
            return ChannelError(Fault.PASSING, "Telegram does not answer")
    return ChannelError(Fault.PASSING, "Telegram cannot be reached")


def _seconds(error: telegram.RetryAfter) -> float:
    wait = error.retry_after
    return wait.total_seconds() if isinstance(wait, timedelta) else wait
