"""`turnout timeline`: all that happened on one call."""

import re
from pathlib import Path
from typing import Annotated

import typer

from core.errors import BadInput


def timeline(
    call: Annotated[str, typer.Argument(metavar="N", help="The call's number.")],
    file: Annotated[
        Path | None, typer.Argument(help="Where to save it. Standard output by default.")
    ] = None,
    html: Annotated[bool, typer.Option("--html", help="As an after-action page.")] = False,
) -> None:
    """Show all that happened on a call, with who and when."""
    from bot import clock
    from bot.after_action import render
    from bot.reports.records import open_records, write
    from bot.reports.timeline import timeline_lines, timeline_text
    from bot.settings import load_settings
    from core.procedure.loading import load_procedure
    from core.reports.history import call_history, last_call

    if not (number := re.fullmatch(r"#?([0-9]{1,18})", call.strip())):
        raise BadInput(f"{call!r} is not a call's number; write it like: turnout timeline 12")
    if file and file.name.isdigit():
        raise BadInput("a timeline is of one call; give one number")
    settings = load_settings()
    procedure = load_procedure(settings.procedure, settings.fleet)
    with open_records(settings) as session:
        history, newest = call_history(session, int(number[1])), last_call(session)
    if history is None:
        known = f"the newest is #{newest}" if newest else "there have been none yet"
        raise BadInput(f"there is no call #{number[1]}; {known}")
    if html or (file and file.suffix.lower() in (".html", ".htm")):
        lines = timeline_lines(procedure, history)
        page = render(procedure, history.call, history.members, history.entries, lines)
        write(page.encode("ascii", "xmlcharrefreplace").decode(), file)
    else:
        write(timeline_text(procedure, history, clock.now()), file)
