"""`turnout drill` on 300 calls, start-up included."""

import subprocess
import tempfile
import time
from pathlib import Path

from bench.figure import Figure
from bench.stories import drill
from tests.system.station import TURNOUT

CALLS, TARGET = 300, 30


def run() -> list[Figure]:
    text = drill(CALLS)
    with tempfile.TemporaryDirectory() as folder:
        Path(folder, "long.drill").write_text(text, "utf-8")
        started = time.monotonic()
        subprocess.run(
            [TURNOUT, "drill", "long.drill"], cwd=folder, check=True, stdout=subprocess.DEVNULL
        )
        taken = time.monotonic() - started
    measure = f"A drill of {CALLS} calls, {len(text.splitlines()):,} lines"
    return [Figure(measure, f"{taken:.1f} s", f"under {TARGET} s", taken < TARGET)]
