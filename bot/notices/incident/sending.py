"""Who hears of an incident. All that one entry has to tell somebody goes in one message."""

from collections.abc import Iterable
from dataclasses import replace

from bot.incoming import BOARD
from bot.message import Buttons, Group, Letter, Message, Priority
from bot.notices import audiences
from bot.turn import Turn
from bot.wording import terms
from bot.wording.incident import lead
from core.command import scene
from core.response.call import Call


def dispatchers(turn: Turn) -> list[int]:
    return [member.id for member in audiences.dispatchers(turn)]


def crews(call: Call, units: Iterable[str]) -> list[int]:
    named = set(units)
    return [member for each in call.assignments if each.unit in named for member in each.seated]


def everyone(turn: Turn, call: Call) -> list[int]:
    """All on the call, its staff and the alarm room."""
    on_call = [member.id for member in audiences.on_the_call(turn, call)]
    return [*on_call, *scene.staff(call), *dispatchers(turn)]


def command_team(turn: Turn, call: Call) -> list[int]:
    """Command and its aides. While nobody in chat has it, whoever would enter things for it."""
    if (commander := call.incident.commander) is not None:
        return [commander, *scene.aides(turn, call)]
    return dispatchers(turn) or [member.id for member in audiences.overseers(turn, call)]


def notify(
    turn: Turn,
    call: Call,
    members: Iterable[int | None],
    *sentences: str,
    urgent: bool = False,
    buttons: Buttons = (),
) -> None:
    opening, text = lead(call), terms.sentences(*sentences)
    priority = Priority.URGENT if urgent else Priority.HOLD
    message = Message(f"{opening} {text}", priority, call=call.number, buttons=buttons)
    earlier = {
        letter.to: index
        for index, letter in enumerate(turn.letters)
        if letter.message.text.startswith(opening) and not letter.message.shorter
    }
    joined: dict[Message, Message] = {}
    for number in dict.fromkeys(members):
        if number is None or (member := turn.member(number)).retired:
            continue
        if member not in earlier:
            is_answer = member == turn.sender and turn.incoming and turn.incoming.channel != BOARD
            turn.letters.append(Letter(member, message, answers=bool(is_answer)))
            continue
        letter = turn.letters[earlier[member]]
        if letter.message not in joined:
            joined[letter.message] = _join(letter.message, text, priority, buttons)
        turn.letters[earlier[member]] = replace(letter, message=joined[letter.message])


def notify_group(turn: Turn, call: Call, text: str) -> None:
    """Editing the card makes no sound, so what is urgent reaches the group as a new message."""
    turn.send(Group.CHAT, Message(f"{lead(call)} {text}", Priority.URGENT, call=call.number))


def _join(first: Message, text: str, priority: Priority, buttons: Buttons) -> Message:
    return replace(
        first,
        text=f"{first.text}\n{text}",
        priority=min(first.priority, priority),
        buttons=tuple(dict.fromkeys(buttons + first.buttons)),
    )
