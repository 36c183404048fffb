"""What incident command does by itself, after every step."""

from core.response.call import Call
from core.step import Step


def watch_incident(step: Step, call: Call) -> None:
    """Command lapses when its holder is no longer on the roster."""
    commander = call.incident.commander
    if commander is not None and step.member(commander).retired:
        call.incident.commander = None
