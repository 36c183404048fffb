"""What Turnout says, before any channel has shaped it."""

from dataclasses import dataclass
from enum import Enum, IntEnum

from pydantic import with_config

from core.roster.member import Member


class Priority(IntEnum):
    URGENT = 0
    """GO, stand-down and urgent orders."""
    FIRST_PAGE = 1
    """A page to somebody who can complete the first crew."""
    PAGE = 2
    HOLD = 3
    ROUTINE = 4
    """Acknowledgments and digests."""


@dataclass(frozen=True)
class Button:
    label: str
    says: str
    """Chat words, at most 64 bytes, handled as if whoever pressed it had typed them."""


Buttons = tuple[tuple[Button, ...], ...]


@with_config(ser_json_bytes="base64", val_json_bytes="base64")
@dataclass(frozen=True)
class Message:
    """Stored in the outbox as JSON, so a new field needs a default."""

    text: str
    priority: Priority = Priority.ROUTINE
    shorter: tuple[str, ...] = ()
    """Ever shorter wordings. SMS takes the first that fits a segment, else the last."""
    call: int | None = None
    topic: str = ""
    """A later message to the same recipient on the same topic outdates this one."""
    buttons: Buttons = ()
    map_link: str = ""
    picture: bytes | None = None
    """A PNG, for channels that show one."""
    is_page: bool = False
    """Never dropped, however late."""
    wants_answer: bool = False
    """Goes out on the member's other channel if they have not answered its call in time."""
    is_card: bool = False
    """Replaces, in place, the earlier message on its topic."""
    is_aside: bool = False
    """For somebody who need not act on it, so it goes behind the others of its priority."""
    asks_contact: bool = False
    """Offers a key that shares one's own phone number, on channels that have one."""


class Group(Enum):
    CHAT = "group"
    """The department's group chats."""


@dataclass(frozen=True)
class Address:
    """One way to reach somebody, who need not be on the roster."""

    channel: str
    address: str
    name: str = ""


Recipient = Member | Group | Address


@dataclass(frozen=True)
class Letter:
    to: Recipient
    message: Message
    answers: bool = False
    """An answer to this turn's input, which goes back on the channel that it came by."""
