"""The limit on how much one sender may send."""

from collections import OrderedDict, deque
from contextlib import suppress
from dataclasses import dataclass, replace
from datetime import datetime, timedelta

from bot.incoming import Incoming

_MINUTE = timedelta(minutes=1)
_MOST_SENDERS = 5000


@dataclass
class _Sender:
    admitted: deque[datetime]
    told_at: datetime | None = None


class FloodGate:
    """Counts by each message's own time, so that a backlog is not taken for a flood."""

    def __init__(self, per_minute: int) -> None:
        self._per_minute = per_minute
        self._senders: OrderedDict[tuple[str, str], _Sender] = OrderedDict()

    def admit(self, incoming: Incoming) -> Incoming | None:
        """Past the limit, one message a minute is refused in words and the rest get nothing."""
        if incoming.page:
            return incoming
        sender, at = self._sender(incoming), incoming.sent_at
        if len(sender.admitted) < self._per_minute or at - sender.admitted[0] >= _MINUTE:
            sender.admitted.append(at)
            return incoming
        if sender.told_at and at - sender.told_at < _MINUTE:
            return None
        sender.told_at = at
        limit = f"Too many messages: the limit is {self._per_minute} a minute."
        return replace(
            incoming, refusal=f"{limit} This one was not read. Wait, then send it again."
        )

    def forget(self, incoming: Incoming) -> None:
        """It could not be stored, and must not count against its sender when it comes again."""
        with suppress(ValueError):
            self._sender(incoming).admitted.remove(incoming.sent_at)

    def _sender(self, incoming: Incoming) -> _Sender:
        key = (incoming.channel, incoming.sender)
        sender = self._senders.pop(key, None) or _Sender(deque(maxlen=self._per_minute))
        self._senders[key] = sender
        if len(self._senders) > _MOST_SENDERS:
            self._senders.popitem(last=False)
        return sender
