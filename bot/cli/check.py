"""`turnout check`: would a page get through?"""

from collections.abc import Iterator
from contextlib import closing
from datetime import timedelta
from enum import StrEnum

import typer

from bot import clock
from bot.app import open_desk
from bot.channels.checking import check_channels
from bot.cli.init import ROSTER_FILE
from bot.delivery.reach import unreachable
from bot.intake.mail.mailbox import check_mailbox
from bot.settings import Settings, load_settings, variable
from bot.turn import Turn
from core.errors import BadInput
from core.procedure.loading import fleet_warnings
from core.procedure.schema import Procedure
from core.roster.member import License
from core.roster.reading import read_roster

_EXPIRES_SOON = timedelta(days=30)
_FIXED_ZONES = {"EST": "America/New_York", "MST": "America/Denver or America/Phoenix"}
"""What people write for their time zone, and which would be an hour out all summer."""


class Verdict(StrEnum):
    OK = "ok"
    WARNING = "warning"
    ERROR = "error"


Finding = tuple[Verdict, str]


def check() -> None:
    """Check the setup, and say who cannot be reached.

    Reads the settings, procedure and roster, and tries the credentials. Sends nothing.
    """
    settings = load_settings()
    desk = open_desk(settings)
    with closing(desk.database), desk.view(clock.now()) as turn:
        findings = [*_procedure(desk.procedure), *_roster(turn), *_licenses(turn), *_reach(turn)]
    findings += [*_channels(settings), *_doors(settings)]
    for verdict, text in findings:
        typer.echo(f"{verdict:<8}{text}")
    if any(verdict is Verdict.ERROR for verdict, _ in findings):
        raise typer.Exit(1)


def _procedure(procedure: Procedure) -> Iterator[Finding]:
    sizes = f"{len(procedure.units)} units, {len(procedure.natures)} natures"
    yield Verdict.OK, f"Procedure: {procedure.name} ({procedure.timezone}), {sizes}"
    if procedure.city:
        yield Verdict.OK, f"City: {procedure.city}, for a page that names none"
    if fitting := _FIXED_ZONES.get(procedure.timezone.key):
        problem = f"{procedure.timezone} has no daylight saving time"
        yield Verdict.WARNING, f"Procedure: {problem}; set timezone to {fitting}"
    for warning in fleet_warnings(procedure):
        yield Verdict.WARNING, f"Fleet: {warning}"


def _roster(turn: Turn) -> Iterator[Finding]:
    roster = turn.situation.roster
    if not roster:
        if ROSTER_FILE.is_file():
            read_roster(ROSTER_FILE, turn.procedure)
        yield Verdict.WARNING, f"Roster: empty; run `turnout roster import {ROSTER_FILE}`"
        return
    yield Verdict.OK, f"Roster: {len(roster)} member{'s' * (len(roster) != 1)}"
    for member in roster:
        if member.rank not in turn.procedure.ranks:
            problem = f"the procedure has no rank {member.rank!r}, so they ride as a firefighter"
            yield Verdict.ERROR, f"{member.name}: {problem}; correct the roster or [ranks]"
    held = {skill for member in roster for skill in (*member.skills, *turn.rank(member).skills)}
    for name, unit in turn.procedure.units.items():
        for skill in sorted(set(unit.needs) - held):
            yield Verdict.WARNING, f"Roster: {name} needs the skill {skill!r}, which nobody has"
    if not any(map(turn.is_officer, roster)):
        yield Verdict.WARNING, "Roster: no officer, so nobody is told when a crew is short"


def _licenses(turn: Turn) -> Iterator[Finding]:
    today = turn.procedure.local(turn.now).date()
    for member in turn.situation.roster:
        last_day = member.license_expires
        if member.license is not License.NONE and last_day and last_day <= today + _EXPIRES_SOON:
            state = "no longer counts; it expired on" if last_day < today else "expires on"
            yield Verdict.WARNING, f"{member.name}: {member.license} license {state} {last_day}"


def _reach(turn: Turn) -> Iterator[Finding]:
    roster = turn.situation.roster
    if turn.routes.ways:
        found = unreachable(turn)
    else:  # one warning says that no channel is on; these would be missed even with both
        lacking = (member for member in roster if not member.phone and not member.telegram_id)
        found = [(member, "no phone, and not on Telegram") for member in lacking]
    for member, why in found:
        yield Verdict.WARNING, f"Cannot reach {member.name}: {why}"
    if roster and turn.routes.ways and not found:
        yield Verdict.OK, "Every member can be reached"


def _channels(settings: Settings) -> Iterator[Finding]:
    checked = check_channels(settings)
    for each in checked:
        yield Verdict.OK if each.ok else Verdict.ERROR, f"{each.channel}: {each.detail}"
    if not checked:
        fix = f"set {variable('telegram_token')} or the Twilio credentials"
        yield Verdict.WARNING, f"No channel is on, so nobody can be reached; {fix}"
    if settings.twilio_auth_token and not settings.public_url:
        fix = f"set {variable('public_url')}"
        yield Verdict.WARNING, f"SMS: replies are fetched, which takes a few seconds; {fix}"


def _doors(settings: Settings) -> Iterator[Finding]:
    """The ways in for a dispatch page."""
    if settings.dispatch_token:
        yield Verdict.OK, "Dispatch: POST /dispatch"
    if settings.dispatch_phones and settings.twilio_auth_token:
        yield Verdict.OK, f"Dispatch: SMS from {', '.join(settings.dispatch_phones)}"
    elif settings.dispatch_phones:
        yield Verdict.ERROR, f"Dispatch: {variable('dispatch_phones')} is set, but SMS is off"
    if settings.imap_url:
        yield from _mailbox(settings)
    elif settings.dispatch_emails:
        fix = f"set {variable('imap_url')}"
        yield Verdict.ERROR, f"Dispatch: {variable('dispatch_emails')} needs a mailbox; {fix}"
    if not (settings.dispatch_token or settings.dispatch_phones or settings.imap_url):
        fix = f"set {variable('dispatch_token')} or a mailbox"
        yield Verdict.WARNING, f"Dispatch: only an officer's `page` can open a call; {fix}"


def _mailbox(settings: Settings) -> Iterator[Finding]:
    try:
        check_mailbox(settings)
    except BadInput as error:
        yield Verdict.ERROR, f"Mailbox: {error}"
        return
    yield Verdict.OK, f"Dispatch: e-mail from {', '.join(settings.dispatch_emails)}"
    if not settings.imap_authserv:
        yield (
            Verdict.WARNING,
            f"Mailbox: a From line can be forged; set {variable('imap_authserv')}",
        )
