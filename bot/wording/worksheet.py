"""The tactical worksheet."""

from bot.wording.terms import name
from core.response.call import Call
from core.step import Step


def worksheet_lines(step: Step, call: Call) -> list[str]:
    commander = call.incident.commander
    return [f"Command: {name(step, commander)}"] if commander else []
