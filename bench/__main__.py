"""Run every area of the benchmark, or those named, and print a table for each.

An area is a module of this package with a `run() -> list[Figure]`. Each runs in a process of its
own, so that none inherits another's heap or caches. Exits 1 if a target is missed.
"""

import argparse
import importlib
import multiprocessing
import os
import platform
import re
import sys
import time
import traceback
from concurrent.futures import ProcessPoolExecutor
from pathlib import Path

from rich.console import Console
from rich.table import Table
from rich.text import Text

from bench.figure import Figure

VERDICTS = {True: Text("met", "green"), False: Text("MISSED", "bold red"), None: Text("")}


def areas() -> list[str]:
    modules = sorted(Path(__file__).parent.glob("*.py"))
    return [m.stem for m in modules if re.search(r"^def run\(\)", m.read_text("utf-8"), re.M)]


def measure(area: str) -> list[Figure]:
    try:
        run = importlib.import_module(f"bench.{area}").run
        with ProcessPoolExecutor(1, multiprocessing.get_context("spawn")) as process:
            return process.submit(run).result()
    except Exception as error:
        traceback.print_exc()
        return [Figure("The run itself", f"failed: {type(error).__name__}", "finishes", False)]


def table(title: str, figures: list[Figure]) -> Table:
    shown = Table("Measure", "Value", "Target", "", title=title, title_justify="left")
    for figure in figures:
        cells = map(Text, (figure.measure, figure.value, figure.target))
        shown.add_row(*cells, VERDICTS[figure.met])
    return shown


def main() -> int:
    known = areas()
    parser = argparse.ArgumentParser("python -m bench", description="Measure Turnout's targets.")
    parser.add_argument("areas", nargs="*", metavar="AREA", help=f"of: {', '.join(known)}")
    chosen = parser.parse_args().areas or known
    if unknown := [area for area in chosen if area not in known]:
        parser.error(f"no area named {unknown[0]}; choose from {', '.join(known)}")

    console = Console(width=None if sys.stdout.isatty() else 150)
    console.print(f"{os.cpu_count()} cores, Python {platform.python_version()}")
    missed = False
    for area in chosen:
        started = time.monotonic()
        figures = measure(area)
        console.print(table(f"{area} ({time.monotonic() - started:.0f} s)", figures))
        missed |= any(figure.met is False for figure in figures)
    return int(missed)


if __name__ == "__main__":
    sys.exit(main())
