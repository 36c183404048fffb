"""An input, in the one form that every channel and door turns it into."""

from dataclasses import dataclass
from datetime import datetime
from enum import Enum, auto

from core.pages.page import Page

TELEGRAM = "telegram"
SMS = "sms"
TERMINAL = "terminal"
"""Drills and demos. The sender is a member's id."""
BOARD = "board"
"""The station screen. The sender is a member's id, and nothing is sent in answer."""

NO_WORDS = "(attachment)"
"""The text of a picture, a sticker or a voice note, which gets the hint for an unclear reply."""


class Consent(Enum):
    """Whether the provider lets Turnout write to somebody."""

    GIVEN = auto()
    WITHDRAWN = auto()


@dataclass(frozen=True)
class Incoming:
    id: str
    """Unique for ever, and the same when the provider delivers it again."""
    channel: str
    sender: str
    """A Telegram user id, an E.164 number, or whatever names the sender on that channel."""
    text: str
    sent_at: datetime
    """The message's own time, in UTC."""
    page: Page | None = None
    """Set when it comes from dispatch, once the door has checked that it does."""
    in_group: bool = False
    """Said in a group chat, where talk that is not for Turnout gets no hint."""
    own_phone: str = ""
    """From a contact card that the channel has verified to be the sender's own."""
    consent: Consent | None = None
    """Set when this input also opens or shuts its channel: START, STOP, blocking the bot."""
    refusal: str = ""
    """Why it is not read. A member is told so."""

    @property
    def is_for_chat(self) -> bool:
        has_words = bool(self.page or self.text or self.own_phone)
        return not self.refusal and (has_words or self.consent is None)
