"""`turnout report`: how the department turned out over a period."""

from pathlib import Path
from typing import Annotated

import typer

from core.errors import BadInput

From = Annotated[
    str | None,
    typer.Option("--from", metavar="DATE", help="The first day, like 2026-03-01. Default: all."),
]
To = Annotated[
    str | None, typer.Option("--to", metavar="DATE", help="The last day, which is included.")
]
_FORMS = {".csv": "csv", ".html": "html", ".htm": "html"}


def report(
    file: Annotated[
        Path | None, typer.Argument(help="Where to save it. Standard output by default.")
    ] = None,
    first: From = None,
    last: To = None,
    csv: Annotated[bool, typer.Option("--csv", help="Each unit's times and staffing.")] = False,
    html: Annotated[bool, typer.Option("--html", help="One page with charts.")] = False,
) -> None:
    """Report response times, lost minutes and participation."""
    from bot import clock
    from bot.reports.document import as_text
    from bot.reports.page import as_html
    from bot.reports.period import read_period
    from bot.reports.records import open_records, write
    from bot.reports.report import report_document, unit_times
    from bot.settings import load_settings
    from core.procedure.loading import load_procedure
    from core.reports.history import histories
    from core.reports.turnout import turnout_of
    from core.store.snapshot import load_members

    form, settings, now = _form(file, csv, html), load_settings(), clock.now()
    procedure = load_procedure(settings.procedure, settings.fleet)
    period = read_period(first, last, procedure.timezone, now)
    with open_records(settings) as session:
        members, calls = load_members(session), histories(session, period.start, period.end)
    turnouts = [turnout_of(procedure, history, now) for history in calls]
    if form == "csv":
        write(unit_times(procedure, members, turnouts), file, for_spreadsheet=True)
    else:
        document = report_document(procedure, period, members, turnouts)
        write(as_html(document) if form == "html" else as_text(document), file)


def _form(file: Path | None, csv: bool, html: bool) -> str:
    suffix = file.suffix.lower() if file else ""
    forms = {"csv" * csv, "html" * html, _FORMS.get(suffix, "")} - {""}
    if len(forms) > 1:
        raise BadInput("a report is CSV or HTML, not both; choose one, and name the file to match")
    if file and not forms and suffix != ".txt" and str(file) != "-":
        raise BadInput("end the name with .txt, .csv or .html; for dates use --from and --to", file)
    return next(iter(forms), "text")
