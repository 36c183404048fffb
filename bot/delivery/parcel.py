"""A message on its way out, and how the time that it has waited changes it."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from datetime import datetime, timedelta

from bot.message import Message, Priority

OpenCalls = Mapping[int, frozenset[int]]
"""Who has answered, by the number of each open call."""

LATE = timedelta(minutes=2)


@dataclass(eq=False, slots=True)
class Parcel:
    id: int
    channel: str
    address: str
    message: Message
    dated: datetime
    member: int | None = None
    call_open: bool = False
    """Whether its call was open when it was written."""
    is_page: bool = False
    """False for the repeat of a page that has arrived once."""
    origin: int | None = None
    """The message that it repeats on another channel."""
    replaces: str = ""
    failures: int = 0
    first_try: float | None = None
    not_before: float = 0
    stalled: bool = False
    """It has been offered to the member's other channel."""


def as_of(parcel: Parcel, calls: OpenCalls, now: datetime) -> Message | None:
    """What to say now, or None if the message has lost its point."""
    message = parcel.message
    if message.is_card:
        return message
    answered = calls.get(message.call or 0)
    closed = parcel.call_open and answered is None
    if parcel.origin and message.wants_answer and parcel.member in (answered or ()):
        return None
    is_order = message.priority is Priority.URGENT and not message.is_aside
    if closed and not (parcel.is_page or is_order):
        return None
    age = now - parcel.dated
    if not closed and age < LATE:
        return message
    notes = [f"{_span(age)} ago"] * (age >= LATE) + ["call closed"] * closed
    note = f"({', '.join(notes)}) "
    return replace(
        message,
        text=note + message.text,
        shorter=tuple(note + wording for wording in message.shorter),
        buttons=() if closed else message.buttons,
    )


def _span(age: timedelta) -> str:
    minutes = age // timedelta(minutes=1)
    if minutes < 120:
        return f"{minutes} min"
    return f"{minutes // 60} hours" if minutes < 48 * 60 else f"{age.days} days"
