"""The tables that hold the situation and its history."""

from datetime import date, datetime

from sqlalchemy import BigInteger, Index
from sqlmodel import Field, SQLModel


class RevisionRow(SQLModel, table=True):
    """One row. Its number rises with every change, so a process knows when to reload."""

    __tablename__ = "revision"
    id: int = Field(primary_key=True)
    number: int = Field(sa_type=BigInteger)
    clock: datetime | None = None
    """The moment of the latest step. Steps never go back."""
    outbox: int = Field(default=0, sa_type=BigInteger)
    """Rises whenever messages are written or dropped."""


class MemberRow(SQLModel, table=True):
    __tablename__ = "member"
    id: int = Field(primary_key=True)
    name: str
    rank: str
    position: int
    license: str
    license_expires: date | None
    phone: str | None
    telegram_id: int | None = Field(sa_type=BigInteger)
    minutes: int | None
    skills: str
    """A JSON list."""
    retired: bool


class CallRow(SQLModel, table=True):
    __tablename__ = "call"
    number: int = Field(primary_key=True)
    opened_at: datetime = Field(index=True)
    closed_at: datetime | None = Field(index=True)
    state: str
    """The `Call`, as JSON."""


class StandingRow(SQLModel, table=True):
    """One entry of one of the situation's dictionaries: a reply, a schedule, a deployment."""

    __tablename__ = "standing"
    part: str = Field(primary_key=True)
    key: str = Field(primary_key=True)
    value: str


class DeadlineRow(SQLModel, table=True):
    __tablename__ = "deadline"
    key: str = Field(primary_key=True)
    due_at: datetime


class LogRow(SQLModel, table=True):
    """One event. Rows are only added; the retention period blanks their private details."""

    __tablename__ = "log"
    id: int | None = Field(default=None, primary_key=True)
    at: datetime = Field(index=True)
    kind: str
    call: int | None = Field(index=True)
    unit: str | None
    member: int | None
    by: int | None
    details: str
    """The event's other fields, as JSON."""


class InboxRow(SQLModel, table=True):
    """One input, under its provider's id, so that a redelivery changes nothing."""

    __tablename__ = "inbox"
    id: str = Field(primary_key=True)
    channel: str
    sender: str
    member: int | None
    text: str
    sent_at: datetime
    received_at: datetime = Field(index=True)
    failed: bool = False


class OutboxRow(SQLModel, table=True):
    """One message to one address, and what became of it."""

    __tablename__ = "outbox"
    __table_args__ = (
        Index("ix_outbox_topic", "topic", "outdated", "recipient"),
        Index("ix_outbox_state", "state", "sent_at"),
    )
    id: int | None = Field(default=None, primary_key=True)
    revision: int = Field(sa_type=BigInteger, index=True)
    """The outbox's revision when it was written or dropped, so senders read only news."""
    recipient: str
    """The same for one person on every channel."""
    member: int | None
    name: str
    channel: str
    address: str
    message: str
    """The `Message`, as JSON."""
    call: int | None = Field(index=True)
    call_open: bool
    """Whether the call was open when this was written."""
    topic: str | None
    is_page: bool
    dated: datetime = Field(index=True)
    """The moment that its words speak of."""
    state: str
    outdated: bool = False
    origin: int | None = Field(default=None, index=True)
    """The message that this one repeats on another channel."""
    fallback_at: datetime | None = Field(default=None, index=True)
    sent_at: datetime | None = None
    receipt: str | None = Field(default=None, index=True)
    """The provider's id for it."""
    problem: str = ""


class ContactRow(SQLModel, table=True):
    """What is known of one address on one channel."""

    __tablename__ = "contact"
    channel: str = Field(primary_key=True)
    address: str = Field(primary_key=True)
    heard_at: datetime | None = None
    trouble: str = ""
    """Why nothing can be sent to it."""
    known_at: datetime | None = None
    """When `trouble` was last learned, so that older news does not replace it."""


class BookmarkRow(SQLModel, table=True):
    """How far some recurring work has got."""

    __tablename__ = "bookmark"
    key: str = Field(primary_key=True)
    at: datetime
