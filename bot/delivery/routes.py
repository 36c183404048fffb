"""The channels that are on, and where each one finds a member."""

from collections.abc import Callable
from dataclasses import dataclass
from datetime import timedelta

from bot.message import Address
from core.roster.member import Member


@dataclass(frozen=True)
class Route:
    channel: str
    label: str
    """The channel's name in a sentence."""
    address_of: Callable[[Member], int | str | None]
    groups: tuple[str, ...] = ()
    answers_strangers: bool = False
    withdrawal: str = ""
    """What somebody has done who shut this channel: "blocked the bot"."""


@dataclass(frozen=True)
class Routes:
    ways: tuple[Route, ...] = ()
    """In the order in which a page tries them."""
    fallback: timedelta = timedelta(seconds=60)
    """How long a page stays unanswered before it goes out on the next channel."""
    practice: bool = False
    """Whoever a message is for, it goes by the first way."""

    def by(self, channel: str) -> Route | None:
        return next((way for way in self.ways if way.channel == channel), None)

    def label(self, channel: str) -> str:
        way = self.by(channel)
        return way.label if way else channel

    def addresses(self, member: Member) -> list[Address]:
        return [
            Address(way.channel, str(address), member.name)
            for way in self.ways
            if (address := way.address_of(member)) is not None
        ]

    def groups(self) -> list[Address]:
        return [Address(way.channel, group, "group") for way in self.ways for group in way.groups]
