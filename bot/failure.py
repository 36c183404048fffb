"""Logging an unexpected error."""

import logging
import traceback

logger = logging.getLogger(__name__)


def log_failure(doing: str, error: BaseException) -> None:
    """Log where it failed but not the exception's message, which may quote a page or a token."""
    trace = "".join(traceback.format_tb(error.__traceback__))
    logger.error("%s failed with %s\n%s", doing, type(error).__name__, trace)
