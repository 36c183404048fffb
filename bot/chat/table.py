"""The command table. Parsing, permissions, `menu`, Telegram's list and the docs come from it."""

from bot.chat.command import Command
from bot.chat.commands import (
    availability,
    calls,
    crews,
    deployment,
    digest,
    incident,
    movements,
    orders,
    replies,
    roster,
    status,
)
from bot.chat.menu import menu_text
from bot.chat.request import Request


def _menu(request: Request) -> None:
    request.turn.answer(menu_text(COMMANDS, request))


COMMANDS: tuple[Command, ...] = (
    *replies.COMMANDS,
    *movements.COMMANDS,
    *status.COMMANDS,
    Command(
        "menu [SECTION]",
        "What you can say",
        _menu,
        section=status.SECTION,
        also=("help", "commands"),
        listed=True,
    ),
    *crews.COMMANDS,
    *calls.COMMANDS,
    *orders.COMMANDS,
    *availability.COMMANDS,
    *digest.COMMANDS,
    *roster.COMMANDS,
    *deployment.COMMANDS,
    *incident.COMMANDS,
)
