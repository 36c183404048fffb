"""The digest as a message: one phone screen on Telegram, three segments by SMS."""

from collections.abc import Callable, Iterator
from datetime import date

from bot.channels.sms.segments import plain, segments
from bot.channels.telegram.shaping import LONGEST_CAPTION
from bot.digest import gaps, sections
from bot.digest.facts import Facts, gather
from bot.message import Message
from bot.turn import Turn
from core.roster.coverage import next_24_hours

_MOST_SEGMENTS = 3
_MOST_LINES = 22
_MOST_ITEMS = 8
_AGE = " " * 24
"""Room for the "(12 min ago)" that goes before a late message."""


def full_text(turn: Turn) -> str:
    return _text(turn, gather(turn), None, None)


def compose(turn: Turn, with_picture: bool, since: date | None = None) -> Message:
    facts = gather(turn, since)
    wordings = list(_ever_shorter(turn, facts))
    return Message(
        _first_fit(wordings, _fits_a_screen),
        shorter=(_first_fit(wordings, _fits_sms),),
        buttons=gaps.buttons(turn, facts.gaps),
        picture=_picture(turn) if with_picture else None,
    )


def _picture(turn: Turn) -> bytes:
    from bot.digest.picture import draw  # pillow is slow to import

    return draw(turn, next_24_hours(turn))


def _text(turn: Turn, facts: Facts, most_gaps: int | None, most: int | None) -> str:
    lines = [sections.title(turn, facts)]
    if facts.gaps:
        lines += [sections.gap_section(turn, facts).text(most_gaps)]
        lines += [gaps.how_to_take(turn, facts.gaps)]
    lines += [sections.outlook(turn, facts)]
    lines += [each.text(most) for each in sections.other_sections(turn, facts)]
    return "\n".join(filter(None, lines))


def _ever_shorter(turn: Turn, facts: Facts) -> Iterator[str]:
    """Lists shrink to their counts before a third gap is left out."""
    for most in range(_MOST_ITEMS, -1, -1):
        yield _text(turn, facts, max(most, 3), most)
    for most_gaps in (2, 1, 0):
        yield _text(turn, facts, most_gaps, 0)


def _first_fit(wordings: list[str], fits: Callable[[str], bool]) -> str:
    lines = wordings[-1].split("\n")
    cut = ("\n".join(lines[:count]) for count in range(len(lines) - 1, 0, -1))
    return next((each for each in (*wordings, *cut) if fits(each)), lines[0])


def _fits_a_screen(text: str) -> bool:
    size = len((_AGE + text).encode("utf-16-le")) // 2
    return size < LONGEST_CAPTION - len(_AGE) and text.count("\n") < _MOST_LINES


def _fits_sms(text: str) -> bool:
    return segments(_AGE + plain(text)) <= _MOST_SEGMENTS
