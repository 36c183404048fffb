"""Values in a table's cells, after a spreadsheet has had its way with them."""

import re
from datetime import date, datetime, timedelta
from decimal import Decimal

from core.names import squash

_BLANKS = {"", "na", "none", "no", "null", "nil", "tbd", "unknown"}
_DATE_FORMATS = ("%Y %m %d", "%m %d %Y", "%m %d %y", "%b %d %Y", "%B %d %Y",
                 "%d %b %Y", "%d %B %Y", "%d %b %y")  # fmt: skip
_SPREADSHEET_EPOCH = date(1899, 12, 30)


def is_blank(cell: str) -> bool:
    """Empty, or a way of saying so: "-", "n/a", "none"."""
    return squash(cell) in _BLANKS


def words(cell: str) -> tuple[str, ...]:
    """A list in one cell, such as "als trt" or "Driver; Hazmat", in lower case."""
    if is_blank(cell):
        return ()
    return tuple(dict.fromkeys(re.findall(r"[^\s,;/|+&]+", cell.casefold())))


def digits(cell: str) -> str:
    """Undo a number format (`2.485550101E9`, `2,485,550,101.00`). Other text comes back as is."""
    if scientific := re.fullmatch(r"\+?(\d)(?:[.,](\d{1,20}))?[eE]\+?(\d\d?)", cell):
        fraction, exponent = scientific[2] or "", int(scientific[3])
        dropped = exponent - len(fraction)
        # A program may leave off a zero or two at the end. Any more was lost to rounding.
        if dropped > 2 or (dropped > 0 and fraction.endswith("0")):
            raise ValueError(
                f"a spreadsheet rounded {cell!r} and its last digits are lost; "
                "format the column as text and type it again"
            )
        cell = f"{Decimal(f'{scientific[1]}.{fraction}e{exponent}'):f}"
    if whole := re.fullmatch(r"(\d+|\d{1,3}(?:[,.' ]\d{3})+?)(?:[.,]0{1,2}|\.0{4,})?", cell):
        return re.sub(r"\D", "", whole[1])
    return cell


def read_count(cell: str, least: int, most: int) -> int:
    number = digits(cell)
    if not re.fullmatch(r"\d{1,18}", number) or not least <= int(number) <= most:
        raise ValueError(f"{cell!r} is not a whole number from {least} to {most}")
    return int(number)


def read_date(cell: str) -> date:
    """A date in ISO or US order, or a spreadsheet's count of days. A time after it is dropped."""
    day = re.sub(r"[T ]\d\d?:\d\d.*", "", cell)
    if re.fullmatch(r"[3-7]\d{4}(\.0+)?", day):
        return _SPREADSHEET_EPOCH + timedelta(days=int(day[:5]))
    if dotted := re.fullmatch(r"(\d\d?)\.(\d\d?)\.\d{2,4}", day):
        first, second = int(dotted[1]), int(dotted[2])
        if first != second and max(first, second) <= 12:
            raise ValueError(f"{cell!r} could be day or month first; write it like 2027-03-31")
    spaced = " ".join(re.findall(r"[^\W_]+", re.sub(r"(?<=\d)(st|nd|rd|th)\b", "", day)))
    for form in _DATE_FORMATS:
        try:
            read = datetime.strptime(spaced.replace("Sept ", "Sep "), form)  # noqa: DTZ007
        except ValueError:
            continue
        if read.year >= 1900:
            return read.date()
    raise ValueError(f"{cell!r} is not a date; write it like 2027-03-31 or 3/31/2027")
