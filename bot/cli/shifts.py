"""`turnout shifts import`."""

from contextlib import closing
from pathlib import Path
from typing import Annotated

import typer

from bot import clock
from bot.app import open_desk
from bot.digest import times
from bot.settings import load_settings
from core.errors import BadInput
from core.roster.availability import Shift
from core.roster.scheduling import store
from core.roster.shifts.importing import Revision, plan_import, read_shifts
from core.roster.shifts.listing import Listing
from core.roster.spans import Span
from core.step import Step

app = typer.Typer(help="Import a shift schedule.", no_args_is_help=True)

_SHOWN = 5
"""Changes listed for each member, outside a dry run."""


@app.command("import")
def import_shifts(
    file: Annotated[Path, typer.Argument(help="A CSV, XLSX or iCalendar file.", readable=False)],
    dry_run: Annotated[bool, typer.Option("--dry-run", help="Only show the changes.")] = False,
    replace: Annotated[
        bool, typer.Option("--replace", help="Remove imported shifts that are not in FILE.")
    ] = False,
    skip_unknown: Annotated[
        bool, typer.Option("--skip-unknown", help="Leave out what names no member.")
    ] = False,
) -> None:
    """Put members on duty from a file: all of it or, on an error, none of it."""
    desk = open_desk(load_settings())
    with closing(desk.database):
        with desk.view(clock.now()) as turn:
            listing = Listing(file, desk.procedure, turn.situation.roster, turn.now, skip_unknown)
        if not listing.roster:
            raise BadInput("the roster is empty; run `turnout roster import FILE` first")
        read_shifts(listing)  # outside the transaction, which a page would have to wait for
        with (desk.view if dry_run else desk.turn)(clock.now()) as turn:
            revisions = plan_import(turn.situation, listing, replace)
            for each in () if dry_run else revisions:
                store(turn, each.member.id, each.schedule)
    for revision in revisions:
        _show_changes(turn, revision, None if dry_run else _SHOWN)
    _show_summary(listing, revisions)
    if dry_run:
        typer.echo("Dry run: nothing was saved.")


def _show_changes(step: Step, revision: Revision, most: int | None) -> None:
    name = revision.member.name
    for verb, shifts in (
        ("removed", revision.removed),
        ("added", revision.added),
        ("away/off", revision.not_worked),
    ):
        for shift in shifts[:most]:
            typer.echo(f"{verb:<8} {name}: {_described(step, shift)}")
        if most and len(shifts) > most:
            last = _described(step, shifts[-1])
            typer.echo(f"{verb:<8} {name}: {len(shifts) - most} more, the last {last}")


def _described(step: Step, shift: Shift) -> str:
    return f"{times.whole(step, Span(shift.start, shift.end))} {shift.unit}".strip()


def _show_summary(listing: Listing, revisions: list[Revision]) -> None:
    counts = {
        "added": sum(len(each.added) for each in revisions),
        "removed": sum(len(each.removed) for each in revisions),
        "already over": sum(each.shift.end <= listing.now for each in listing.shifts),
    }
    changes = [f"{count} {what}" for what, count in counts.items() if count]
    changes += [] if counts["added"] or counts["removed"] else ["no changes"]
    total = len(listing.shifts)
    typer.echo(f"{total} shift{'s' * (total != 1)} in the file: {', '.join(changes)}.")
    if kept := [f"{each.member.name} ({each.kept})" for each in revisions if each.kept]:
        typer.echo(f"Imported earlier, and kept: {', '.join(kept)}. --replace removes them.")
    if any(each.not_worked for each in revisions):
        typer.echo("away/off: the member has said so for some of that shift, and that stands.")
    if listing.unread:
        typer.echo(f"Columns not read: {', '.join(listing.unread)}.")
    for line, text in sorted(listing.skipped.items()):
        typer.echo(f"Left out line {line}: {text!r}")
