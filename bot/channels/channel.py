"""What every provider's channel does, and the one error that it raises."""

from dataclasses import dataclass
from datetime import datetime
from enum import Enum, auto
from typing import TYPE_CHECKING, Protocol

from bot.incoming import Incoming
from bot.message import Message

if TYPE_CHECKING:
    from fastapi import APIRouter

TIMEOUT = 5.0
"""Seconds that a provider has to answer."""


class Fault(Enum):
    PASSING = auto()
    """Try again. The message may have arrived all the same."""
    TOO_FAST = auto()
    ACCOUNT = auto()
    """Nothing will work until somebody mends the credentials or pays."""
    MESSAGE = auto()
    """This message will never be taken."""
    ADDRESS = auto()
    """Nothing will be taken for this address."""


class ChannelError(Exception):
    """`problem` is shown to officers and logged, so it quotes no token and no message."""

    def __init__(self, fault: Fault, problem: str, retry_after: float = 0) -> None:
        super().__init__(problem)
        self.fault, self.problem, self.retry_after = fault, problem, retry_after

    @property
    def permanent(self) -> bool:
        return self.fault in (Fault.MESSAGE, Fault.ADDRESS)


@dataclass(frozen=True)
class Limit:
    """`burst` at once, then `rate` a second."""

    rate: float
    burst: float
    reserve: float = 0
    """The part of the burst that is kept for urgent messages."""


@dataclass(frozen=True)
class Receipt:
    """The carrier's last word on a message that the provider had accepted."""

    id: str
    error: ChannelError | None = None


class Door(Protocol):
    """Where a channel's webhooks hand in what they are told. Both raise if it is not stored."""

    async def take(self, incoming: Incoming) -> bool: ...

    async def report(self, channel: str, receipt: Receipt) -> None: ...


class Channel(Protocol):
    name: str
    limit: Limit
    """For all addresses together, in the units of `cost`."""
    has_receipts: bool

    def limit_of(self, address: str) -> Limit | None: ...

    def cost(self, message: Message) -> int: ...

    async def send(self, address: str, message: Message, replaces: str = "") -> str:
        """Return the provider's id for it. `replaces` is the id of a card to change in place."""

    async def fetch(self, since: datetime, wait: bool) -> list[Incoming]:
        """What people have sent, oldest first. It is offered again until `confirm` is called."""

    def confirm(self) -> None:
        """Everything last fetched is stored."""

    async def receipts(self, since: datetime) -> list[Receipt]:
        """What became of messages sent since then, for when a webhook was missed."""

    def webhooks(self, door: Door) -> "APIRouter | None": ...

    async def check(self) -> str:
        """Try the credentials, and describe the account."""

    async def close(self) -> None: ...
