"""The command table, as `menu` shows it to one member."""

from collections.abc import Sequence

from bot.chat.command import Command, Who
from bot.chat.request import Request
from core.names import squash


def menu_text(commands: Sequence[Command], request: Request) -> str:
    """The everyday words that this member may use, or one section in full."""
    turn, asked = request.turn, squash(request.remainder())
    theirs = [
        command
        for command in commands
        if command.offered(turn.procedure)
        and (command.who is Who.STATION or command.who.includes(turn, request.sender))
    ]
    chosen = [
        command
        for command in theirs
        if asked and (squash(command.section).startswith(asked) or command.word == asked)
    ]
    if chosen:
        return "\n".join(f"{command.usage} - {command.help}" for command in chosen)
    sections: dict[str, list[str]] = {}
    for command in theirs:
        words = sections.setdefault(command.section, [])
        words += [command.usage] if command.listed else []
    lines = [f"{section}: {', '.join(words)}" for section, words in sections.items() if words]
    return "\n".join([*lines, f"More: menu {'|'.join(sections).lower()}"])
