"""The digest as a message: one phone screen on Telegram, three segments by SMS."""

from collections.abc import Callable
from datetime import date

from bot.channels.sms.segments import plain, segments
from bot.digest import gaps, sections
from bot.digest.facts import gather
from bot.digest.sections import Section
from bot.message import Message
from bot.turn import Turn
from core.roster.coverage import next_24_hours

_MOST_SEGMENTS = 3
_MOST_CHARACTERS = 1000
"""Short enough to be the caption of its picture."""
_MOST_LINES = 22
_MOST_ITEMS = 12
_AGE = " " * 24
"""Room for the "(12 min ago)" that goes before a late message."""


def full_text(turn: Turn) -> str:
    facts = gather(turn)
    parts = sections.sections(turn, facts)
    return _text(sections.title(turn, facts), parts, [len(part.items) for part in parts])


def compose(turn: Turn, with_picture: bool, since: date | None = None) -> Message:
    facts = gather(turn, since)
    title, parts = sections.title(turn, facts), sections.sections(turn, facts)
    return Message(
        _fitted(title, parts, _fits_a_screen),
        shorter=(_fitted(title, parts, _fits_sms),),
        buttons=gaps.buttons(turn, facts.gaps),
        picture=_picture(turn) if with_picture else None,
    )


def _picture(turn: Turn) -> bytes:
    from bot.digest.picture import draw  # pillow is slow to import

    return draw(turn, next_24_hours(turn))


def _fitted(title: str, parts: list[Section], fits: Callable[[str], bool]) -> str:
    """Each list starts as a count. Gaps get room first, then the rest take turns, item by item."""
    shown = [0] * len(parts)
    turns = sorted(
        (max(item - part.head_start, -1), place)
        for place, part in enumerate(parts)
        for item in range(min(len(part.items), _MOST_ITEMS))
    )
    for _, place in turns:
        shown[place] += 1
        if not fits(_text(title, parts, shown)):
            shown[place] -= 1
    return _text(title, parts, shown)


def _text(title: str, parts: list[Section], shown: list[int]) -> str:
    return "\n".join(filter(None, (title, *map(Section.text, parts, shown))))


def _fits_a_screen(text: str) -> bool:
    size = len((_AGE + text).encode("utf-16-le")) // 2
    return size <= _MOST_CHARACTERS and text.count("\n") < _MOST_LINES


def _fits_sms(text: str) -> bool:
    return segments(_AGE + plain(text)) <= _MOST_SEGMENTS
