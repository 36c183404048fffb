"""Opening the database for a report, and putting the report where it was asked for."""

import sys
from collections.abc import Iterator
from contextlib import closing, contextmanager
from pathlib import Path

import typer
from sqlmodel import Session

from bot.settings import Settings
from core.errors import BadInput
from core.store.database import IN_MEMORY, Database, read_url

_NOT_REPORTS = (b"SQLite format 3", b"PK\x03\x04")


def for_reading(settings: Settings) -> Settings:
    """A command that only reads, run in the wrong folder, says so and leaves no database there."""
    url = read_url(settings.database_url)
    if url.get_backend_name() == "sqlite" and url.database and not Path(url.database).exists():
        typer.echo(f"turnout: there is no database at {url.database} yet", err=True)
        return settings.model_copy(update={"database_url": IN_MEMORY})
    return settings


@contextmanager
def open_records(settings: Settings) -> Iterator[Session]:
    address = for_reading(settings).database_url
    with closing(Database(address)) as database, database.reading() as session:
        yield session


def write(text: str, file: Path | None, for_spreadsheet: bool = False) -> None:
    """Excel takes a file for UTF-8 only by its byte-order mark, which ASCII does without."""
    if file is None or str(file) == "-":
        sys.stdout.write(text)
        return
    try:
        if file.is_file() and _start(file).startswith(_NOT_REPORTS):
            raise BadInput("this is a database or a workbook, not a report; name another", file)
        file.write_text(text, "utf-8-sig" if for_spreadsheet and not text.isascii() else "utf-8")
    except OSError as error:
        raise BadInput(f"cannot be written ({error.strerror})", file) from None
    typer.echo(f"Wrote {file}.")


def _start(file: Path) -> bytes:
    with file.open("rb") as opened:
        return opened.read(16)
