"""A message as Telegram shows it. With no parse mode, all of it stays plain text."""

from telegram import InlineKeyboardButton, InlineKeyboardMarkup, KeyboardButton, ReplyKeyboardMarkup

from bot.message import Message

LONGEST = 4096
LONGEST_CAPTION = 1024
_MOST_PIECES = 4
_MOST_DATA = 64
_CUT = " [cut]"


def pieces(message: Message) -> list[str]:
    """The text in as many messages as it needs, broken between lines where it can be."""
    link = f"\nMap: {message.map_link}" if message.map_link else ""
    rest = message.text.strip() or "(empty)"
    room = (LONGEST_CAPTION if message.picture else LONGEST) - len(_CUT)
    if _size(link) > room // 2:
        link = ""
    found: list[str] = []
    while rest and len(found) < (1 if message.is_card else _MOST_PIECES):
        piece = _start(rest, room - _size(link))
        found.append(piece + link)
        rest, link = rest[len(piece) :].lstrip(), ""
    if rest:
        found[-1] += _CUT
    return found


def buttons(message: Message) -> InlineKeyboardMarkup | None:
    """Telegram refuses a whole message for one overlong button, so that button is left off."""
    rows = [
        [
            InlineKeyboardButton(button.label, callback_data=button.says)
            for button in row
            if 0 < len(button.says.encode()) <= _MOST_DATA
        ]
        for row in message.buttons
    ]
    return InlineKeyboardMarkup([row for row in rows if row]) if any(rows) else None


def keyboard(message: Message) -> InlineKeyboardMarkup | ReplyKeyboardMarkup | None:
    if message.asks_contact:
        key = KeyboardButton("Share my phone number", request_contact=True)
        return ReplyKeyboardMarkup([[key]], resize_keyboard=True, one_time_keyboard=True)
    return buttons(message)


def _size(text: str) -> int:
    return len(text.encode("utf-16-le")) // 2


def _start(text: str, room: int) -> str:
    fits = text[:room].encode("utf-16-le")[: room * 2].decode("utf-16-le", "ignore")
    if len(fits) == len(text):
        return fits
    for gap in ("\n", " "):
        if (at := fits.rfind(gap)) > len(fits) // 2:
            return fits[:at]
    return fits
