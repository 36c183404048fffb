"""Telling a call from the other things that arrive on the same line. When in doubt, it is a call."""

import re
from collections.abc import Iterable

from core.pages.page import Purpose
from core.pages.tokens import DATE, TIME
from core.pages.vocabulary import load, word_set

_DATA = load("layout")["purpose"]
_UNDERWAY, _FINISHED = word_set(_DATA["underway"]), word_set(_DATA["finished"])
_MOMENT = rf"(?:{DATE}[ ,@]{{0,3}})?(?:{TIME}|(?<![\d-])(?:[01]\d|2[0-3])[0-5]\d(?:[0-5]\d)?(?![\d-]| [A-Za-z]+ [A-Za-z]))"
_STAGE_THEN_TIME = re.compile(
    rf"(?<![A-Za-z])([A-Za-z]{{2,12}}+)(?:[ _](?:time|at|date/time))?[ \t:=.@-]{{1,20}}+{_MOMENT}",
    re.I,
)
_TIME_THEN_STAGE = re.compile(
    rf"{TIME}[ \t:=-]{{1,6}}+(?:\w{{0,8}}\d[ \t:-]{{1,4}})?(?:on |en |in )?([A-Za-z]{{2,12}})", re.I
)


def _any_of(phrases: Iterable[str]) -> re.Pattern[str]:
    return re.compile(
        r"\b(?:" + "|".join(p.replace(" ", r"\W{1,2}") for p in phrases) + r")\b", re.I
    )


_AUTOMATIC_SUBJECT = _any_of(_DATA["automatic_subjects"])
_AUTOMATIC_TEXT = _any_of(_DATA["automatic_texts"])
_REPORT_TITLE = _any_of(_DATA["report_titles"])
_SUMMONS = _any_of(_DATA["summons"])


def find_purpose(text: str, subject: str, has_nature: bool, has_address: bool) -> Purpose:
    """A bounce quotes the page that it returns, so its subject or first words decide."""
    if _AUTOMATIC_SUBJECT.match(subject.lstrip("[( ")) or _AUTOMATIC_SUBJECT.match(text):
        return Purpose.AUTOMATIC
    if not has_nature and not has_address and _AUTOMATIC_TEXT.search(text):
        return Purpose.AUTOMATIC
    if _is_closing_report(text, subject):
        return Purpose.CLOSING_REPORT
    return Purpose.CALL if has_nature or has_address else Purpose.TONE_OUT


def _is_closing_report(text: str, subject: str) -> bool:
    """It gives a time at which a unit was done, and another time or a title to say so."""
    if _SUMMONS.search(f"{subject}\n{text}"):
        return False
    spaced = re.sub(r"(?i)\ben[ -]route", "enroute", text)
    stages = {
        found[1].lower()
        for pattern in (_STAGE_THEN_TIME, _TIME_THEN_STAGE)
        for found in pattern.finditer(spaced)
    }
    underway, finished = len(stages & _UNDERWAY), bool(stages & _FINISHED)
    if _REPORT_TITLE.search(f"{subject}\n{text[:80]}"):
        return finished or underway > 1
    return finished and underway > 0 and len(re.findall(_MOMENT, spaced)) > 1
