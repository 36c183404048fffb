"""Reading a drill file."""

import re
from dataclasses import dataclass
from datetime import datetime, timedelta
from pathlib import Path

from bot.practice.cast import Cast
from bot.practice.expectations import Expectation, read_expectation
from bot.practice.rehearsal import DISPATCH
from core.errors import BadInput
from core.files.text import read_text
from core.names import nearest
from core.procedure.loading import BUILT_IN, example_roster, load_procedure
from core.procedure.schema import Procedure
from core.roster.member import Member
from core.roster.reading import read_roster

DEFAULT_PROCEDURE = "south-lyon"
DEFAULT_START = "2026-03-10 14:00"
_HEADERS = ("procedure", "roster", "fleet", "start")
_HEADER = re.compile(r"([A-Za-z]+):?\s+(.+)")
_TIMED = re.compile(r"(?:(\d{1,4}):(?=[0-5]\d:))?(\d{1,6}):([0-5]\d)\s+(.+)")


@dataclass(frozen=True)
class Say:
    member: int | None
    """None for the dispatch center."""
    text: str


@dataclass(frozen=True)
class Restart:
    pass


@dataclass(frozen=True)
class Line:
    number: int
    at: timedelta
    text: str
    action: Say | Restart | Expectation


@dataclass(frozen=True)
class Script:
    path: Path
    procedure: Procedure
    roster: list[Member]
    start: datetime
    lines: list[Line]
    comments: dict[int, str]
    """By line number."""
    names_procedure: bool


def read_script(path: Path) -> Script:
    headers: dict[str, tuple[int, str]] = {}
    body: list[tuple[int, str]] = []
    comments: dict[int, str] = {}
    for number, raw in enumerate(read_text(path).split("\n"), start=1):
        text = raw.strip()
        if text.startswith("#"):
            comments[number] = text.lstrip("# ")
        elif text[:1].isdigit():
            body.append((number, text))
        elif text:
            key, value = _header(path, number, text, headers, late=bool(body))
            headers[key] = (number, value)
    if not body:
        raise BadInput("there is nothing to run; add a line like: 0:00 dispatch: TEXT", path)
    procedure, roster = _department(path, headers)
    lines = _lines(path, body, Cast(procedure, roster))
    start = _start(path, headers, procedure)
    return Script(path, procedure, roster, start, lines, comments, "procedure" in headers)


def _header(
    path: Path, number: int, text: str, headers: dict[str, tuple[int, str]], late: bool
) -> tuple[str, str]:
    found = _HEADER.fullmatch(text)
    key = found[1].lower() if found else text.split()[0]
    if not found or key not in _HEADERS:
        fix = (
            f"start it with a time such as 1:30, or write a header: {nearest(key, _HEADERS, 1)} ..."
        )
        raise BadInput(f"cannot read {text[:40]!r}; {fix}", path, number)
    if late or key in headers:
        raise BadInput(f"give {key} once, above the first timed line", path, number)
    return key, found[2].strip().strip("\"'“”")


def _department(path: Path, headers: dict[str, tuple[int, str]]) -> tuple[Procedure, list[Member]]:
    def beside(key: str) -> Path:
        number, value = headers[key]
        found = path.parent / value.replace("\\", "/")
        if not found.is_file():
            choices = f", or name one of {', '.join(BUILT_IN)}" if key == "procedure" else ""
            fix = f"give a path relative to the drill{choices}"
            raise BadInput(f"there is no {key} file {value!r}; {fix}", path, number)
        return found

    name = headers["procedure"][1].lower() if "procedure" in headers else DEFAULT_PROCEDURE
    fleet = beside("fleet") if "fleet" in headers else None
    procedure = load_procedure(name if name in BUILT_IN else beside("procedure"), fleet)
    if "roster" in headers:
        return procedure, read_roster(beside("roster"), procedure)
    example = example_roster(name if name in BUILT_IN else DEFAULT_PROCEDURE)
    try:
        return procedure, read_roster(example, procedure)
    except BadInput:
        problem = "the made-up roster has ranks that this procedure lacks; add a line: roster FILE"
        raise BadInput(problem, path, headers["procedure"][0]) from None


def _start(path: Path, headers: dict[str, tuple[int, str]], procedure: Procedure) -> datetime:
    number, value = headers.get("start", (0, DEFAULT_START))
    try:
        start = datetime.fromisoformat(re.sub(r"\s+(\d):", r" 0\1:", " ".join(value.split())))
        if not 1970 < start.year < 9000:
            raise ValueError(value)
    except ValueError:
        problem = f"{value!r} is not a date and time; write it like {DEFAULT_START}"
        raise BadInput(problem, path, number) from None
    return start if start.tzinfo else start.replace(tzinfo=procedure.timezone)


def _lines(path: Path, body: list[tuple[int, str]], cast: Cast) -> list[Line]:
    lines: list[Line] = []
    for number, text in body:
        try:
            timed = _TIMED.fullmatch(text)
            if not timed:
                raise ValueError("write the time as M:SS or H:MM:SS, then what happens")
            at = timedelta(hours=int(timed[1] or 0), minutes=int(timed[2]), seconds=int(timed[3]))
            if lines and at < lines[-1].at:
                raise ValueError(f"its time is before line {lines[-1].number}'s; put it in order")
            lines.append(Line(number, at, text, _action(timed[4], cast)))
        except ValueError as error:
            raise BadInput(str(error), path, number) from None
    return lines


def _action(text: str, cast: Cast) -> Say | Restart | Expectation:
    word, *rest = text.split(maxsplit=1)
    if text.lower() == "restart":
        return Restart()
    if word.lower() == "expect":
        return read_expectation("".join(rest), cast)
    if ":" not in text:
        raise ValueError("after the time write NAME: TEXT, dispatch: TEXT, restart or expect")
    return read_say(text, cast)


def read_say(text: str, cast: Cast) -> Say:
    speaker, _, said = text.partition(":")
    said = said.strip().replace("\\n", "\n")
    if speaker.strip().lower() == DISPATCH:
        return Say(None, said)
    return Say(cast.member(speaker).id, said)
