"""`turnout replay` on ten years of calls, and on ten times as many.

The log is generated, unless BENCH_CALLS names one (and BENCH_CODES its code table). A named log
needs `dispatched_at` and `cleared_at` in ISO 8601, and `nature`.
"""

import csv
import json
import os
import random
import subprocess
import sys
import tempfile
import time
from dataclasses import dataclass
from datetime import UTC, datetime, timedelta
from pathlib import Path

from bench.figure import Figure
from core.files.export import csv_text
from core.procedure.loading import example_roster

CALLS, SECONDS, MEGABYTES, UNKNOWN, TENFOLD = 3479, 20, 300, 0.1, 12
COLUMNS = ("dispatched_at", "cleared_at", "nature")
NATURES = {"10D2": 20, "17B1": 20, "26A1": 15, "29D2": 15, "fire alarm": 10, "grass fire": 8,
           "car fire": 5, "structure fire": 4, "wires down": 3}  # fmt: skip

Call = tuple[datetime, datetime | None, str]


@dataclass(frozen=True)
class Measured:
    seconds: float
    processor_seconds: float
    megabytes: float
    calls: int
    unknown: int


def run() -> list[Figure]:
    named = os.environ.get("BENCH_CALLS")
    calls = _read(Path(named)) if named else _generate()
    once, tenfold = _replay(calls), _replay(_ten_times(calls))
    ratio, unknown = tenfold.processor_seconds / once.processor_seconds, once.unknown / once.calls
    return [
        Figure(
            f"Replay of {once.calls:,} calls ({Path(named).name if named else 'generated'})",
            f"{once.seconds:.1f} s ({once.processor_seconds:.1f} s of processor)",
            f"all, under {SECONDS} s",
            once.seconds < SECONDS and once.calls == len(calls),
        ),
        Figure(
            "  memory, highest",
            f"{once.megabytes:.0f} MB",
            f"under {MEGABYTES} MB",
            once.megabytes < MEGABYTES,
        ),
        Figure("  nature unknown", f"{unknown:.1%}", f"at most {UNKNOWN:.0%}", unknown <= UNKNOWN),
        Figure(
            f"  {tenfold.calls:,} calls, processor time",
            f"{ratio:.1f} times as long ({tenfold.megabytes:.0f} MB)",
            f"at most {TENFOLD} times",
            ratio <= TENFOLD and tenfold.calls == 10 * len(calls),
        ),
    ]


def _generate() -> list[Call]:
    """About a call a day, one in twenty on the heels of the one before."""
    draw, at, calls = random.Random(1), datetime(2010, 1, 1, tzinfo=UTC), list[Call]()
    for nature in draw.choices(list(NATURES), list(NATURES.values()), k=CALLS):
        at += timedelta(minutes=round(draw.expovariate(1 / (20 if draw.random() < 0.05 else 1600))))
        calls.append((at, at + timedelta(minutes=draw.randint(5, 95)), nature))
    return calls


def _read(path: Path) -> list[Call]:
    with path.open(encoding="utf-8-sig", newline="") as file:
        rows = [[row[column] for column in COLUMNS] for row in csv.DictReader(file)]
    moment = datetime.fromisoformat
    return [(moment(start), moment(end) if end else None, nature) for start, end, nature in rows]


def _ten_times(calls: list[Call]) -> list[Call]:
    """Copies in later years, whole weeks on, so that as many overlap as before."""
    starts = [start for start, _, _ in calls]
    length = timedelta(weeks=(max(starts) - min(starts)).days // 7 + 2)
    return [
        (start + copy * length, end and end + copy * length, nature)
        for copy in range(10)
        for start, end, nature in calls
    ]


def _replay(calls: list[Call]) -> Measured:
    """The whole command, in a process of its own and with default settings."""
    command = [sys.executable, "-c", "from bot.cli.main import main; main()", "replay", "--json"]
    command += ["calls.csv", "--roster", str(example_roster("south-lyon"))]
    if codes := os.environ.get("BENCH_CODES"):
        command += ["--codes", str(Path(codes).resolve())]
    environment = {key: each for key, each in os.environ.items() if not key.startswith("TURNOUT_")}
    with tempfile.TemporaryDirectory() as folder:
        Path(folder, "calls.csv").write_text(csv_text(COLUMNS, calls), "utf-8")
        started = time.monotonic()
        with subprocess.Popen(
            command, cwd=folder, env=environment, stdout=subprocess.PIPE
        ) as child:
            result = json.loads(child.stdout.read() if child.stdout else "")
            *_, used = os.wait4(child.pid, 0)
        seconds = time.monotonic() - started
    megabytes = used.ru_maxrss / (2**20 if sys.platform == "darwin" else 2**10)
    processor = used.ru_utime + used.ru_stime
    return Measured(seconds, processor, megabytes, result["calls"], result["unknown_nature"])
