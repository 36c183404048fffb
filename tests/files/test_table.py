import csv
import io
import re
from datetime import date

import pytest
from hypothesis import given
from hypothesis import strategies as st
from openpyxl import Workbook

from core.errors import BadInput
from core.files.cells import read_date
from core.files.export import csv_text
from core.files.table import read_table

COLUMNS = {"code": ("call type",), "meaning": ("description",)}


@pytest.fixture
def read(tmp_path):
    def read(content):
        path = tmp_path / "codes.csv"
        path.write_bytes(content if isinstance(content, bytes) else content.encode())
        rows = read_table(path, COLUMNS, required=COLUMNS)
        return [(row.line, row["code"], row["meaning"]) for row in rows]

    return read


@pytest.mark.parametrize(
    ("content", "line"),
    [
        ("code,meaning\nMA,mutual aid", 2),
        ("CODE;Meaning\r\nMA;mutual aid\r\n;\r\n", 2),
        ("Call Type\tDescription (long)\n MA \tmutual  aid\n", 2),
        ("sep=|\ncode|meaning\nMA|mutual aid\n", 3),
        ("County codes, 2026,\n\nmeaning,notes,code\n\nmutual aid,x,MA,,\n", 5),
        ('code, meanign\n"MA", "mutual\naid"\n', 2),
        ('code,meaning\n# fire\n---,---\ncode,meaning\n="MA",mutual aid\n', 5),
    ],
)
def test_layouts_give_the_same_row_with_its_own_line(read, content, line):
    assert read(content) == [(line, "MA", "mutual aid")]


def test_a_workbook_is_read_from_the_sheet_that_has_the_header(read):
    book, saved = Workbook(), io.BytesIO()
    book.active.append(["Read me first"])
    sheet = book.create_sheet()
    for row in (["Codes"], [], ["Code", "Meaning"], [52.0, date(2026, 3, 1)]):
        sheet.append(row)
    book.save(saved)
    assert read(saved.getvalue()) == [(4, "52", "2026-03-01")]


@pytest.mark.parametrize(
    ("content", "line", "cause"),
    [
        ("", 1, "no header row"),
        ("MA,mutual aid\n", 1, "no header row"),
        ("\ncode,words\n", 2, "no 'meaning' column"),
        ("code,meaning,Code\n", 1, "two columns"),
        ("code,meaning\nA,a\nMA,aid, mutual\n", 3, "beyond the last heading"),
        ('code,meaning\nA,"a\nB,b\n', 2, "not closed"),
        ('code,meaning\nA,"a\nB,b\nC,"c\nD,d\n', 2, "not closed"),
        (b"PK\x03\x04 cut short", None, "damaged"),
        (b"\xd0\xcf\x11\xe0", None, "xlsx"),
    ],
)
def test_a_bad_table_names_the_line_and_the_cause(read, content, line, cause):
    with pytest.raises(BadInput, match=cause) as refused:
        read(content)
    assert refused.value.line == line


@pytest.mark.parametrize(
    "cell",
    [
        *("2027-03-31", "3/31/2027", "03/31/27", "Mar 31, 2027", "March 31st 2027"),
        *("31-Mar-27", "2027-03-31 00:00:00", "46477"),
    ],
)
def test_dates(cell):
    assert read_date(cell) == date(2027, 3, 31)


@pytest.mark.parametrize("cell", ["31/03/2027", "01.02.2027", "2027", "soon", "2/30/2027"])
def test_a_doubtful_date_is_refused(cell):
    with pytest.raises(ValueError, match="write it like"):
        read_date(cell)


@given(st.text(alphabet="=+-@ \t\r\n;,'\"a1"))
def test_no_exported_cell_starts_a_formula(text):
    [_, [cell, number]] = csv.reader(io.StringIO(csv_text(["a", "b"], [[text, -5]])))
    assert not any(part.lstrip(" ").startswith(tuple("=+-@")) for part in re.split("[;\t\n]", cell))
    assert number == "-5"


@pytest.mark.parametrize("text", ["=1+1", "@SUM(A1)", "+44 20", "'=a", "a;=b", "O'Brien"])
def test_an_export_reads_back_as_it_was(read, text):
    assert read(csv_text(list(COLUMNS), [["A", text]])) == [(2, "A", text)]
