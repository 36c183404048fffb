"""Tables as people keep them: CSV, TSV or XLSX, under whatever headings they chose."""

import re
from collections.abc import Callable, Collection, Iterable, Iterator, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass
from itertools import islice
from pathlib import Path
from typing import TypeVar

from rapidfuzz.distance import OSA

from core.errors import BadInput
from core.files.sheets import Sheet, sheets
from core.names import squash

T = TypeVar("T")
Columns = Mapping[str, Sequence[str]]
"""Each column's name with its other headings. Where a file has two, the earlier listed wins."""

_HEADER_WITHIN = 50
_LINES_NAMED = 10


@dataclass(frozen=True)
class Row:
    source: Path
    line: int
    cells: dict[str, str]
    """By column name, for the columns that the file has."""
    unread: tuple[str, ...] = ()
    """The file's headings that matched no column."""

    def __getitem__(self, column: str) -> str:
        return self.cells.get(column, "")

    def error(self, problem: str) -> BadInput:
        return BadInput(problem, self.source, self.line)

    def read(self, column: str, reader: Callable[[str], T]) -> T:
        """Apply `reader` to a cell. Its ValueError becomes an error that names this row."""
        try:
            return reader(self[column])
        except ValueError as error:
            raise self.error(f"{column}: {error}") from None


def read_rows(rows: Iterable[Row], reader: Callable[[Row], T]) -> list[T]:
    """Every row read, or the first bad one's error with the lines of the others."""
    found, errors = [], []
    for row in rows:
        try:
            found.append(reader(row))
        except BadInput as error:
            errors.append(error)
    if errors:
        first, *later = errors
        more = f". Also bad: {name_lines([each.line or 0 for each in later])}" if later else ""
        raise BadInput(first.problem + more, first.source, first.line)
    return found


def name_lines(numbers: list[int]) -> str:
    named = ", ".join(map(str, sorted(numbers)[:_LINES_NAMED]))
    more = f" and {len(numbers) - _LINES_NAMED:,} more" if len(numbers) > _LINES_NAMED else ""
    return f"line{'s' * (len(numbers) > 1)} {named}{more}"


@dataclass(frozen=True)
class _Header:
    sheet: Sheet
    line: int
    headings: list[str]
    places: dict[str, int]

    def lacks(self, required: Collection[str]) -> list[str]:
        return [column for column in required if column not in self.places]


def read_table(path: Path | str, columns: Columns, required: Collection[str] = ()) -> list[Row]:
    """The rows under the header, which is found by its headings. Cells are trimmed text."""
    path = Path(path)
    header = _find_header(path, columns, required)
    unread = tuple(
        heading
        for place, heading in enumerate(header.headings)
        if heading and place not in header.places.values()
    )
    rows = []
    for line, cells in header.sheet():
        if line <= header.line or _is_filler(cells, header):
            continue
        if extra := next(filter(None, cells[len(header.headings) :]), None):
            raise BadInput(
                f"{extra!r} is beyond the last heading; give its column a heading, or put "
                "quotation marks around a value that holds a comma",
                path,
                line,
            )
        padded = cells + [""] * len(header.headings)
        named = {column: padded[place] for column, place in header.places.items()}
        if any(named.values()):
            rows.append(Row(path, line, named, unread))
    return rows


def _is_filler(cells: list[str], header: _Header) -> bool:
    """An empty row, a ruled line, a comment, or the header again at the top of a new page."""
    filled = [cell for cell in cells if cell.strip("-=_ ")]
    if not filled or (len(filled) == 1 and filled[0].startswith("# ")):
        return True
    return filled == [heading for heading in header.headings if heading]


def _find_header(path: Path, columns: Columns, required: Collection[str]) -> _Header:
    header = max(
        _possible_headers(path, columns),
        key=lambda header: (-len(header.lacks(required)), len(header.places)),
        default=None,
    )
    if header is None:
        raise BadInput(f"no header row; head the columns with any of {', '.join(columns)}", path, 1)
    if missing := header.lacks(required):
        found = ", ".join(filter(None, header.headings))
        problem = f"no {missing[0]!r} column; add one or rename a heading (found: {found})"
        raise BadInput(problem, path, header.line)
    squashed = [squash(heading) for heading in header.headings]
    for place in header.places.values():
        if squashed.count(squashed[place]) > 1:
            problem = f"two columns are headed {header.headings[place]!r}; rename or remove one"
            raise BadInput(problem, path, header.line)
    return header


def _possible_headers(path: Path, columns: Columns) -> Iterator[_Header]:
    spellings = {
        column: [squash(name) for name in (others if column in others else (column, *others))]
        for column, others in columns.items()
    }
    for sheet in sheets(path):
        with suppress(BadInput):  # a wrong delimiter; with the right one the rows report it
            for line, cells in islice((row for row in sheet() if any(row[1])), _HEADER_WITHIN):
                if places := _match(cells, spellings):
                    yield _Header(sheet, line, cells, places)


def _match(headings: list[str], spellings: dict[str, list[str]]) -> dict[str, int]:
    """Each column's place: by exact heading, then without a remark in brackets, then by typo."""
    exact = [squash(heading) for heading in headings]
    bare = [squash(re.split(r"[(\[]", heading)[0]) for heading in headings]
    places: dict[str, int] = {}
    for candidates, typos in ((exact, 0), (bare, 0), (bare, 1)):
        for column, names in spellings.items():
            matches = (
                place
                for name in names
                for place, heading in enumerate(candidates)
                if heading
                and place not in places.values()
                and OSA.distance(name, heading, score_cutoff=1) <= (typos if len(name) > 4 else 0)
            )
            if column not in places and (place := next(matches, None)) is not None:
                places[column] = place
    return places
