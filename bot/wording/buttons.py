"""The buttons under a message. Each names its call, so an old one cannot answer a new page."""

from bot.message import Button, Buttons
from core.response.call import Call

_MINUTES = (2, 5, 10, 15)


def reply_buttons(call: Call | None, direct: bool = False) -> Buttons:
    tag = f" #{call.number}" if call else ""
    first = [Button("Responding", f"r{tag}"), Button("Here", f"here{tag}")]
    first += [Button("Direct", f"direct{tag}")] if direct else []
    return tuple(first), tuple(Button(f"{count} min", f"{count}{tag}") for count in _MINUTES)


def arrival_buttons(call: Call | None) -> Buttons:
    tag = f" #{call.number}" if call else ""
    return ((Button("Here", f"here{tag}"), Button("Not coming", f"no{tag}")),)


def unit_buttons(call: Call, unit: str, *words: str) -> Buttons:
    labels = {"enroute": "En route", "onscene": "On scene"}
    row = (
        Button(f"{labels.get(word, word.capitalize())} {unit}", f"{word} {unit} #{call.number}")
        for word in words
    )
    return (tuple(row),)


def hold_buttons(call: Call, unit: str, *orders: str) -> Buttons:
    """Under a HOLD, leaving must not look like the next step."""
    why, leave = (f"{word} {unit} #{call.number}" for word in ("why", "enroute"))
    facts = ((Button("Why?", why), Button("En route anyway", leave)),)
    return unit_buttons(call, unit, *orders) + facts if orders else facts
