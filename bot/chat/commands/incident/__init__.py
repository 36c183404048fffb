"""Running an incident."""

from bot.chat.command import Command

COMMANDS: tuple[Command, ...] = ()
