"""`turnout replay`: past calls through the real rules, and what other rules would have done."""

from datetime import timedelta
from pathlib import Path
from typing import Annotated, Any

import typer

from bot.cli.report import From, To
from core.errors import BadInput
from core.reports.replay.assumptions import Assumptions
from core.reports.replay.times import DateOrder

_USUAL = Assumptions()


def _share(help: str) -> Any:
    return typer.Option(min=0, max=1, metavar="SHARE", help=help)


def _count(most: int, help: str) -> Any:
    return typer.Option(min=0, max=most, metavar="N", help=help)


def replay(
    file: Annotated[
        Path | None,
        typer.Argument(
            help="A call log, CSV or XLSX. Default: the calls on record.", readable=False
        ),
    ] = None,
    roster: Annotated[
        Path | None, typer.Option(help="Who may answer a log's calls. Default: the members.")
    ] = None,
    procedure: Annotated[
        str | None, typer.Option(help="south-lyon, phoenix or a file. Default: the settings'.")
    ] = None,
    codes: Annotated[
        Path | None, typer.Option(help="A table of the log's call codes. Default: the settings'.")
    ] = None,
    against: Annotated[
        str | None, typer.Option(help="A second procedure, to compare on identical replies.")
    ] = None,
    first: From = None,
    last: To = None,
    dates: Annotated[
        DateOrder | None, typer.Option(help="How to read 1/2/2026, where no row of the log tells.")
    ] = None,
    as_json: Annotated[bool, typer.Option("--json", help="Print one JSON object.")] = False,
    seed: Annotated[int, typer.Option(help="One seed gives one set of replies.")] = _USUAL.seed,
    rate: Annotated[float, _share("The chance that a member answers.")] = _USUAL.rate,
    workday_rate: Annotated[
        float | None, _share("The same, on weekdays by day. Default: 5/8 of --rate.")
    ] = None,
    reply_seconds: Annotated[
        int, _count(3600, "Replies come within this long.")
    ] = _USUAL.reply_seconds,
    travel_minutes: Annotated[
        int, _count(120, "To the station, where the roster does not say.")
    ] = _USUAL.travel_minutes,
    travel_spread: Annotated[
        float, _share("How much longer or shorter a trip can be.")
    ] = _USUAL.travel_spread,
    roll_seconds: Annotated[int, _count(3600, "From GO to en route.")] = _USUAL.roll_seconds,
    drive_minutes: Annotated[int, _count(120, "From en route to scene.")] = _USUAL.drive_minutes,
    call_minutes: Annotated[
        int, _count(1440, "The length of a call with no clear time.")
    ] = _USUAL.call_minutes,
) -> None:
    """Run past calls through the rules. A log's replies are simulated. Nothing is sent."""
    from bot.reports.document import as_text
    from bot.reports.records import write
    from bot.reports.replay import replay_document
    from bot.reports.replay_json import replay_json
    from bot.reports.replaying import Rules, replay_log, replay_records
    from bot.settings import load_settings

    by_day = (
        round(rate * _USUAL.workday_rate / _USUAL.rate, 4) if workday_rate is None else workday_rate
    )
    trip = (reply_seconds, travel_minutes, travel_spread)
    assumed = Assumptions(seed, rate, by_day, *trip, roll_seconds, drive_minutes, call_minutes)
    settings = load_settings()
    names = [procedure or settings.procedure, *([] if against is None else [against])]
    rules = Rules.load(settings, names, first, last)
    if file:
        result = replay_log(settings, rules, assumed, file, roster, codes or settings.codes, dates)
    elif roster or codes or dates or assumed != Assumptions(seed, roll_seconds=roll_seconds):
        raise BadInput(
            "with no file the calls and replies are those on record, so a roster, codes and "
            "rates do not apply; leave them out, or name a call log"
        )
    else:
        result = replay_records(settings, rules, timedelta(seconds=roll_seconds))
    write(replay_json(result) if as_json else as_text(replay_document(result)), None)
