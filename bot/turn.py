"""One transaction: a step of the rules, and the messages that commit with it."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass, field
from datetime import datetime, timedelta

from sqlmodel import Session

from bot.delivery.routes import Routes
from bot.incoming import Incoming
from bot.message import Address, Group, Letter, Message, Recipient
from core.pages.reader import Reader
from core.roster.member import Member
from core.step import Step

IN_TRANSIT = timedelta(seconds=5)
"""A message no older than this counts as of its arrival, whatever the provider's clock says."""


@dataclass(kw_only=True)
class Turn(Step):
    session: Session
    reader: Reader
    wall: datetime
    """The real time. `now` is earlier while Turnout catches up after being down."""
    routes: Routes = field(default_factory=Routes)
    """The channels that are on."""
    incoming: Incoming | None = None
    sender: Member | None = None
    letters: list[Letter] = field(default_factory=list)
    outdated: set[str] = field(default_factory=set)
    """Topics whose unsent messages from earlier turns are dropped, whoever they are for."""
    acknowledgment: Callable[[], Message | str] | None = None
    """Worded once the rules have run, and sent unless the sender is told something weightier."""

    def send(self, to: Recipient | Iterable[Recipient], message: Message) -> None:
        recipients = [to] if isinstance(to, Member | Group | Address) else dict.fromkeys(to)
        self.letters.extend(Letter(recipient, message) for recipient in recipients)

    def answer(self, message: Message | str) -> None:
        """Answer whoever sent this turn's input."""
        assert self.incoming is not None
        to = self.sender or Address(self.incoming.channel, self.incoming.sender)
        message = Message(message) if isinstance(message, str) else message
        self.letters.append(Letter(to, message, answers=True))

    def acknowledge(self, message: Message | str | Callable[[], Message | str]) -> None:
        self.acknowledgment = message if callable(message) else lambda: message

    @property
    def said_at(self) -> datetime:
        """When this turn's input was said: now, unless it reached Turnout late."""
        late = self.incoming and self.wall - self.incoming.sent_at > IN_TRANSIT
        return min(self.incoming.sent_at, self.now) if self.incoming and late else self.now
