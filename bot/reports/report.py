"""A period's report, and its table of unit times for incident reporting."""

from collections.abc import Iterator, Mapping, Sequence
from datetime import datetime, timedelta

from bot.reports import sections
from bot.reports.document import Document
from bot.reports.period import Period
from bot.reports.words import one_line
from core.files.export import csv_text
from core.procedure.resources import Role
from core.procedure.schema import Procedure
from core.reports.figures import figures_of, met_goal, participation
from core.reports.turnout import Run, Turnout
from core.roster.member import Member

_CALL_COLUMNS = ("call", "incident", "nature", "alarm", "outcome", "met_goal")
_UNIT_COLUMNS = (
    *("unit", "dispatched_at", "go_at", "enroute_at", "onscene_at", "cleared_at"),
    *("seconds_to_go", "seconds_to_enroute", "decision", "reason"),
    *("staffing", "officers", "emts", "crew"),
)


def report_document(
    procedure: Procedure, period: Period, members: Mapping[int, Member], turnouts: Sequence[Turnout]
) -> Document:
    title, days = procedure.name, f"Report, {period.words(turnouts)}."
    if not turnouts:
        return Document(title, [days, "No calls."])
    figures = figures_of(procedure, turnouts)
    riders = [
        each
        for each in participation(members.values(), turnouts)
        if procedure.rank(each.member.rank).role is not Role.DISPATCHER or each.rode
    ]
    return Document(
        title,
        [days, sections.overview(figures)],
        [
            *sections.standard(procedure, figures, turnouts),
            sections.participation(riders, len(turnouts)),
        ],
        sections.headlines(figures),
    )


def unit_times(
    procedure: Procedure, members: Mapping[int, Member], turnouts: Sequence[Turnout]
) -> str:
    """A row for each unit on each call, and one for a call that no unit was free for."""
    rows = (row for turnout in turnouts for row in _rows(procedure, members, turnout))
    return csv_text((*_CALL_COLUMNS, *_UNIT_COLUMNS), rows)


def stamp(procedure: Procedure, moment: datetime | None) -> str | None:
    """Local time with its offset, so that the hour when the clocks go back is not in doubt."""
    return procedure.local(moment).isoformat(timespec="seconds") if moment else None


def seconds(span: timedelta | None) -> int | None:
    return None if span is None else round(span.total_seconds())


def _rows(
    procedure: Procedure, members: Mapping[int, Member], turnout: Turnout
) -> Iterator[list[object]]:
    met = met_goal(procedure.goal, turnout) if procedure.goal else None
    call = [turnout.number, turnout.incident, turnout.nature, turnout.alarm, turnout.ending]
    call.append(None if met is None else "yes" if met else "no")
    for run in turnout.runs:
        yield [*call, *_unit_cells(procedure, members, run)]
    if not turnout.runs:
        blanks = [None] * (len(_UNIT_COLUMNS) - 2)
        yield [*call, None, stamp(procedure, turnout.opened_at), *blanks]


def _unit_cells(procedure: Procedure, members: Mapping[int, Member], run: Run) -> list[object]:
    moments = (run.dispatched_at, run.go_at, run.enroute_at, run.onscene_at, run.cleared_at)
    return [
        run.unit,
        *(stamp(procedure, moment) for moment in moments),
        *(seconds(at - run.dispatched_at) if at else None for at in (run.go_at, run.enroute_at)),
        *(run.verdict, run.reason, run.staff, run.officers, run.emts),
        "; ".join(one_line(members[member].name) for member in run.crew),
    ]
