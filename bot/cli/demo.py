"""`turnout demo`."""

import sys
from typing import Annotated

import typer

from core.errors import BadInput


def demo(
    procedure: Annotated[str, typer.Option(help="south-lyon or phoenix.")] = "south-lyon",
    web: Annotated[bool, typer.Option("--web", help="Show the board and practice phones.")] = False,
    port: Annotated[int, typer.Option(min=0, max=65535, help="With --web; 0 picks one.")] = 8000,
) -> None:
    """Play a call with a made-up roster, then type as any member. Nothing is sent or saved."""
    from rich.console import Console

    from bot.practice.demo import STORIES, Demo

    if procedure not in STORIES:
        problem = f"there is no demo for {procedure!r}; use {' or '.join(sorted(STORIES))}"
        raise BadInput(f"{problem}, or try a file of your own with `turnout drill`")
    if web:
        from bot.practice.web.serving import serve_web_demo

        serve_web_demo(procedure, port)
        return
    show = Demo(STORIES[procedure], Console(highlight=False, markup=False, emoji=False))
    show.tell_story()
    if sys.stdin and sys.stdin.isatty():
        show.converse()
