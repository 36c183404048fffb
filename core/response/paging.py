"""A page from dispatch: a new call, news about an open one, or the same page again."""

import re
from dataclasses import replace

from core.pages.page import Page, Purpose, Reading
from core.pages.reader import Reader
from core.pages.sameness import news, same_address, same_text
from core.procedure.natures import UNKNOWN
from core.response.call import Call
from core.response.calls import amend_call, open_call
from core.response.escalation import repage
from core.response.events import PageRepeated
from core.step import Step

_CORNER = re.compile(r"[&/@]|\b(?:and|at)\b", re.IGNORECASE)


def take_page(step: Step, reader: Reader, page: Page, by: int | None = None) -> Call | None:
    """The call that the page opened or belongs to. None if it is no page at all."""
    reading = reader.read(page)
    if by is None and reading.purpose in (Purpose.CLOSING_REPORT, Purpose.AUTOMATIC):
        return None
    call = _same_call(step, reading)
    if call is None:
        return open_call(step, reading, page.dispatched_at, by)
    if not _update(step, reader, call, page, reading, by):
        step.record(PageRepeated(call=call.number, by=by))
        if call.waiting:
            repage(step, call, by)
    return call


def update_call(step: Step, reader: Reader, call: Call, text: str, by: int) -> None:
    """An officer's words about a call, which go out as they are."""
    amend_call(step, call, reader.amend(call.reading, Page(text)), text, by)


def _update(
    step: Step, reader: Reader, call: Call, page: Page, later: Reading, by: int | None
) -> bool:
    """Amend a call from a later page. False if that page adds nothing."""
    earlier = call.reading
    if same_text(earlier, later):
        return False
    amended = replace(reader.amend(earlier, page), purpose=later.purpose)
    added = news(replace(amended, text=earlier.text, notes=earlier.notes), later)
    if not added and _response(amended) == _response(earlier):
        call.reading = replace(earlier, number=earlier.number or amended.number)
        return False
    amend_call(step, call, amended, added, by)
    return True


def _response(reading: Reading) -> tuple[object, ...]:
    conditions = frozenset(reading.conditions)
    return reading.nature, reading.alarm, reading.address, reading.requested, conditions


def _same_call(step: Step, reading: Reading) -> Call | None:
    calls = list(reversed(step.situation.calls.values()))
    for call in calls:
        if reading.number and call.reading.number == reading.number:
            return call
    window = step.procedure.calls.same_call_within
    recent = [call for call in calls if step.now - call.paged_at < window]
    for call in recent:
        if same_text(call.reading, reading) or _same_place(call.reading, reading):
            return call
    if reading.purpose is Purpose.CALL:
        return next((call for call in recent if _awaits_details(call, reading)), None)
    return None


def _same_place(earlier: Reading, later: Reading) -> bool:
    """A street with no house number is long enough for two different calls."""
    has_number = later.address[:1].isdigit() or _CORNER.search(later.address)
    natures = {earlier.nature, later.nature} - {UNKNOWN}
    return same_address(earlier, later) and (bool(has_number) or len(natures) < 2)


def _awaits_details(call: Call, reading: Reading) -> bool:
    other_incident = call.reading.number and reading.number
    return call.reading.purpose is Purpose.TONE_OUT and not other_incident
