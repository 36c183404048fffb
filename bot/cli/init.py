"""`turnout init`: the files that a department starts from."""

import os
import re
import secrets
from dataclasses import replace
from pathlib import Path
from typing import Annotated

import typer

from bot.settings import ENV_FILE, variable
from core.errors import BadInput
from core.files.text import read_text
from core.procedure.loading import BUILT_IN, example_roster, load_procedure, procedure_path
from core.procedure.schema import Procedure
from core.roster.importing import export
from core.roster.reading import read_roster

PROCEDURE_FILE, ROSTER_FILE = Path("procedure.toml"), Path("roster.csv")
ENV_TEMPLATE = Path(__file__).with_name("env.example")
"""A copy of `.env.example` that is installed with the package."""

_NEXT = f"""
Next:
  1. In {PROCEDURE_FILE}, put your name, time zone, city, ranks and apparatus.
     Read each `note` too: it goes out in your pages.
  2. Put your members in {ROSTER_FILE} in place of the made-up ones, then run
     turnout roster import {ROSTER_FILE}
  3. Put a Telegram token or Twilio credentials in {ENV_FILE}, then run: turnout check
  4. Start the bot, and leave it running: turnout serve
  5. For Telegram, give each member their link: turnout roster invite
  6. From an officer's phone, send the bot: testpage"""


def init(
    procedure: Annotated[
        str, typer.Option(help=f"The procedure to start from: {' or '.join(BUILT_IN)}.")
    ] = "south-lyon",
) -> None:
    """Write .env, a roster template and an editable procedure here. Overwrites nothing."""
    source = procedure_path(procedure)
    name = next((name for name, path in BUILT_IN.items() if path == source), None)
    if name is None:
        raise BadInput(f"start from {' or '.join(BUILT_IN)}, then edit the copy", "--procedure")
    rules = load_procedure(source)
    _write(PROCEDURE_FILE, read_text(source))
    if rules.fleet:
        _write(Path(rules.fleet), read_text(source.with_name(rules.fleet)))
    _write(ROSTER_FILE, _roster_template(name, rules))
    if not _write(ENV_FILE, _env(), mode=0o600):
        typer.echo(f"To use the copy, set {variable('procedure')}={PROCEDURE_FILE} there.")
    typer.echo(_NEXT)


def _roster_template(name: str, procedure: Procedure) -> str:
    """Without Telegram ids: a made-up one could be a stranger's, who would then get pages."""
    members = read_roster(example_roster(name), procedure)
    return export([replace(member, telegram_id=None) for member in members])


def _env() -> str:
    text = read_text(ENV_TEMPLATE)
    for field, value in (
        ("procedure", PROCEDURE_FILE),
        ("dispatch_token", secrets.token_hex(24)),
        ("board_token", secrets.token_hex(24)),
    ):
        text = re.sub(rf"^({variable(field)}=).*", rf"\g<1>{value}", text, flags=re.M)
    return text


def _write(path: Path, text: str, mode: int = 0o666) -> bool:
    try:
        descriptor = os.open(path, os.O_WRONLY | os.O_CREAT | os.O_EXCL, mode)
        with open(descriptor, "w", encoding="utf-8") as file:
            file.write(text)
    except FileExistsError:
        typer.echo(f"Kept {path}, which is already here.")
        return False
    except OSError as error:
        raise BadInput(f"cannot be written ({error.strerror}); use another folder", path) from None
    typer.echo(f"Wrote {path}")
    return True
