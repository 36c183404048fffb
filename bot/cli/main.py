"""The `turnout` command and its subcommands."""

import io
import sys
from collections.abc import Iterable
from importlib import import_module
from importlib.metadata import version
from typing import Annotated

import typer

from core.errors import BadInput

SUBCOMMANDS = (
    "demo",
    "init",
    "roster",
    "shifts",
    "check",
    "serve",
    "drill",
    "read",
    "digest",
    "timeline",
    "report",
    "replay",
    "backup",
)
"""Each is a module here, with a function of the same name or a Typer `app`."""


def build(names: Iterable[str] = SUBCOMMANDS) -> typer.Typer:
    app = typer.Typer(
        no_args_is_help=True,
        add_completion=False,
        pretty_exceptions_enable=False,
        rich_markup_mode=None,
        context_settings={"help_option_names": ["-h", "--help"], "max_content_width": 120},
    )
    app.callback()(_turnout)
    for name in names:
        module = import_module(f"bot.cli.{name}")
        if hasattr(module, "app"):
            app.add_typer(module.app, name=name)
        else:
            app.command()(getattr(module, name))
    return app


def main() -> None:
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(errors="replace")  # An accented name must survive an ASCII locale.
    # Loading only the subcommand that was asked for keeps the light ones quick.
    asked = [name for name in sys.argv[1:2] if name in SUBCOMMANDS]
    try:
        build(asked or SUBCOMMANDS)()
    except BadInput as error:
        typer.echo(f"turnout: {error}", err=True)
        sys.exit(2)


def _show_version(asked: bool) -> None:
    if asked:
        typer.echo(f"turnout {version('turnout-bot')}")
        raise typer.Exit


def _turnout(
    _: Annotated[
        bool,
        typer.Option("--version", callback=_show_version, is_eager=True, help="Show the version."),
    ] = False,
) -> None:
    """Pages a fire department and tells each apparatus GO or HOLD."""
