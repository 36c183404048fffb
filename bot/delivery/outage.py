"""Telling a failing provider from a passing fault or one bad address."""

from bot.channels.channel import ChannelError, Fault

_SENDING_PATIENCE = 5.0
_HEARING_PATIENCE = 20.0
_CROWD = 3


class Outage:
    """Times are seconds on a monotonic clock."""

    def __init__(self) -> None:
        self.sending = ""
        """Why nothing can be sent, if that is so."""
        self.hearing = ""
        """Why nothing can be fetched, if that is so."""
        self._failing: set[str] = set()
        self._throttled: set[str] = set()
        self._failing_since = 0.0
        self._deaf_since: float | None = None

    @property
    def problem(self) -> str:
        return self.sending or self.hearing

    @property
    def throttled(self) -> bool:
        """Whether the latest refusals to go faster concern the account, not one chat."""
        return len(self._throttled) >= _CROWD

    def sent(self) -> None:
        self.sending = ""
        self._failing.clear()
        self._throttled.clear()

    def not_sent(self, address: str, error: ChannelError, now: float) -> None:
        if error.fault is Fault.TOO_FAST:
            self._throttled.add(address)
        elif error.fault is Fault.ACCOUNT:
            self.sending = error.problem
        elif error.fault is Fault.PASSING:
            if not self._failing:
                self._failing_since = now
            self._failing.add(address)
            widespread = len(self._failing) > 1 or self._deaf_since is not None
            if widespread and now - self._failing_since >= _SENDING_PATIENCE:
                self.sending = error.problem

    def heard(self) -> None:
        self.hearing, self._deaf_since = "", None

    def not_heard(self, error: ChannelError, now: float) -> None:
        if self._deaf_since is None:
            self._deaf_since = now
        if error.fault is Fault.ACCOUNT or now - self._deaf_since >= _HEARING_PATIENCE:
            self.hearing = error.problem
