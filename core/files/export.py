"""CSV that a spreadsheet shows and never runs."""

import csv
import io
import re
from collections.abc import Iterable, Sequence

# Where the list separator is a semicolon or a tab, a spreadsheet starts a new cell there too.
_FORMULA = re.compile(r"(^|[;\t\r\n])(?=[ '\"]*[-=+@＝＋－＠])")


def csv_text(header: Sequence[str], rows: Iterable[Sequence[object]]) -> str:
    """The table as CSV. None is an empty cell, and numbers stay numbers."""
    text = io.StringIO()
    writer = csv.writer(text, lineterminator="\n")
    for row in (header, *rows):
        writer.writerow([_inert(cell) for cell in row])
    return text.getvalue()


def _inert(cell: object) -> object:
    """An apostrophe makes a spreadsheet take the cell as text. `read_table` removes it again."""
    if cell is None or isinstance(cell, int | float):
        return cell
    return _FORMULA.sub(r"\1'", re.sub(r"\r\n?", "\n", str(cell)))
