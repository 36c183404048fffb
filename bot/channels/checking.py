"""Trying the providers' credentials from the command line."""

import asyncio
from dataclasses import dataclass

from bot import app
from bot.channels.channel import Channel, ChannelError
from bot.settings import Settings
from core.errors import BadInput


@dataclass(frozen=True)
class Checked:
    channel: str
    ok: bool
    detail: str


def check_channels(settings: Settings) -> list[Checked]:
    """One result for each channel that is on."""
    routes = app.routes(settings)

    async def check(channel: Channel) -> Checked:
        label = routes.label(channel.name)
        try:
            return Checked(label, True, await channel.check())
        except ChannelError as error:
            return Checked(label, False, error.problem)
        finally:
            await channel.close()

    async def check_all() -> list[Checked]:
        return await asyncio.gather(*map(check, app.open_channels(settings)))

    return asyncio.run(check_all())


def bot_username(settings: Settings) -> str:
    """The Telegram bot's name, without the @."""

    async def ask() -> str:
        channel = app.open_telegram(settings)
        if channel is None:
            raise BadInput("Telegram is off; set TURNOUT_TELEGRAM_TOKEN")
        try:
            return await channel.username()
        except ChannelError as error:
            raise BadInput(f"cannot learn the bot's name: {error.problem}") from None
        finally:
            await channel.close()

    return asyncio.run(ask())
