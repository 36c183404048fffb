"""From a reply to its committed decision, on a SQLite file, with and without a long history."""

import math
import sqlite3
import tempfile
import time
from collections.abc import Iterator
from contextlib import closing
from datetime import UTC, date, timedelta
from pathlib import Path
from statistics import median

from bench.figure import Figure, latency, percentile
from bench.stories import STORIES, drill
from bot.app import open_desk
from bot.incoming import SMS, TELEGRAM, Incoming
from bot.practice.script import Say, Script, read_script
from bot.settings import Settings
from core.pages.page import Page

TARGET = 0.05
PAST, MEASURED = 60_000, 120
RETAINED = 90 * 24
"""The calls, one an hour, whose outgoing messages the default retention period keeps."""
CYCLE = len(STORIES)
BEGINNING = date(2019, 1, 1)


def run() -> list[Figure]:
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        list(_play(folder / "old.db", _script(folder, BEGINNING, CYCLE)))
        _multiply_history(folder / "old.db")
        script = _script(folder, BEGINNING + timedelta(hours=PAST + 24), MEASURED)
        # Turn about, so that whatever else the machine does slows both alike.
        pairs = zip(_play(folder / "new.db", script), _play(folder / "old.db", script), strict=True)
        new, old = zip(*pairs, strict=True)
    return [
        latency("Reply to committed decision, no past calls", new, TARGET),
        latency(f"  with {PAST:,} past calls", old, TARGET),
        Figure(
            "  with against without, at the median",
            f"{median(old) / median(new):.2f} times (p99: "
            f"{percentile(old, 99) / percentile(new, 99):.2f} times)",
            "at most 1.2 times",
            median(old) / median(new) <= 1.2,
        ),
    ]


def _script(folder: Path, start: date, calls: int) -> Script:
    (folder / "calls.drill").write_text(f"start {start} 00:00\n{drill(calls)}", "utf-8")
    return read_script(folder / "calls.drill")


def _play(database: Path, script: Script) -> Iterator[float]:
    """Play through the desk of `serve`, with no sender, and yield the time each reply took."""
    settings = Settings.model_validate(
        {
            "database_url": f"sqlite:///{database}",
            "telegram_token": "1:unused",
            "twilio_auth_token": "unused",
        }
    )
    desk, start = open_desk(settings), script.start.astimezone(UTC)
    members = {member.id: member for member in script.roster}
    with desk.turn(start + script.lines[0].at) as turn:
        turn.situation.members.update(members)
    for index, line in enumerate(script.lines):
        if not isinstance(say := line.action, Say):
            continue
        now = start + line.at
        key = f"{now.timestamp()}:{index}"
        if say.member is None:
            desk.take(Incoming(key, "dispatch", "dispatch", say.text, now, Page(say.text)), now)
            continue
        member = members[say.member]
        way = (TELEGRAM, str(member.telegram_id)) if member.telegram_id else (SMS, member.phone)
        started = time.perf_counter()
        desk.take(Incoming(key, *way, say.text, now), now)
        taken = time.perf_counter() - started
        with desk.database.writing() as session:
            sent = "UPDATE outbox SET state = 'sent' WHERE state = 'waiting'"
            session.connection().exec_driver_sql(sent)
        yield taken
    desk.database.close()


def _multiply_history(database: Path) -> None:
    """Copy the rows of the calls that were played, later and later, until there are enough."""
    copies = PAST // CYCLE
    renumbered = f"call + n * {CYCLE}"
    with closing(sqlite3.connect(database)) as connection, connection:
        connection.execute("PRAGMA cache_size = -200000")
        number = f"number + n * {CYCLE}"
        state = f"json_set(state, '$.number', {number})"
        _copy(connection, "call", range(1, copies), number=number, state=state)
        _copy(connection, "log", range(1, copies), id="NULL", call=renumbered)
        _copy(connection, "inbox", range(1, copies), id="n || ':' || id")
        recent = range(copies - math.ceil(RETAINED / CYCLE), copies)
        _copy(connection, "outbox", recent, id="NULL", call=renumbered, topic="n || ':' || topic")
        closed = connection.execute("SELECT count(closed_at) FROM call").fetchone()[0]
        assert closed == PAST, f"{closed} past calls were made"


def _copy(connection: sqlite3.Connection, table: str, copies: range, **changed: str) -> None:
    shift = f"'+' || (n * {CYCLE}) || ' hours'"
    columns = [
        changed.get(name) or (f'datetime("{name}", {shift})' if kind == "DATETIME" else f'"{name}"')
        for _, name, kind, *_ in connection.execute(f"PRAGMA table_info({table})")
    ]
    connection.execute(
        f"WITH RECURSIVE copies(n) AS (SELECT ? UNION ALL SELECT n + 1 FROM copies WHERE n < ?)"
        f" INSERT INTO {table} SELECT {', '.join(columns)} FROM copies CROSS JOIN {table}",
        (copies[0], copies[-1]),
    )
