"""What happened in a rehearsal, as the objects that `turnout drill --json` prints."""

from datetime import datetime
from typing import Any

from bot.channels.terminal import Printed
from bot.practice.rehearsal import Rehearsal
from bot.turn import Turn
from core.response.events import Decided

Fact = dict[str, Any]


class Record:
    def __init__(self, rehearsal: Rehearsal) -> None:
        self.facts: list[Fact] = []
        self.calls: dict[int, Fact] = {}
        self.decisions: dict[tuple[int, str], Fact] = {}
        """The latest for each call and unit."""
        self._start = rehearsal.start
        rehearsal.on_turn.append(self._note_turn)
        rehearsal.on_message.append(self._note_message)

    def _note_turn(self, turn: Turn) -> None:
        for call in (*turn.closed.values(), *turn.situation.calls.values()):
            commander = call.incident.commander
            fields = {
                "type": "call",
                "call": call.number,
                "nature": call.nature,
                "alarm": call.alarm,
                "units": call.units,
                "commander": turn.member(commander).name if commander else None,
                "open": call.closed_at is None,
            }
            self._note(turn.now, self.calls, call.number, fields)
        for event in turn.events:
            if isinstance(event, Decided):
                fields = {
                    "type": "decision",
                    "call": event.call,
                    "unit": event.unit,
                    "decision": event.decision.verdict.value,
                    "reason": event.decision.reason.value,
                    "traffic": event.decision.traffic.value,
                    "crew": [turn.member(member).name for member in event.decision.crew],
                }
                self._note(turn.now, self.decisions, (event.call, event.unit), fields)

    def _note_message(self, printed: Printed) -> None:
        if printed.to != "group" or printed.member is not None:
            self._add(
                printed.at, {"type": "message", "to": printed.to, "text": printed.message.text}
            )

    def _note(self, at: datetime, latest: dict[Any, Fact], key: object, fields: Fact) -> None:
        if latest.get(key) != fields:
            latest[key] = fields
            self._add(at, fields)

    def _add(self, at: datetime, fields: Fact) -> None:
        seconds = (at - self._start).total_seconds()
        self.facts.append({"t": int(seconds) if seconds.is_integer() else seconds, **fields})
