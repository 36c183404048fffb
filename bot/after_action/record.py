"""Filling the record's page from a call and its log."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from datetime import datetime
from functools import cache

from jinja2 import Environment, PackageLoader, StrictUndefined, Template

from bot.after_action.chart import chart
from bot.wording import incident as words
from bot.wording import terms
from bot.wording.calls import heading
from core.command.patient_counts import Acuity, Counts
from core.command.rules import patient_rules
from core.command.state import Benchmark
from core.command.triage import scale
from core.procedure.schema import Procedure
from core.response.call import Call
from core.roster.member import Member
from core.situation import Situation
from core.step import Step
from core.store.log import Entry

Row = tuple[str, ...]


@dataclass(frozen=True)
class Table:
    title: str
    columns: Row
    rows: list[Row]


def render(
    procedure: Procedure,
    call: Call,
    members: Mapping[int, Member],
    entries: Sequence[Entry],
    timeline: Sequence[tuple[datetime, str]],
) -> str:
    """One HTML document that needs no other file."""
    step = Step(procedure, Situation(members=dict(members)), call.closed_at or call.active_at)
    tables = [_tenures(step, call), _objectives(step, call), _roll_calls(step, entries)]
    tables += [_patients(call), _units(step, call)]
    lines = [(*_times(step, call, moment), text) for moment, text in timeline]
    return _page().render(
        department=procedure.name,
        heading=heading(step, call),
        facts=_facts(step, call),
        chart=chart(call, lambda member: terms.name(step, member)),
        tables=[table for table in tables if table.rows],
        timeline=lines,
    )


@cache
def _page() -> Template:
    loader = PackageLoader("bot.after_action", ".")
    pages = Environment(loader=loader, autoescape=True, undefined=StrictUndefined, trim_blocks=True)
    return pages.get_template("record.html")


def _clock(step: Step, moment: datetime | None) -> str:
    return f"{step.procedure.local(moment):%H:%M:%S}" if moment else ""


def _times(step: Step, call: Call, moment: datetime) -> tuple[str, str]:
    return _clock(step, moment), terms.elapsed(moment - call.opened_at)


def _facts(step: Step, call: Call) -> list[tuple[str, str]]:
    def dated(moment: datetime) -> str:
        return f"{step.procedure.local(moment):%Y-%m-%d %H:%M %Z}"

    tactics, patients = call.incident.tactics, call.incident.patients
    size = scale(patient_rules(step), patients.totals) if patients.reported_at else None
    facts = [
        ("Dispatched", dated(call.opened_at)),
        ("Closed", dated(call.closed_at) if call.closed_at else "still open"),
        ("Last strategy", tactics.strategy or ""),
        ("Class", size or ""),
        ("Level II staging", call.incident.staging.place),
        ("Size-up", tactics.sizeup),
    ]
    return [(label, text) for label, text in facts if text]


def _tenures(step: Step, call: Call) -> Table:
    post = call.incident.post
    ends = [*(each.since for each in post.tenures[1:]), post.ended_at or call.closed_at]
    rows: list[Row] = [
        (words.holder(step, tenure), _clock(step, tenure.since), _clock(step, end))
        for tenure, end in zip(post.tenures, ends, strict=False)
    ]
    return Table("Command", ("Held by", "From", "Until"), rows)


def _objectives(step: Step, call: Call) -> Table:
    incident, reached = call.incident, list[tuple[str, datetime | None]]()
    if incident.tactics.strategy or incident.tactics.benchmarks:
        reached += [
            (words.spoken(each).capitalize(), incident.tactics.benchmarks.get(each))
            for each in Benchmark
        ]
    if incident.patients.reported_at:
        reached.append(("Last triage report", incident.patients.reported_at))
    if incident.patients.totals.immediate or incident.immediates_gone_at:
        reached.append((words.ALL_IMMEDIATES, incident.immediates_gone_at))
    rows: list[Row] = [
        (label, *(_times(step, call, moment) if moment else ("not declared", "")))
        for label, moment in reached
    ]
    return Table("Benchmarks", ("Benchmark", "At", "Elapsed"), rows)


def _roll_calls(step: Step, entries: Sequence[Entry]) -> Table:
    found: list[tuple[datetime, list[Entry]]] = []
    for entry in entries:
        if entry.kind == "incident-roll-call":
            found.append((entry.at, []))
        elif entry.kind.startswith("incident-par") and found:
            found[-1][1].append(entry)
    rows = [_roll_call(step, started, answers) for started, answers in found]
    return Table("Roll calls", ("Started", "Complete", "Late or miscounted"), rows)


def _roll_call(step: Step, started: datetime, entries: list[Entry]) -> Row:
    trouble: list[str] = []
    for entry in entries:
        facts = entry.details
        if entry.kind == "incident-par-overdue":
            trouble += [*facts["units"], *(terms.name(step, n) for n in facts["members"])]
        elif entry.kind == "incident-par" and facts["expected"] not in (None, facts["counted"]):
            trouble.append(entry.unit or terms.name(step, entry.member))
    is_complete = entries and entries[-1].kind == "incident-par-complete"
    ended = _clock(step, entries[-1].at) if is_complete else "no"
    return _clock(step, started), ended, ", ".join(dict.fromkeys(trouble))


def _patients(call: Call) -> Table:
    def row(label: str, counts: Counts) -> Row:
        return label, *(str(counts[each]) for each in Acuity), str(counts.total)

    patients = call.incident.patients
    sent = [row(f"To {n}", h.received) for n, h in patients.hospitals.items() if h.received.total]
    rows = [row("Counted", patients.totals), *sent, row("Not transported", patients.left)]
    columns = ("", *(each.capitalize() for each in Acuity), "All")
    return Table("Patients", columns, rows if patients.totals.total else [])


def _units(step: Step, call: Call) -> Table:
    posted = call.incident.organization.units
    rows: list[Row] = [
        (
            each.unit,
            *(_clock(step, at) for at in (each.go_at, each.enroute_at, each.onscene_at)),
            "stood down" if each.cancelled else _clock(step, each.cleared_at),
            posted[each.unit].sector if each.unit in posted else "",
            terms.names(step, each.rode),
        )
        for each in call.assignments
        if each.go_at
    ]
    return Table("Units", ("Unit", "GO", "En route", "On scene", "Clear", "Sector", "Crew"), rows)
