"""Knowing that a part of the server is stuck, and telling an outside monitor that none is."""

import asyncio
import logging
import time
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field

import aiohttp

_HEARTBEAT_SECONDS, _HEARTBEAT_RETRY_SECONDS, _HEARTBEAT_TIMEOUT = 60, 5, 10

logger = logging.getLogger(__name__)


@dataclass
class Pulse:
    patience: float
    """Seconds without a beat after which the part counts as stuck."""
    at: float = field(default_factory=time.monotonic)

    def beat(self) -> None:
        self.at = time.monotonic()

    def is_stuck(self) -> bool:
        return time.monotonic() - self.at > self.patience


class Health:
    def __init__(self) -> None:
        self.role = "starting"
        self._pulses: dict[str, Pulse] = {}

    @contextmanager
    def watching(self, part: str, patience: float) -> Iterator[Pulse]:
        self._pulses[part] = pulse = Pulse(patience)
        try:
            yield pulse
        finally:
            del self._pulses[part]

    def parts(self) -> dict[str, bool]:
        """Whether each part is alive."""
        return {part: not pulse.is_stuck() for part, pulse in self._pulses.items()}

    def is_well(self) -> bool:
        return all(self.parts().values())


async def send_heartbeats(url: str, health: Health) -> None:
    """The monitor raises its alarm when these stop. Its address is a secret, and is not logged."""
    timeout = aiohttp.ClientTimeout(_HEARTBEAT_TIMEOUT)
    failing = False
    while True:
        pause = _HEARTBEAT_RETRY_SECONDS
        if health.is_well():
            try:
                async with aiohttp.request("GET", url, timeout=timeout, raise_for_status=True):
                    pause, failing = _HEARTBEAT_SECONDS, False
            except (aiohttp.ClientError, TimeoutError) as error:
                if not failing:
                    logger.warning("the heartbeat was not taken (%s)", type(error).__name__)
                failing = True
        await asyncio.sleep(pause)
