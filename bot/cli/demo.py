"""`turnout demo`."""

import sys
from typing import Annotated

import typer

from core.errors import BadInput


def demo(
    procedure: Annotated[str, typer.Option(help="south-lyon or phoenix.")] = "south-lyon",
) -> None:
    """Play a call with a made-up roster, then type as any member. Nothing is sent or saved."""
    from rich.console import Console

    from bot.practice.demo import STORIES, Demo

    if procedure not in STORIES:
        problem = f"there is no demo for {procedure!r}; use {' or '.join(sorted(STORIES))}"
        raise BadInput(f"{problem}, or try a file of your own with `turnout drill`")
    show = Demo(STORIES[procedure], Console(highlight=False, markup=False, emoji=False))
    show.tell_story()
    if sys.stdin and sys.stdin.isatty():
        show.converse()
