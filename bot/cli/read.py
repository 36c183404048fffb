"""`turnout read`: how a page is understood, and what it would get."""

import json
import sys
from collections.abc import Iterator
from pathlib import Path
from typing import Annotated, Any

import typer
from pydantic import BaseModel

from bot.intake.mail.message import is_mail, page_of, parse
from bot.settings import load_settings
from core.errors import BadInput
from core.files.text import as_text, decode, read_bytes
from core.pages.page import Page, Purpose, Reading
from core.pages.reader import Reader
from core.procedure.loading import load_procedure
from core.procedure.schema import Procedure
from core.response.preview import preview

_PAGES_NOBODY = (Purpose.CLOSING_REPORT, Purpose.AUTOMATIC)
_CONTROLS = "".join(map(chr, range(33)))
_LINE = '{"subject": "Fire run", "text": "Car fire at 9 Quince Rd"}'


class _JsonPage(BaseModel):
    text: str | None
    subject: str | None = None


def read(
    file: Annotated[
        Path | None, typer.Argument(help="A page as text or .eml. Standard input by default.")
    ] = None,
    procedure: Annotated[
        str | None, typer.Option(help="south-lyon, phoenix or a file. Default: the settings'.")
    ] = None,
    as_json: Annotated[bool, typer.Option("--json", help="Print JSON.")] = False,
    lines: Annotated[
        bool, typer.Option("--lines", help='Read JSON Lines of {"subject", "text"}; print JSON.')
    ] = False,
) -> None:
    """Show how a page is understood. Nothing is sent or stored."""
    settings = load_settings()
    own = procedure in (None, settings.procedure)
    rules = load_procedure(procedure or settings.procedure, settings.fleet if own else None)
    reader = Reader(rules, settings.codes, settings.page_template or "")
    piped = file is None or str(file) == "-"
    source = "standard input" if piped else str(file)
    data = sys.stdin.buffer.read() if piped else read_bytes(source)
    for page in list(_json_pages(data, source)) if lines else [_page(data, source)]:
        facts = _facts(reader.read(page), rules)
        typer.echo(json.dumps(facts) if as_json or lines else _in_words(facts))


def _page(data: bytes, source: str) -> Page:
    message = data.removeprefix(b"\xef\xbb\xbf")
    if not is_mail(message) and is_mail(recoded := decode(data).lstrip().encode()):
        message = recoded
    if is_mail(message) or (source.lower().endswith(".eml") and parse(message)["Subject"]):
        return page_of(parse(message))
    # Dispatch systems end a page with control characters, so only those within it are refused.
    text = as_text(decode(data).rstrip(_CONTROLS).encode(), source)
    if not text.strip():
        raise BadInput("there is no page here; give its text, or a saved e-mail", source)
    return Page(text)


def _json_pages(data: bytes, source: str) -> Iterator[Page]:
    for number, line in enumerate(decode(data).split("\n"), 1):
        if line.strip():
            try:
                given = _JsonPage.model_validate(json.loads(line))
            except (ValueError, RecursionError):
                raise BadInput(
                    f"write each page on one line, like {_LINE}", source, number
                ) from None
            yield Page(given.text or "", given.subject or "")


def _facts(reading: Reading, procedure: Procedure) -> dict[str, Any]:
    call = None if reading.purpose in _PAGES_NOBODY else preview(procedure, reading)
    decision = call.assignments[0].decision if call and call.assignments else None
    return {
        "purpose": reading.purpose,
        "nature": reading.nature,
        "assumed": reading.assumed,
        "alarm": call and call.alarm,
        "units": list(call.units) if call else [],
        "traffic": decision and decision.traffic,
        "address": reading.address,
        "city": reading.city,
        "cross_streets": reading.cross_streets,
        "coordinates": reading.coordinates,
        "number": reading.number,
        "conditions": reading.conditions,
        "notes": reading.notes,
        "text": reading.text,
    }


def _in_words(facts: dict[str, Any]) -> str:
    shown = {key: value for key, value in facts.items() if value and key != "assumed"}
    if facts["assumed"]:
        shown["nature"] += " (assumed)"
    if facts["purpose"] in _PAGES_NOBODY:
        shown["purpose"] += " (pages nobody)"
    rows = []
    for key, value in shown.items():
        text = ", ".join(map(str, value)) if isinstance(value, list | tuple) else str(value)
        rows.append(
            f"{key.replace('_', ' ').capitalize():<15}" + text.replace("\n", "\n" + " " * 15)
        )
    return "\n".join(rows)
