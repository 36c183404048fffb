"""`turnout digest`."""

import re
from contextlib import closing

import typer

from bot import clock
from bot.app import open_desk
from bot.digest.composing import full_text
from bot.reports.records import for_reading
from bot.settings import load_settings


def digest() -> None:
    """Print the digest as of now, with nothing cut. Sends nothing."""
    desk = open_desk(for_reading(load_settings()))
    with closing(desk.database), desk.view(clock.now()) as turn:
        text = full_text(turn)
        if not turn.situation.roster:
            text += "\nThe roster is empty: run `turnout roster import FILE`."
    typer.echo(re.sub(r"[\x00-\x09\x0b-\x1f\x7f-\x9f]", " ", text))
