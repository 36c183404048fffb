"""Departments of any size, served for real between stand-ins that answer in 100 ms."""

import contextlib
import tempfile
from collections.abc import AsyncIterator
from importlib.resources import files
from pathlib import Path

from tests.system.station import Person, Station, station_in

LATENCY = 0.1


def roster(size: int) -> list[Person]:
    """On Telegram only. Every tenth member is a lieutenant, starting with the first."""
    ranks = ["lieutenant", *["firefighter"] * 9]
    return [
        Person(f"Member{n:04}", ranks[n % 10], "EMT", telegram_id=7_000_010_000 + n)
        for n in range(size)
    ]


def with_engines(count: int, folder: Path) -> Path:
    """The example procedure with more engines, where a trash fire takes one with two aboard."""
    text = (files("core.procedure") / "south_lyon.toml").read_text("utf-8")
    engines = "".join(f'E{100 + n} = {{ type = "engine" }}\n' for n in range(count))
    before, heading, after = text.partition("[natures.trash-fire]")
    text = before + heading + after.replace('["E71", "E72"]', '["engine"]', 1)
    text = text.replace("[units]\n", f"[units]\n{engines}", 1).replace("seats = 4", "seats = 2", 1)
    (folder / "procedure.toml").write_text(text, "utf-8")
    return folder / "procedure.toml"


def dumpster_fire(number: int) -> str:
    return f"dumpster fire at {100 + number} Alder Ct"


@contextlib.asynccontextmanager
async def scratch_station(latency: float = LATENCY) -> AsyncIterator[Station]:
    with tempfile.TemporaryDirectory() as folder:
        async with station_in(Path(folder), latency) as station:
            yield station
