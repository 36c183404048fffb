"""The chore that ends the retention period."""

from datetime import datetime, timedelta

from bot.turn import Turn
from core.store.retention import purge


def purge_old_words(turn: Turn, days: int) -> datetime:
    more = purge(turn.session, turn.now - timedelta(days=days))
    return turn.now + (timedelta(seconds=0.5) if more else timedelta(minutes=10))
