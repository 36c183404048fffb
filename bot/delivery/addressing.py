"""Choosing the channel and address for each letter of a turn."""

from collections.abc import Iterator
from datetime import timedelta

from bot.delivery.contacts import Contacts
from bot.incoming import TERMINAL
from bot.message import Address, Group, Letter, Priority
from bot.turn import Turn
from core.roster.member import Member

NOWHERE = ""
"""The channel of a message to somebody who has none."""
_BETWEEN_CALLS = timedelta(hours=1)


class Addressing:
    def __init__(self, turn: Turn) -> None:
        self._turn = turn
        members = {each.to.id: each.to for each in turn.letters if isinstance(each.to, Member)}
        self._ways = {number: turn.routes.addresses(each) for number, each in members.items()}
        self._contacts = Contacts(turn, [way for ways in self._ways.values() for way in ways])
        calls = (*turn.situation.calls.values(), *turn.closed.values())
        self._since = min((call.opened_at for call in calls), default=turn.wall - _BETWEEN_CALLS)

    def of(self, letter: Letter) -> Iterator[Address]:
        to, routes = letter.to, self._turn.routes
        if letter.answers:
            yield from self._back(letter)
        elif isinstance(to, Group):
            yield from routes.groups()
        elif isinstance(to, Member):
            yield self._best(to, letter)
        elif routes.practice:
            yield Address(TERMINAL, to.address, to.name or to.address)
        else:
            yield to if routes.by(to.channel) else Address(NOWHERE, to.address, to.name)

    def has_spare(self, member: Member) -> bool:
        return len(self._ways[member.id]) > 1

    def _back(self, letter: Letter) -> Iterator[Address]:
        """The way the input came. What was said in a group is answered in private."""
        incoming = self._turn.incoming
        assert incoming is not None
        route = self._turn.routes.by(incoming.channel)
        if route is None:
            return
        if isinstance(letter.to, Member):
            yield Address(incoming.channel, incoming.sender, letter.to.name)
        elif route.answers_strangers and not incoming.in_group:
            yield Address(incoming.channel, incoming.sender, incoming.sender)

    def _best(self, member: Member, letter: Letter) -> Address:
        """A page takes the first channel that works; the rest follows the one last answered on."""
        message, ways = letter.message, self._ways[member.id]
        working = [way for way in ways if not self._contacts[way].trouble]
        if not working:
            # The trouble may have ended unannounced, and trying is the only way to find out.
            worth_trying = ways and (message.priority <= Priority.PAGE or message.wants_answer)
            return ways[0] if worth_trying else Address(NOWHERE, "", member.name)
        heard = {
            way: at
            for way in working
            if (at := self._contacts[way].heard_at) and at >= self._since.replace(microsecond=0)
        }
        if heard and not message.wants_answer:
            return max(heard, key=heard.__getitem__)
        return working[0]
