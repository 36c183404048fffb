"""A report before it takes a form, and its form in a terminal."""

import io
import shutil
from collections.abc import Sequence
from dataclasses import dataclass

from rich import box
from rich.console import Console
from rich.table import Table
from rich.text import Text

from bot.reports.charts import Chart
from bot.reports.words import one_line

_NARROWEST = 80
_RULED = box.Box("    \n    \n -- \n    \n    \n    \n    \n    \n", ascii=True)


@dataclass(frozen=True)
class Section:
    title: str
    paragraphs: Sequence[str] = ()
    header: Sequence[str] = ()
    rows: Sequence[Sequence[str]] = ()
    words: int = 1
    """How many columns hold words. Those after them hold numbers."""
    note: str = ""
    """How to read the table."""
    chart: Chart | None = None


@dataclass(frozen=True)
class Document:
    title: str
    paragraphs: Sequence[str]
    sections: Sequence[Section] = ()
    headlines: Sequence[tuple[str, str]] = ()
    """A few figures with their names, for the top of a page."""


def as_text(document: Document) -> str:
    """Paragraphs are not wrapped, so that they can be searched and pasted."""
    blocks = ["\n".join(map(one_line, (document.title, *document.paragraphs)))]
    for section in document.sections:
        lines = [section.title, *map(one_line, section.paragraphs)]
        if section.rows:
            lines += _table(section)
        blocks.append("\n".join(filter(None, (*lines, section.note))))
    return "\n\n".join(blocks) + "\n"


def _table(section: Section) -> list[str]:
    table = Table(box=_RULED, show_edge=False, pad_edge=False, padding=(0, 1, 0, 0))
    for place, heading in enumerate(section.header):
        left, title = place < section.words, Text(one_line(heading))
        table.add_column(title, justify="left" if left else "right", overflow="fold")
    for row in section.rows:
        table.add_row(*(Text(one_line(cell)) for cell in row))
    width = max(shutil.get_terminal_size((120, 0)).columns, _NARROWEST)
    text = io.StringIO()
    Console(file=text, width=width - 2, color_system=None).print(table)
    return ["  " + line.rstrip() for line in text.getvalue().splitlines()]
