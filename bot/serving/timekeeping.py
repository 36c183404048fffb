"""Waking the desk when a deadline is due. The deadlines themselves are rows."""

from datetime import UTC, datetime

from apscheduler.schedulers.asyncio import AsyncIOScheduler

from bot import clock
from bot.serving.desk_thread import Bell, DeskThread
from bot.serving.health import Health
from bot.serving.loops import forever
from bot.serving.metrics import Metrics

_STUCK_AFTER = 10
_ROUND_SECONDS = 1
"""It also looks this often, for deadlines set by another process and for a clock that jumps."""


class Timekeeper:
    def __init__(self, thread: DeskThread, metrics: Metrics) -> None:
        self._thread, self._metrics = thread, metrics
        self._bell = Bell()
        # By default, APScheduler drops a job that is a second late.
        self._scheduler = AsyncIOScheduler(timezone=UTC, job_defaults={"misfire_grace_time": None})
        self._set_for: datetime | None = None
        self._started = False

    async def keep_time(self, health: Health) -> None:
        self._thread.bells.append(self._bell)
        self._scheduler.start()
        try:
            with health.watching("scheduler", _STUCK_AFTER) as pulse:

                async def step() -> None:
                    self._set_alarm(await self._thread.run(self._tick))
                    pulse.beat()
                    await self._bell.wait(_ROUND_SECONDS)

                await forever("keeping time", step)
        finally:
            self._scheduler.shutdown(wait=False)
            self._thread.bells.remove(self._bell)

    def _tick(self) -> datetime | None:
        desk = self._thread.desk
        due = desk.next_due()
        if self._started and (due is None or due > clock.now()):
            return due
        desk.tick(clock.now())
        if self._started and due:
            self._metrics.deadline_seconds.observe((clock.now() - due).total_seconds())
        self._started = True
        return desk.next_due()

    def _set_alarm(self, due: datetime | None) -> None:
        if due and due != self._set_for:
            self._scheduler.add_job(
                self._wake, "date", run_date=due, id="due", replace_existing=True
            )
        self._set_for = due

    async def _wake(self) -> None:
        self._set_for = None
        self._bell.ring()
