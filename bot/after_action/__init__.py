"""The printable record of an incident, for its after-action review."""

from bot.after_action.record import render

__all__ = ["render"]
