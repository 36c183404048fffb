"""The dispatch center's incident number."""

import re
from collections.abc import Sequence

from core.pages.fields import Field, Role, Span
from core.pages.tokens import DATE

_LABELLED = re.compile(r"[\s#:\"]*+((?=(?:[A-Za-z_-]{0,20}\d){3})[A-Za-z0-9][\w-]{0,29})")
_BY_SHAPE = re.compile(
    r"(?<![\w.#=-])(?<!\d[,:])(?:[A-Z]{0,5}-?(?:20)?\d\d-(?:\d{4}-\d{2,6}|\d{4,10})|[A-Z]{1,5}\d{7,12}|\d{7,9}|\d{11,14})(?![\w-]|\.\d)"
)
_PHONE = re.compile(r"(?:\d{3}-)?[2-9]\d\d-\d{4}")
_ANNOUNCED = re.compile(
    r"\b(?:cfs|run|incident|inc|event|case) #?([A-Z]{0,5}\d[\d-]{3,20})\b(?![.:/]\d)", re.I
)
_OTHER_NUMBER = re.compile(
    r"(?:phone|ph|call|callback|cell|tel|code|box|zip|permit|plate|acct)\W{0,3}$", re.I
)


def find_number(text: str, fields: Sequence[Field], streets: Sequence[Span]) -> Span | None:
    """A wrong number would join two calls, so one without a label must look the part."""
    for field in fields:
        if field.role == Role.NUMBER:
            found = _LABELLED.match(text, field.start, field.end)
            if (
                found
                and found[1].strip("0-")
                and not _PHONE.fullmatch(found[1])
                and not re.match(DATE, text[found.start(1) :][:20])
                and not _is_within(found.start(1), streets)
            ):
                return found.span(1)
    for field in fields:
        if field.role != Role.NONE:
            continue
        found = _ANNOUNCED.search(text, field.start, field.end)
        if found and not _is_within(found.start(1), streets):
            return found.span(1)
        for found in _BY_SHAPE.finditer(text, field.start, field.end):
            if not _is_within(found.start(), streets) and not _is_other_number(text, found):
                return found.span()
    return None


def _is_within(at: int, spans: Sequence[Span]) -> bool:
    return any(start <= at < end for start, end in spans)


def _is_other_number(text: str, found: re.Match[str]) -> bool:
    """A telephone number, a date, a part of a link, or bare figures in running text."""
    before = text[max(found.start() - 200, 0) : found.start()]
    if _OTHER_NUMBER.search(before[-12:]) or "://" in before.rpartition(" ")[2].rpartition("\n")[2]:
        return True
    if not found[0].isdigit():
        return bool(re.fullmatch(r"20\d\d-[01]\d-\d\d", found[0]))
    is_date = re.fullmatch(r"20\d\d[01]\d[0-3]\d|[01]\d[0-3]\d20\d\d|1\d{10}", found[0])
    return bool(is_date) or (len(found[0]) == 7 and before[-1:] == " " and before[-2:-1].isalpha())
