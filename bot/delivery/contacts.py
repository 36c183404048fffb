"""What is known of each address: when it last wrote, and whether it can be written to."""

from collections.abc import Collection, Mapping
from dataclasses import dataclass
from datetime import datetime

from sqlalchemy import insert, select, update
from sqlmodel import col

from bot.delivery.alerts import tell_officers
from bot.incoming import Consent
from bot.message import Address
from bot.turn import Turn
from core.roster.member import Member
from core.store.tables import ContactRow

_ALL = select(ContactRow)
_FEW = 100


@dataclass(frozen=True)
class Contact:
    heard_at: datetime | None = None
    trouble: str = ""
    known_at: datetime | None = None


class Contacts:
    """The contacts of some addresses, read at once."""

    def __init__(self, turn: Turn, addresses: Collection[Address]) -> None:
        self._known: dict[tuple[str, str], Contact] = {}
        if not addresses or turn.routes.practice:
            return
        query = _ALL
        if len(addresses) <= _FEW:
            query = query.where(
                col(ContactRow.channel).in_({each.channel for each in addresses}),
                col(ContactRow.address).in_({each.address for each in addresses}),
            )
        for row in turn.session.connection().execute(query):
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
    if incoming.is_for_chat:
        _write(turn, address, heard_at=incoming.sent_at)
    else:
        turn.sender = member_at(turn, address)
    if incoming.consent:
        trouble = route.withdrawal if incoming.consent is Consent.WITHDRAWN else ""
        set_trouble(turn, address, trouble, incoming.sent_at)
    if incoming.refusal and turn.sender:
        turn.answer(incoming.refusal)


def set_trouble(turn: Turn, address: Address, trouble: str, at: datetime) -> None:
    """Record why an address takes no messages, or with "" that it does. Officers hear once."""
    known = Contacts(turn, [address])[address]
    # Providers date messages to the second.
    if known.known_at and at < known.known_at.replace(microsecond=0):
        return
    _write(turn, address, trouble=trouble, known_at=at)
    if trouble and trouble != known.trouble and (member := member_at(turn, address)):
        others = working(turn, member)
        left = f"Still paged by {turn.routes.label(others[0].channel)}." if others else ""
        words = f"{member.name}: {trouble}. {left or 'Turnout cannot page them.'}"
        tell_officers(turn, words, but=member)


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


def _write(turn: Turn, address: Address, **values: object) -> None:
    connection = turn.session.connection()
    key = {"channel": address.channel, "address": address.address}
    if not connection.execute(update(ContactRow).filter_by(**key), values).rowcount:
        connection.execute(insert(ContactRow), {"trouble": "", **key, **values})
