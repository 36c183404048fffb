"""The table from each kind of event to the function that tells people of it."""

from functools import singledispatch

from bot.turn import Turn
from core.event import Event


@singledispatch
def tell(event: Event, turn: Turn) -> None:
    """An event with no notice registered is only logged."""
