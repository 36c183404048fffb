"""What is known of each address: when it last wrote, and whether it can be written to."""

from collections.abc import Collection, Mapping
from dataclasses import dataclass, replace
from datetime import datetime

from sqlalchemy import bindparam, select
from sqlmodel import col

from bot.delivery.alerts import tell_officers
from bot.incoming import Consent
from bot.message import Address
from bot.turn import Turn
from core.roster.member import Member
from core.store.tables import ContactRow
from core.store.writes import Writes

_ALL = select(ContactRow)
_SOME = _ALL.where(
    col(ContactRow.channel).in_(bindparam("channels", expanding=True)),
    col(ContactRow.address).in_(bindparam("addresses", expanding=True)),
)
_FEW = 100


@dataclass(frozen=True)
class Contact:
    heard_at: datetime | None = None
    trouble: str = ""
    known_at: datetime | None = None

    def learning(self, trouble: str, at: datetime) -> "Contact":
        """Older news than what is known changes nothing. Providers date it to the second."""
        if self.known_at and at < self.known_at.replace(microsecond=0):
            return self
        return replace(self, trouble=trouble, known_at=at)


class Contacts:
    """The contacts of some addresses, read at once."""

    def __init__(self, turn: Turn, addresses: Collection[Address]) -> None:
        self._known: dict[tuple[str, str], Contact] = {}
        if not addresses or turn.routes.practice:
            return
        wanted = {
            "channels": list({each.channel for each in addresses}),
            "addresses": [each.address for each in addresses],
        }
        query = _SOME if len(addresses) <= _FEW else _ALL
        for row in turn.session.connection().execute(query, wanted):
            self._known[row.channel, row.address] = Contact(row.heard_at, row.trouble, row.known_at)

    def __getitem__(self, address: Address) -> Contact:
        return self._known.get((address.channel, address.address), _UNKNOWN)


_UNKNOWN = Contact()


def note(turn: Turn) -> None:
    """Learn from this turn's input where its sender can be reached, and refuse it if it must be."""
    incoming = turn.incoming
    assert incoming is not None
    route = turn.routes.by(incoming.channel)
    if route is None or turn.routes.practice or incoming.page:
        return
    address = Address(incoming.channel, incoming.sender)
    contact = known = Contacts(turn, [address])[address]
    if incoming.is_for_chat:
        contact = replace(known, heard_at=max(turn.said_at, known.heard_at or turn.said_at))
    else:
        turn.sender = member_at(turn, address)
    if incoming.consent:
        trouble = route.withdrawal if incoming.consent is Consent.WITHDRAWN else ""
        contact = contact.learning(trouble, incoming.sent_at)
    _change(turn, address, known, contact)
    if incoming.refusal and turn.sender:
        turn.answer(incoming.refusal)


def set_trouble(turn: Turn, address: Address, trouble: str, at: datetime) -> None:
    """Record why an address takes no messages, or with "" that it does."""
    known = Contacts(turn, [address])[address]
    _change(turn, address, known, known.learning(trouble, at))


def reached(turn: Turn, sent: Mapping[Address, datetime]) -> None:
    """These addresses took a message, so whatever was wrong with them is over."""
    contacts = Contacts(turn, sent)
    for address, at in sent.items():
        if contacts[address].trouble:
            set_trouble(turn, address, "", at)


def working(turn: Turn, member: Member) -> list[Address]:
    addresses = turn.routes.addresses(member)
    contacts = Contacts(turn, addresses)
    return [address for address in addresses if not contacts[address].trouble]


def member_at(turn: Turn, address: Address) -> Member | None:
    route = turn.routes.by(address.channel)
    if route is None:
        return None
    serving = (member for member in turn.situation.members.values() if not member.retired)
    return next((each for each in serving if str(route.address_of(each)) == address.address), None)


def _change(turn: Turn, address: Address, old: Contact, new: Contact) -> None:
    """Officers hear of each new trouble once."""
    if new == old:
        return
    writes, key = Writes(), {"channel": address.channel, "address": address.address}
    writes.put(ContactRow, key, vars(new), known=old is not _UNKNOWN)
    writes.flush(turn.session)
    if new.trouble not in ("", old.trouble):
        _announce(turn, address, new.trouble)


def _announce(turn: Turn, address: Address, trouble: str) -> None:
    route = turn.routes.by(address.channel)
    if route and address.address in route.groups:
        words = f"Turnout cannot write to {route.label} group {address.address}. Add the bot to it."
        tell_officers(turn, words)
    elif member := member_at(turn, address):
        others = working(turn, member)
        left = f"Still paged by {turn.routes.label(others[0].channel)}." if others else ""
        words = f"{member.name}: {trouble}. {left or 'Turnout cannot page them.'}"
        tell_officers(turn, words, but=member)
