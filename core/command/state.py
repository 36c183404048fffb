"""How an incident is being run. Stored with its call, so a new field needs a default."""

from dataclasses import dataclass


@dataclass
class Incident:
    commander: int | None = None
