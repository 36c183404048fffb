"""One transaction: a step of the rules, and the messages that commit with it."""

from collections.abc import Iterable
from dataclasses import dataclass, field
from datetime import datetime

from sqlmodel import Session

from bot.incoming import Incoming
from bot.message import Address, Group, Letter, Message, Recipient
from core.pages.reader import Reader
from core.roster.member import Member
from core.step import Step


@dataclass(kw_only=True)
class Turn(Step):
    session: Session
    reader: Reader
    wall: datetime
    """The real time. `now` is earlier while Turnout catches up after being down."""
    incoming: Incoming | None = None
    sender: Member | None = None
    letters: list[Letter] = field(default_factory=list)
    outdated: set[str] = field(default_factory=set)
    """Topics whose unsent messages from earlier turns are dropped, whoever they are for."""
    acknowledgment: Message | None = None
    """Sent unless this turn tells the sender of a decision, which says more."""

    def send(self, to: Recipient | Iterable[Recipient], message: Message) -> None:
        recipients = [to] if isinstance(to, Member | Group | Address) else dict.fromkeys(to)
        self.letters.extend(Letter(recipient, message) for recipient in recipients)

    def answer(self, message: Message | str) -> None:
        """Answer whoever sent this turn's input."""
        assert self.incoming is not None
        to = self.sender or Address(self.incoming.channel, self.incoming.sender)
        message = Message(message) if isinstance(message, str) else message
        self.letters.append(Letter(to, message, answers=True))

    def acknowledge(self, message: Message | str) -> None:
        self.acknowledgment = Message(message) if isinstance(message, str) else message
