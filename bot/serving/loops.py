"""Running work for as long as the server does."""

import asyncio
import logging
from collections.abc import AsyncIterator, Awaitable, Callable, Coroutine
from contextlib import asynccontextmanager
from typing import Any, NoReturn

from bot.failure import log_failure
from core.store.database import is_unavailable

_PAUSE_AFTER_FAILURE = 0.5

logger = logging.getLogger(__name__)


async def forever(doing: str, step: Callable[[], Awaitable[object]], every: float = 0) -> NoReturn:
    """No error ends the loop, and a run of the same error is logged once."""
    failing: type[Exception] | None = None
    while True:
        try:
            await step()
        except Exception as error:
            if type(error) is not failing:
                report(doing, error)
            failing = type(error)
            await asyncio.sleep(_PAUSE_AFTER_FAILURE)
        else:
            failing = None
        await asyncio.sleep(every)


def report(doing: str, error: Exception) -> None:
    if is_unavailable(error):
        cause = str(error.orig).strip().partition("\n")[0]
        logger.error("%s failed, because the database is unavailable: %s", doing, cause)
    else:
        log_failure(doing, error)


@asynccontextmanager
async def meanwhile(*work: Coroutine[Any, Any, object]) -> AsyncIterator[None]:
    """Run these beside the block, and cancel them when it ends. If one fails, so does the block."""
    async with asyncio.TaskGroup() as group:
        tasks = [group.create_task(each) for each in work]
        yield
        for task in tasks:
            task.cancel()
