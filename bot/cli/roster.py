"""`turnout roster`: import, export and invite."""

from collections import Counter
from contextlib import closing
from datetime import timedelta
from pathlib import Path
from typing import Annotated

import segno
import typer

from bot import clock
from bot.app import open_desk
from bot.channels.checking import bot_username
from bot.incoming import SMS
from bot.message import Address, Message
from bot.reports.records import for_reading
from bot.settings import load_settings, variable
from bot.turn import Turn
from core.errors import BadInput
from core.names import nearest
from core.roster import importing, invitations
from core.roster.changes import Change, apply
from core.roster.member import Member
from core.roster.naming import named
from core.roster.reading import read_entries

app = typer.Typer(help="Import, export and invite members.", no_args_is_help=True)


@app.command("import")
def import_roster(
    file: Annotated[Path, typer.Argument(help="A CSV, TSV or XLSX file.", readable=False)],
    dry_run: Annotated[bool, typer.Option("--dry-run", help="Only show the changes.")] = False,
    retire_missing: Annotated[
        bool, typer.Option("--retire-missing", help="Retire members who are not in FILE.")
    ] = False,
) -> None:
    """Add and update members from a file: all of it or, on an error, none of it."""
    desk = open_desk(load_settings())
    with closing(desk.database):
        entries = read_entries(file, desk.procedure)
        with (desk.view if dry_run else desk.turn)(clock.now()) as turn:
            members = dict(turn.situation.members)
            changes = importing.plan_import(members, entries, retire_missing)
            for change in () if dry_run else changes:
                apply(turn, change)
    _show(changes, len(entries))
    members |= {change.after.id: change.after for change in changes}
    listed = {entry.member.name for entry in entries}
    if kept := [
        each.name for each in members.values() if not (each.retired or each.name in listed)
    ]:
        typer.echo(f"Not in the file, and kept: {', '.join(kept)}. --retire-missing retires them.")
    if unread := entries[0].row.unread:
        typer.echo(f"Columns not read: {', '.join(unread)}.")
    if dry_run:
        typer.echo("Dry run: nothing was saved.")


def _show(changes: list[Change], listed: int) -> None:
    for change in changes:
        if change.verb != "moved":
            typer.echo(f"{change.verb:<8} {change}")
    counts = Counter(change.verb for change in changes)
    summary = ", ".join(f"{count} {verb}" for verb, count in counts.items()) or "no changes"
    typer.echo(f"{listed} member{'s' * (listed != 1)} in the file: {summary}.")


@app.command()
def export() -> None:
    """Print the serving members as CSV that `import` reads back."""
    desk = open_desk(for_reading(load_settings()))
    with closing(desk.database), desk.view(clock.now()) as turn:
        table = importing.export(turn.situation.roster)
    typer.echo(table.encode(), nl=False)


@app.command()
def invite(
    names: Annotated[
        list[str] | None, typer.Argument(help="Whom to invite. Default: all not on Telegram.")
    ] = None,
    qr: Annotated[bool, typer.Option("--qr", help="Also show each link as a QR code.")] = False,
    sms: Annotated[bool, typer.Option("--sms", help="Text each member their link.")] = False,
    days: Annotated[int, typer.Option(min=1, max=90, help="How long a link works.")] = 7,
) -> None:
    """Give members a one-time link that enrolls them on Telegram, in place of any earlier one."""
    settings = load_settings()
    if sms and not settings.twilio_auth_token:
        raise BadInput(f"SMS is off; set {variable('twilio_auth_token')}, or leave out --sms")
    start = f"https://t.me/{bot_username(settings)}?start="
    desk, now = open_desk(settings), clock.now()
    expiry = now + timedelta(days=days)
    with closing(desk.database), desk.turn(now) as turn:
        links = {
            member: start + invitations.invite(turn.situation.invitations, member.id, expiry)
            for member in _invitees(turn, names or [])
        }
        texted = [member for member, link in links.items() if sms and _text(turn, member, link)]
    for member, link in links.items():
        typer.echo(f"{member.name}: {'by SMS' if member in texted else link}")
        if qr:
            segno.make(link).terminal(compact=True)
    if not links:
        typer.echo("Everybody is on Telegram. Name a member to move them to another account.")
        return
    until = f"{desk.procedure.local(expiry):%b %d, %H:%M}"
    typer.echo(f"Each link works once, until {until}. Whoever opens it becomes that member.")
    typer.echo(f"`turnout serve` must be running{' to send the texts' if texted else ''}.")


def _invitees(turn: Turn, names: list[str]) -> list[Member]:
    roster = turn.situation.roster
    if not roster:
        raise BadInput("the roster is empty; run `turnout roster import FILE` first")
    if not names:
        return [member for member in roster if member.telegram_id is None]
    return list(dict.fromkeys(_one(turn, name) for name in names))


def _one(turn: Turn, name: str) -> Member:
    roster = turn.situation.roster
    found = named(turn.procedure, roster, name)
    if not found:
        near = nearest(name, (member.name for member in roster))
        raise BadInput(f"nobody is called {name!r}; the nearest are {near}")
    if len(found) > 1:
        choices = ", ".join(member.name for member in found)
        raise BadInput(f"{name!r} could be {choices}; give the whole name in quotation marks")
    return found[0]


def _text(turn: Turn, member: Member, link: str) -> bool:
    if not member.phone:
        return False
    message = Message(
        f"{turn.procedure.name}: open this link to get your pages on Telegram. {link}",
        shorter=(f"Open this link to get your fire pages on Telegram. {link}",),
        topic="invitation",
    )
    turn.send(Address(SMS, member.phone, member.name), message)
    return True
