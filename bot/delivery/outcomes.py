"""Recording what became of messages."""

from collections.abc import Sequence
from dataclasses import dataclass
from datetime import datetime

from sqlalchemy import bindparam, select, update
from sqlmodel import col

from bot.channels.channel import Fault, Receipt
from bot.delivery import alerts, contacts, fallback
from bot.delivery.outbox import IS_WAITING, State
from bot.delivery.parcel import Parcel
from bot.message import Address
from bot.turn import Turn
from core.store.tables import OutboxRow

_ONE = update(OutboxRow).where(col(OutboxRow.id) == bindparam("number"))
_ONE_WAITING = _ONE.where(IS_WAITING)
_BY_RECEIPT = select(OutboxRow).where(col(OutboxRow.receipt) == bindparam("receipt"))


@dataclass(frozen=True)
class Outcome:
    parcel: Parcel
    state: State
    """WAITING for a message that is stalled, and is still being tried."""
    at: datetime
    receipt: str = ""
    problem: str = ""
    bad_address: bool = False

    @property
    def root(self) -> int:
        return self.parcel.origin or self.parcel.id

    @property
    def address(self) -> Address:
        return Address(self.parcel.channel, self.parcel.address)


def record(turn: Turn, outcomes: Sequence[Outcome]) -> None:
    """A bad address is news for officers, so recording one takes a turn that can send."""
    connection = turn.session.connection()
    sent = [each for each in outcomes if each.state is State.SENT]
    unsent = [each for each in outcomes if each.state is not State.SENT]
    if unsent:
        connection.execute(_ONE_WAITING, [_values(each) for each in unsent])
    if sent:
        rows = [_values(each) | {"sent_at": each.at, "receipt": each.receipt} for each in sent]
        connection.execute(_ONE, rows)
        fallback.withdraw_twins(turn, {each.root for each in sent})
        contacts.reached(turn, {each.address: each.at for each in sent})
    for each in unsent:
        if each.bad_address:
            contacts.set_trouble(turn, each.address, each.problem, each.at)
    stuck = {each.root for each in unsent if each.state is not State.DROPPED}
    fallback.repeat(turn, stuck - {each.root for each in sent})


def record_receipt(turn: Turn, channel: str, receipt: Receipt) -> bool:
    """False if no such message is known. Only the first final status counts."""
    connection = turn.session.connection()
    rows = connection.execute(_BY_RECEIPT, {"receipt": receipt.id})
    row = next((each for each in rows if each.channel == channel), None)
    if row is None or row.state != State.SENT:
        return row is not None
    error = receipt.error
    state, problem = (State.FAILED, error.problem) if error else (State.DELIVERED, "")
    connection.execute(_ONE, {"number": row.id, "state": state.value, "problem": problem})
    if error and error.fault is Fault.ADDRESS:
        contacts.set_trouble(turn, Address(channel, row.address), problem, turn.wall)
    if error and error.fault is Fault.ACCOUNT:
        alerts.report_undelivered(turn, channel, problem)
    if error:
        fallback.repeat(turn, [row.origin or row.id])
    return True


def unconfirmed(turn: Turn, channel: str, since: datetime, until: datetime) -> dict[str, datetime]:
    """When each message was sent, by its receipt, for those that no carrier has reported on."""
    query = select(col(OutboxRow.receipt), col(OutboxRow.sent_at)).where(
        col(OutboxRow.sent_at).between(since, until),
        col(OutboxRow.state) == State.SENT.value,
        col(OutboxRow.channel) == channel,
    )
    return {row.receipt: row.sent_at for row in turn.session.connection().execute(query)}


def _values(outcome: Outcome) -> dict[str, object]:
    return {"number": outcome.parcel.id, "state": outcome.state.value, "problem": outcome.problem}
