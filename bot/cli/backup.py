"""`turnout backup`: copy the database while the bot runs."""

from pathlib import Path
from typing import Annotated

import typer

from bot.settings import load_settings
from core.store.backup import back_up


def backup(
    file: Annotated[Path, typer.Argument(help="The file to write.", readable=False)],
    force: Annotated[bool, typer.Option("--force", help="Replace FILE if it exists.")] = False,
) -> None:
    """Write a consistent copy of the database. The bot can keep running."""
    back_up(load_settings().database_url, file, replace=force)
    typer.echo(f"Backed up to {file} ({file.stat().st_size:,} bytes).")
