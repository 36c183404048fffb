"""What the Telegram and Twilio stand-ins share: a loopback server, faults, and a phone's inbox."""

import asyncio
import random
import time
from collections import Counter, deque
from collections.abc import Awaitable, Callable
from dataclasses import dataclass, field
from typing import Literal, Self

from aiohttp import web

Fault = Literal["timeout", "dropped", "429", "5xx"]
"""`timeout` and `dropped` do the work and lose the answer: one hangs, the other hangs up."""


@dataclass
class Faults:
    """The chance of each fault per request, drawn from a seeded generator."""

    seed: int = 0
    timeout: float = 0
    dropped: float = 0
    too_many: float = 0
    server_error: float = 0
    hang: float = 60
    """Seconds for which a `timeout` keeps the client waiting."""

    def __post_init__(self) -> None:
        self.random = random.Random(self.seed)

    def draw(self) -> Fault | None:
        chances = [self.timeout, self.dropped, self.too_many, self.server_error]
        kinds: list[Fault | None] = ["timeout", "dropped", "429", "5xx", None]
        return self.random.choices(kinds, [*chances, 1 - sum(chances)])[0]


@dataclass(kw_only=True)
class Received:
    """A message as a phone got it. `at` is on the `time.monotonic` clock."""

    text: str
    at: float = field(default_factory=time.monotonic)


class Phone:
    """What one person has received, whichever provider brought it."""

    def __init__(self, name: str) -> None:
        self.name = name
        self.received: list = []
        self._changed = asyncio.Event()

    @property
    def texts(self) -> list[str]:
        return [message.text for message in self.received]

    def matching(self, *parts: str, after: int = 0) -> list:
        """The messages from index `after` on that contain every part, in the same case."""
        return [m for m in self.received[after:] if all(part in m.text for part in parts)]

    async def wait_for(self, *parts: str, after: int = 0, timeout: float = 10):
        """The first message from index `after` on that contains every part."""
        try:
            async with asyncio.timeout(timeout):
                while not (found := self.matching(*parts, after=after)):
                    self._changed.clear()
                    await self._changed.wait()
        except TimeoutError:
            raise AssertionError(f"{self.name} never got {parts}; got {self.texts}") from None
        return found[0]

    def receive(self, message: Received) -> None:
        self.received.append(message)
        self.notice()

    def notice(self) -> None:
        self._changed.set()


async def eventually(condition: Callable[[], object], timeout: float = 10, every: float = 0.02):
    """Wait until `condition()` is true, and return its value."""
    deadline = time.monotonic() + timeout
    while not (value := condition()):
        if time.monotonic() > deadline:
            raise AssertionError(f"still not true after {timeout} s")
        await asyncio.sleep(every)
    return value


class Provider:
    """A provider's HTTP API on loopback. Use as `async with`; `url` is its root."""

    def __init__(self, latency: float = 0, faults: Faults | None = None) -> None:
        self.latency = latency
        """Seconds per request: half on the way in, half on the way back."""
        self.faults = faults or Faults()
        self.down = False
        """While true, every request is answered 5xx."""
        self.calls: Counter[str] = Counter()
        self.injected: Counter[str] = Counter()
        self.url = ""
        self._planned: deque[Fault] = deque()
        self._tasks: set[asyncio.Task] = set()

    def fail_next(self, *faults: Fault) -> None:
        """Meet the next sends with these faults, in order."""
        self._planned.extend(faults)

    def routes(self) -> list[web.RouteDef]:
        raise NotImplementedError

    def too_many_requests(self) -> web.Response:
        raise NotImplementedError

    async def __aenter__(self) -> Self:
        app = web.Application(client_max_size=20 * 2**20)
        app.add_routes(self.routes())
        self._runner = web.AppRunner(
            app, access_log=None, handler_cancellation=True, shutdown_timeout=0.05
        )
        await self._runner.setup()
        await web.TCPSite(self._runner, "127.0.0.1", 0, backlog=1024).start()
        self.url = f"http://127.0.0.1:{self._runner.addresses[0][1]}"
        return self

    async def __aexit__(self, *_: object) -> None:
        await self._runner.cleanup()
        for task in self._tasks:
            task.cancel()
        await asyncio.gather(*self._tasks, return_exceptions=True)

    def spawn(self, work: Awaitable) -> asyncio.Task:
        task = asyncio.ensure_future(work)
        self._tasks.add(task)
        task.add_done_callback(self._tasks.discard)
        return task

    async def over_the_wire(
        self, request: web.Request, work: Callable[[], Awaitable[web.Response]], *, is_send: bool
    ) -> web.Response:
        """Do `work` behind the latency and the faults."""
        fault = self._planned.popleft() if is_send and self._planned else self.faults.draw()
        if fault:
            self.injected[fault] += 1

        async def arrive() -> web.Response:
            await asyncio.sleep(self.latency / 2)
            if self.down or fault == "5xx":
                return web.Response(status=502, text="<h1>502 Bad Gateway</h1>")
            return self.too_many_requests() if fault == "429" else await work()

        # A send that has left the client arrives even if the client dies before the answer.
        response = await (asyncio.shield(self.spawn(arrive())) if is_send else arrive())
        await asyncio.sleep(self.faults.hang if fault == "timeout" else self.latency / 2)
        if fault in ("timeout", "dropped") and request.transport:
            request.transport.abort()
        return response
