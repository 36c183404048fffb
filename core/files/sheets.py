"""The cells of a CSV, TSV or XLSX file, before anything is known about its header."""

import csv
import io
import re
import warnings
from collections.abc import Callable, Iterator
from datetime import datetime, time
from functools import partial
from pathlib import Path

from core.errors import BadInput
from core.files.text import as_text, read_bytes

Line = tuple[int, list[str]]
"""A line number and the cells that start on it."""
Sheet = Callable[[], Iterator[Line]]

_DELIMITERS = ",;\t|"
_ZIP, _OLD_OFFICE = b"PK\x03\x04", b"\xd0\xcf\x11\xe0"
_SAVE_AS = "save it as CSV or as an Excel workbook (.xlsx)"


def sheets(path: Path) -> list[Sheet]:
    """Each way to see the file as a grid: a workbook's sheets, or text split at each delimiter."""
    data = read_bytes(path)
    if data.startswith(_OLD_OFFICE):
        raise BadInput(f"this is an old or password-protected Office file; {_SAVE_AS}", path)
    if data.startswith(_ZIP):
        return [lines.__iter__ for lines in _workbook(data, path)]
    text = as_text(data, path)
    return [partial(_delimited, text, delimiter, path) for delimiter in _DELIMITERS]


def _delimited(text: str, delimiter: str, path: Path) -> Iterator[Line]:
    # The added empty line is a row of its own, unless an open quotation mark swallows it.
    lines = [*io.StringIO(text), "\n"]
    reader = csv.reader(lines, delimiter=delimiter, skipinitialspace=True)
    unclosed = 'a quotation mark (") opens here and is not closed; close or remove it'
    start = 1
    try:
        for cells in reader:
            if (cells and reader.line_num == len(lines)) or _holds_rows(cells, delimiter):
                raise BadInput(unclosed, path, start)
            yield start, [tidy(cell) for cell in cells]
            start = reader.line_num + 1
    except csv.Error:
        raise BadInput(f"a cell is far too long, or {unclosed}", path, start) from None


def _holds_rows(cells: list[str], delimiter: str) -> bool:
    """Whether a cell spans lines that look like rows, as between two stray quotation marks."""
    packed = re.compile(re.escape(delimiter) + r"(?=\S)")
    return any(
        "\n" in cell and len(packed.findall(cell)) >= max(len(cells) - 1, 1) for cell in cells
    )


def _workbook(data: bytes, path: Path) -> list[list[Line]]:
    from openpyxl import load_workbook  # slow to import, and most tables are text

    try:
        with warnings.catch_warnings(action="ignore"):
            book = load_workbook(io.BytesIO(data), read_only=True, data_only=True)
            grids = []
            for sheet in book.worksheets:
                if sheet.sheet_state == "visible":
                    sheet.reset_dimensions()  # some programs record the size wrongly
                    rows = enumerate(sheet.iter_rows(values_only=True), start=1)
                    grids.append([(line, [_shown(cell) for cell in row]) for line, row in rows])
    except Exception:  # openpyxl passes on whatever its zip and XML readers raise
        raise BadInput(f"this workbook is damaged or of another kind; {_SAVE_AS}", path) from None
    return grids


def _shown(value: object) -> str:
    if isinstance(value, float) and value.is_integer():
        return str(int(value))
    if isinstance(value, datetime) and value.time() == time():
        return value.date().isoformat()
    return "" if value is None else tidy(str(value))


def tidy(cell: str) -> str:
    """One line of text, without the marks that keep a spreadsheet from reading it as a formula."""
    cell = " ".join(re.sub(r"[\x00-\x1f\x7f-\x9f]", " ", cell).split())
    if quoted := re.fullmatch(r'="([^"]*)"', cell):
        return quoted[1].strip()
    return re.sub(r"(^|;)'(?=[ '\"]*[-=+@＝＋－＠]|\d[\d -]*$)", r"\1", cell)
