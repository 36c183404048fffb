"""The words of incident command."""

from bot.chat.command import Command
from bot.chat.commands.incident import organization, patients, post, tactics

COMMANDS: tuple[Command, ...] = (
    *post.COMMANDS,
    *tactics.COMMANDS,
    *organization.COMMANDS,
    *patients.COMMANDS,
)
