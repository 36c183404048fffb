"""How long a page takes to read, and how that time grows with its length."""

import json
import statistics
import time
from pathlib import Path

from bench.figure import Figure, milliseconds, percentile
from core.pages.page import Page
from core.pages.reader import Reader
from core.procedure.loading import load_procedure

_SAMPLES = Path(__file__).parents[1] / "tests" / "pages"
_MEGABYTE = 1_000_000
_LONG_PAGE = (
    "Call Type: BREATHING PROBLEMS\nAddress: 410 ALDER CT, SOUTH LYON\nNarrative:\n"
    + 6
    * (
        "03/10/26 14:02:11 67 year old, Female, Conscious, Breathing. Dispatch code 06D02.\n"
        "03/10/26 14:02:40 She is not alert and has difficulty speaking between breaths.\n"
        "03/10/26 14:03:05 Use the side door by the garage, key under the mat, dog is put away.\n"
        "03/10/26 14:03:30 Ambulance from 9 Mile Rd, 12 minutes out.\n"
    )
)
_FILLERS = (
    "CALL: HOUSE FIRE; ADDR: 12 Sample St; INFO: no smoke or fire\n",
    "<tr><td>Nature:</td><td>Fall &amp; cut</td></tr>",
    "<p><!--<a href=",
    "1 N 2 E 3/4 MILE RD & ",
    "no fire or ",
    "Cleared: 14:02 ",
    "a:",
    "-",
    " ",
    "9",
    "\n",
)


def _seconds(reader: Reader, page: Page) -> float:
    """Processor time, which other programs on the machine do not add to."""
    started = time.process_time()
    reader.read(page)
    return time.process_time() - started


def _of_length(reader: Reader, filler: str, length: int) -> float:
    page = Page(f"x{filler * (length // len(filler))}x")
    return min(_seconds(reader, page) for _ in range(2))


def run() -> list[Figure]:
    reader = Reader(load_procedure("south-lyon"))
    files = sorted(_SAMPLES.glob("*.jsonl"))
    samples = [json.loads(line) for file in files for line in file.read_text("utf-8").splitlines()]
    times = [_seconds(reader, Page(each["text"], each.get("subject", ""))) for each in samples]
    mean, slow = statistics.mean(times), percentile(times, 99)
    long_page = min(_seconds(reader, Page(_LONG_PAGE)) for _ in range(10))
    pairs = [
        (_of_length(reader, filler, _MEGABYTE // 10), _of_length(reader, filler, _MEGABYTE))
        for filler in _FILLERS
    ]
    growth = max(large / small for small, large in pairs)
    return [
        Figure(f"A page, mean of {len(times)}", milliseconds(mean), "under 5 ms", mean < 0.005),
        Figure("A page, 99th percentile", milliseconds(slow)),
        Figure("A page with 2 KB of narrative", milliseconds(long_page)),
        Figure("Ten times the text, to 1 MB", f"{growth:.1f} times", "at most 15", growth <= 15),
        Figure("The slowest 1 MB page", milliseconds(max(large for _, large in pairs))),
    ]
