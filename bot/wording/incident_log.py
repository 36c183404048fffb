"""The log's entries about an incident, as sentences for its timeline."""

from collections.abc import Callable
from typing import Any

from bot.wording import incident as words
from core.command.events import Passing
from core.command.patient_counts import Counts
from core.command.state import Position
from core.store.log import Entry

Name = Callable[[int], str]
_PREFIX = "incident-"
_PASSINGS = {
    Passing.FIRST: "has Command, as the first to arrive",
    Passing.TAKEN: "takes Command",
    Passing.TRANSFERRED: "accepts Command",
    Passing.ASSUMED: "assumes Command",
    Passing.RESTORED: "has Command again",
}


def describe(entry: Entry, name: Name) -> str | None:
    """None for an entry of any other kind. An aide's entry names both the aide and Command."""
    if not entry.kind.startswith(_PREFIX):
        return None
    kind = entry.kind.removeprefix(_PREFIX)
    text = _of_command(kind, entry, name) or _of_patients(kind, entry.details, entry.unit)
    if not text or entry.by is None or kind == "arrival":
        return text or None
    on_behalf = entry.member if kind == "command" else entry.details.get("commander")
    if on_behalf not in (None, entry.by):
        return f"{text} (entered by {name(entry.by)} for {name(on_behalf)})"
    return text if kind == "command" and on_behalf else f"{text} ({name(entry.by)})"


def _of_command(kind: str, entry: Entry, name: Name) -> str:
    facts = entry.details
    who = name(entry.member) if entry.member is not None else entry.unit or ""
    match kind:
        case "command":
            relieved = f" from {name(facts['relieved'])}" if facts["relieved"] else ""
            return _with(f"{who} {_PASSINGS[facts['how']]}{relieved}", facts["reason"])
        case "named":
            return f"Named {facts['name']} Command" if facts["name"] else "Command named"
        case "offered":
            return f"Command offered to {who}, with a briefing"
        case "terminated":
            return "Command terminated" if entry.by else "Command lapsed: its holder retired"
        case "sizeup":
            return _with("Size-up", facts["text"])
        case "strategy" | "mode" | "benchmark":
            return f"{kind.capitalize()}: {words.spoken(facts[kind])}"
        case "assigned":
            return f"{' '.join(facts['units']) or who} to {words.sector_title(facts['sector'])}"
        case "branch":
            head = f"{facts['branch']} Branch".lstrip() + (f" under {who}" if who else "")
            return _with(head + words.on_channel(facts["channel"]), ", ".join(facts["sectors"]))
        case "role":
            return f"{words.POSITIONS[Position(facts['position'])]}: {who}"
        case "roll-call":
            return "Roll call (PAR) started"
        case "par":
            wrong = facts["expected"] not in (None, facts["counted"])
            return f"{who} PAR {facts['counted']}" + f", expected {facts['expected']}" * wrong
        case "par-overdue":
            return f"No PAR from {', '.join((*facts['units'], *map(name, facts['members'])))}"
        case "par-complete":
            return "Roll call complete: all accounted for"
        case "undone":
            return _with(f"Undone, an entry of {name(facts['author'])}", facts["said"])
    return ""


def _of_patients(kind: str, facts: dict[str, Any], unit: str | None) -> str:
    match kind:
        case "triage":
            return f"Triage report: {words.counts(Counts(**facts['totals']))}"
        case "retriage":
            return f"One patient retriaged from {facts['was']} to {facts['now']}"
        case "hospital":
            free = words.counts(Counts(**facts["free"]))
            return f"{facts['hospital'] or 'A hospital'} can take {free}"
        case "transport":
            text = f"{facts['carrier']} transports {facts['count']} {facts['acuity']}"
            to = facts["hospital"] or "a hospital"
            return f"{text} to {to}" + ", out of order" * bool(facts["passed_over"])
        case "immediates":
            return words.ALL_IMMEDIATES + (": withdrawn" if facts["withdrawn"] else "")
        case "upgrade":
            return f"Upgrade to {facts['alarm']}"
        case "upgrade-stopped":
            return f"Upgrade to {facts['alarm']} stopped by the resource limit"
        case "staging":
            return _with("Level II staging", facts["place"])
        case "arrival":
            return f"{unit} {'stages' if facts['staged'] else 'goes to the scene'}"
        case "load":
            return f"{unit} called to the loading area"
        case "helicopter":
            return "A helicopter is expected"
    return ""


def _with(head: str, words_kept: str) -> str:
    """People's own words are blank once the retention period has ended."""
    return f"{head}: {words_kept}" if words_kept else head
