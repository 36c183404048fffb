"""The resident memory of `turnout serve`, call after call.

The target speaks of 10,000 calls, which take longer than the rest of the benchmark together:

    BENCH_MEMORY_CALLS=10000 make bench AREAS=memory
"""

import asyncio
import os
import subprocess

from bench.department import dumpster_fire, scratch_station
from bench.figure import Figure
from tests.system.station import DAVIS

CALLS = int(os.environ.get("BENCH_MEMORY_CALLS", 1000))
WARM = CALLS // 2
"""Bounded caches take some thousands of calls to fill, so flatness is judged on the second half."""
LIMIT, FLAT = 200, 1.05


def run() -> list[Figure]:
    samples = asyncio.run(_megabytes_by_call())
    peak, warm, last = max(samples.values()), samples[WARM], samples[CALLS]
    return [
        Figure("Memory of serve, highest", f"{peak:.0f} MB", f"under {LIMIT} MB", peak < LIMIT),
        Figure(f"  at call {min(samples):,}", f"{samples[min(samples)]:.1f} MB"),
        Figure(
            f"  from call {WARM:,} to call {CALLS:,}",
            f"{warm:.1f} MB to {last:.1f} MB",
            f"flat: within {FLAT - 1:.0%}",
            last <= warm * FLAT,
        ),
    ]


async def _megabytes_by_call() -> dict[int, float]:
    """Both channels are on. Calls go by SMS, whose pace is a setting, as fast as they can."""
    samples = {}
    async with scratch_station(latency=0) as station:
        serve = await station.open([DAVIS], sms_rate=10_000, messages_per_minute=100_000)
        officer = station.phone(DAVIS)
        for number in range(1, CALLS + 1):
            seen = len(officer.received)
            await serve.dispatch(dumpster_fire(number))
            await officer.wait_for(f"#{number} ", "Alder", after=seen, timeout=60)
            assert await officer.say("close") in (200, 204)
            if number % 100 == 0 or number in (WARM, CALLS):
                samples[number] = _resident_megabytes(serve.process.pid)
    return samples


def _resident_megabytes(pid: int) -> float:
    return int(subprocess.check_output(["ps", "-o", "rss=", "-p", str(pid)])) * 1024 / 1e6
