"""The `turnout` command and its subcommands."""

import io
import sys

import typer

from bot.cli import roster, shifts
from bot.cli.backup import backup
from bot.cli.check import check
from bot.cli.demo import demo
from bot.cli.digest import digest
from bot.cli.drill import drill
from bot.cli.init import init
from bot.cli.read import read
from bot.cli.replay import replay
from bot.cli.report import report
from bot.cli.serve import serve
from bot.cli.timeline import timeline
from core.errors import BadInput

app = typer.Typer(
    help="Pages a fire department and tells each apparatus GO or HOLD.",
    no_args_is_help=True,
    add_completion=False,
    pretty_exceptions_enable=False,
    rich_markup_mode=None,
)
for command in (demo, init, check, serve, drill, read, digest, timeline, report, replay, backup):
    app.command()(command)
app.add_typer(roster.app, name="roster")
app.add_typer(shifts.app, name="shifts")


def main() -> None:
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(errors="replace")  # An accented name must survive an ASCII locale.
    try:
        app()
    except BadInput as error:
        typer.echo(f"turnout: {error}", err=True)
        sys.exit(2)
