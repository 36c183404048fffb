"""Notices about incident command. Each module registers its events with `tell`."""

from bot.notices.incident import organization, patients, post, prompts, roll_call

__all__ = ["organization", "patients", "post", "prompts", "roll_call"]
