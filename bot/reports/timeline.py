"""A call's log entries in words. A kind with no wording of its own is still shown, plainly."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass
from datetime import datetime
from typing import Any

from bot.reports import words
from bot.reports.words import one_line, span
from bot.wording import incident_log, terms
from core.deployment import events as deployment
from core.procedure.schema import Procedure
from core.reports.history import CallHistory
from core.reports.turnout import turnout_of
from core.response import events
from core.response.decision import Need, Verdict
from core.response.events import Alert, Closing, Question
from core.response.reply import Whereabouts
from core.store.log import Entry

_ALERTS: dict[str, str] = {
    Alert.STILL_HOLDING: "still holding",
    Alert.MUTUAL_AID: "time to ask for mutual aid",
    Alert.NO_CREW_POSSIBLE: "no crew is possible",
    Alert.DUTY_CREW_SHORT: "the duty crew cannot go",
    Alert.HOLDING_FOR_OVERDUE: "holding for an overdue member",
    Alert.NOT_ENROUTE: "no report of en route",
    Alert.UNCOVERED: "the district is uncovered",
}
_QUESTIONS: dict[str, str] = {
    Question.OVERDUE: "overdue, still coming?",
    Question.ENROUTE: "en route yet?",
    Question.CLEAR: "clear yet?",
    Question.NEEDED: "clear? A newer call needs it",
    Question.CLOSING: "still working? The call is about to close",
}
_CLOSINGS: dict[str, str] = {
    Closing.CLEAR: "all units are clear",
    Closing.ORDERED: "by order",
    Closing.STOOD_DOWN: "stood down",
    Closing.QUIET: "nothing more was heard",
}
_OF_MEMBERS = ("crew", "members")


def timeline_lines(procedure: Procedure, history: CallHistory) -> list[tuple[datetime, str]]:
    teller = _Teller(procedure, history)
    return [(entry.at, one_line(teller.describe(entry))) for entry in history.entries]


def timeline_text(procedure: Procedure, history: CallHistory, now: datetime) -> str:
    call, turnout = history.call, turnout_of(procedure, history, now)
    opened = procedure.local(call.opened_at)
    title = (procedure.nature_label(call.nature), call.reading.address, call.reading.number)
    reached = [
        f"{name} after {span(time)}"
        for stage, name in words.STAGES.items()
        if (time := turnout.time_to(stage)) is not None
    ]
    held = [f"{cause} {span(time)}" for cause, time in turnout.held.items()]
    lines = [
        one_line(f"#{call.number} " + ", ".join(filter(None, title))),
        f"Dispatched {opened:%a %Y-%m-%d %H:%M:%S %Z}. {'Closed' if call.closed_at else 'Open'}.",
        (", ".join(reached) or "No GO") + (f". Held: {', '.join(held)}." if held else "."),
        "",
    ]
    day = opened.date()
    for at, text in timeline_lines(procedure, history):
        local = procedure.local(at)
        if local.date() != day:
            day = local.date()
            lines.append(f"{local:%a %Y-%m-%d}")
        since = "-" * (at < call.opened_at) + span(abs(at - call.opened_at))
        lines.append(f"{local:%H:%M:%S} {since:>8}  {text}")
    return "\n".join(lines) + "\n"


@dataclass(frozen=True)
class _Teller:
    procedure: Procedure
    history: CallHistory

    def describe(self, entry: Entry) -> str:
        if told := incident_log.describe(entry, self.name):
            return told
        text = _WORDINGS.get(entry.kind, _Teller.plainly)(self, entry)
        own_words = entry.by in (None, entry.member)
        return text if own_words else f"{text} (by {self.name(entry.by)})"

    def name(self, number: int | None) -> str:
        member = self.history.members.get(number or 0)
        if member is None:
            return f"member {number}"
        return f"{self.procedure.rank(member.rank).title} {member.name}".strip()

    def names(self, numbers: Iterable[int]) -> str:
        return ", ".join(map(self.name, numbers))

    def subject(self, entry: Entry) -> str:
        return _join(entry.unit, entry.member is not None and self.name(entry.member), by=", ")

    def clock(self, moment: str) -> str:
        return f"{self.procedure.local(datetime.fromisoformat(moment)):%H:%M:%S}"

    def plainly(self, entry: Entry) -> str:
        details = (
            f"{key.replace('_', ' ')} {self.names(value) if key in _OF_MEMBERS else _plain(value)}"
            for key, value in entry.details.items()
            if value or (value == 0 and value is not False)
        )
        kind = entry.kind.replace("-", " ").capitalize()
        return _join(kind, _join(self.subject(entry), *details, by=", "), by=": ")

    def page(self, entry: Entry) -> str:
        details, opens = entry.details, entry.kind == events.CallOpened.kind
        nature = self.procedure.nature_label(details["nature"])
        what = f"{'PAGE' if opens else 'UPDATE'} {nature}, "
        said = details["text" if opens else "news"]
        return _join(what + self.procedure.alarm_label(details["alarm"]), _quoted(said), by=": ")

    def reply(self, entry: Entry) -> str:
        details = entry.details
        said = {
            Whereabouts.INBOUND: f"is coming, due {self.clock(details['expected_at'])}",
            Whereabouts.AT_STATION: "is at the station",
            Whereabouts.DIRECT: "is going direct",
        }.get(details["where"], details["where"])
        return _join(f"{self.name(entry.member)} {said}", _quoted(details["reason"]), by=": ")

    def decision(self, entry: Entry) -> str:
        decision, previous = entry.details["decision"], entry.details["previous"]
        goes = decision["verdict"] == Verdict.GO
        again = goes and previous and previous["verdict"] == Verdict.GO
        facts = _join(
            goes and decision["traffic"],
            decision["crew"] and f"crew {self.names(decision['crew'])}",
            again and not decision["crew"] and "no crew",
            _needs(decision["missing"]),
            decision["waiting_for"] and f"waiting for {self.names(decision['waiting_for'])}",
            decision["until"] and f"until {self.clock(decision['until'])}",
            by="; ",
        )
        verdict = f"{decision['verdict'].upper()} {entry.unit} {decision['reason']}"
        return _join(f"{entry.unit} now" if again else verdict, facts, by=": ")

    def order(self, entry: Entry) -> str:
        details = entry.details
        order = _join("ORDER", details["order"], entry.unit, details.get("other"))
        crew = self.names(details.get("crew", ()))
        return _join(order, crew or _quoted(details["reason"]), by=": ")

    def enroute(self, entry: Entry) -> str:
        against = ", AGAINST A HOLD" * entry.details["against_hold"]
        return f"{entry.unit} en route{against}{' (on the board)' * (entry.by is None)}"

    def alert(self, entry: Entry) -> str:
        alert = _ALERTS.get(entry.details["alert"], entry.details["alert"])
        what = _join(alert, _needs(entry.details["missing"]), by="; ")
        return _join("Officers alerted", self.subject(entry), what, by=": ")

    def question(self, entry: Entry) -> str:
        question = _QUESTIONS.get(entry.details["question"], entry.details["question"])
        return f"{_join('Asked', self.subject(entry))}: {question}"

    def deployment(self, entry: Entry) -> str:
        what = "starts" if entry.kind == deployment.Deployed.kind else "ends"
        where = ", ".join(entry.details["cities"]) or "system-wide"
        return f"Type {entry.details['type']} deployment {what}: {where}"


_WORDINGS: dict[str, Callable[[_Teller, Entry], str]] = {
    events.CallOpened.kind: _Teller.page,
    events.CallUpdated.kind: _Teller.page,
    events.Replied.kind: _Teller.reply,
    events.Decided.kind: _Teller.decision,
    events.Ordered.kind: _Teller.order,
    events.Enroute.kind: _Teller.enroute,
    events.Escalated.kind: _Teller.alert,
    events.Asked.kind: _Teller.question,
    deployment.Deployed.kind: _Teller.deployment,
    deployment.DeploymentEnded.kind: _Teller.deployment,
    events.PageRepeated.kind: lambda _, entry: "The same page came again",
    events.Repaged.kind: lambda _, entry: _join(
        "PAGED AGAIN", _needs(entry.details["missing"]), by=": "
    ),
    events.DutyCrew.kind: lambda tell, entry: (
        f"On duty: {tell.names(entry.details['crew']) or 'nobody'}"
    ),
    events.Withdrew.kind: lambda tell, entry: _join(
        f"{tell.name(entry.member)} withdrew", entry.unit, by=" from "
    ),
    events.MovedOn.kind: lambda tell, entry: (
        f"{tell.name(entry.member)} left {entry.unit} to answer a newer page"
    ),
    events.GivenUp.kind: lambda tell, entry: f"No longer waiting for {tell.name(entry.member)}",
    events.OnScene.kind: lambda tell, entry: f"{tell.subject(entry)} on scene",
    events.Cleared.kind: lambda tell, entry: f"{tell.subject(entry)} clear",
    events.Shortfall.kind: lambda _, entry: f"No unit free for: {_plain(entry.details['places'])}",
    events.CallClosed.kind: lambda _, entry: (
        f"CLOSED: {_CLOSINGS.get(entry.details['how'], entry.details['how'])}"
    ),
}


def _join(*parts: object, by: str = " ") -> str:
    return by.join(str(part) for part in parts if part)


def _quoted(said: str) -> str:
    """Empty once the retention period has blanked it."""
    return said and f'"{said}"'


def _needs(missing: list[dict[str, Any]]) -> str:
    return f"need {terms.needs(Need(**need) for need in missing)}" if missing else ""


def _plain(value: object) -> str:
    if isinstance(value, dict):
        return ", ".join(f"{key} {_plain(each)}" for key, each in value.items())
    if isinstance(value, list):
        return " ".join(map(_plain, value))
    return "yes" if value is True else str(value)
