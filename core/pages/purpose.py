"""Telling a call from what else arrives on the same line. When in doubt, it is a call."""

import re
from collections.abc import Iterable

from core.pages.page import Purpose
from core.pages.tokens import DATE, TIME
from core.pages.vocabulary import load, word_set

_DATA = load("layout")["purpose"]
_SENT, _FINISHED = word_set(_DATA["sent"]), word_set(_DATA["finished"])
_UNDERWAY = _SENT | word_set(_DATA["underway"])
# Four bare figures are a time only if no street follows them.
_FIGURES = r"(?<![\d-])(?:[01]\d|2[0-3])[0-5]\d(?:[0-5]\d)?(?![\d-]| [A-Za-z]++(?!:| \d{4}))"
_STAGE_THEN_TIME = re.compile(
    r"(?<![A-Za-z])(?P<stage>[A-Za-z]{2,12}+)(?:[ _](?:time|at|date/time))?[ \t:=.@-]{1,30}+"
    rf"(?:{DATE}[ ,@]{{0,3}})?(?P<time>{TIME}|{_FIGURES})",
    re.I,
)
_TIME_THEN_STAGE = re.compile(
    rf"(?P<time>{TIME})[ \t:=-]{{1,6}}+(?:\w{{0,8}}\d[ \t:-]{{1,4}})?(?P<stage>[A-Za-z]{{2,12}}+)"
    r"(?= {0,3}(?:$|[\n,;|/]|\d\d?:\d\d))",
    re.I,
)
_TWO_WORDS = re.compile(r"\b(en|on|in|close)[ -](?=route|scene|service|quarters|stat|time)", re.I)
_NOT_A_UNIT = re.compile(
    rf"\b(?:{'|'.join(_DATA['not_units'].split())})(?: (?:is|was|now|not))? "
    r"(?:closed|complete|finished|clear|avail|cancel)",
    re.I,
)
_HALF_DAY = 12 * 60


def _any_of(phrases: Iterable[str]) -> re.Pattern[str]:
    choices = "|".join(phrase.replace(" ", r"\W{1,2}") for phrase in phrases)
    return re.compile(rf"\b(?:{choices})\b", re.I)


_BOUNCE = _any_of(_DATA["bounce_subjects"])
_AUTO_REPLY = _any_of(_DATA["reply_subjects"])
_AUTOMATIC_TEXT = _any_of(_DATA["automatic_texts"])
_REPORT_TITLE = _any_of(_DATA["report_titles"])
_SUMMONS = _any_of(_DATA["summons"])


def find_purpose(text: str, subject: str, tells_anything: bool, tells_call: bool) -> Purpose:
    """`tells_anything` is a nature or an address anywhere; `tells_call` is both, in the text.

    A bounce quotes the page that it returns, so its subject or first words decide.
    """
    openings = [words.lstrip("[(* ") for words in (subject, text)]
    if any(map(_BOUNCE.match, openings)):
        return Purpose.AUTOMATIC
    if any(map(_AUTO_REPLY.match, openings)) and (not tells_call or _AUTOMATIC_TEXT.search(text)):
        return Purpose.AUTOMATIC
    if not tells_anything and _AUTOMATIC_TEXT.search(text):
        return Purpose.AUTOMATIC
    if _is_closing_report(text, subject):
        return Purpose.CLOSING_REPORT
    return Purpose.CALL if tells_anything else Purpose.TONE_OUT


def _is_closing_report(text: str, subject: str) -> bool:
    """It gives the time a unit was done, with an earlier stage or a title to bear that out."""
    times = _stage_times(_TWO_WORDS.sub(r"\1", _NOT_A_UNIT.sub("0", text)))
    underway = {stage for stage, _ in times if stage in _UNDERWAY}
    finished = [minute for stage, minute in times if stage in _FINISHED]
    sent = [minute for stage, minute in times if stage in _SENT]
    sent_since = any(all(0 < minute - end < _HALF_DAY for end in finished) for minute in sent)
    if (finished and sent_since) or _SUMMONS.search(f"{subject}\n{text[:200]}"):
        return False
    if _REPORT_TITLE.search(f"{subject}\n{text[:80]}"):
        return bool(finished) or len(underway) > 1
    return bool(finished and underway) and len({minute for _, minute in times}) > 1


def _stage_times(text: str) -> list[tuple[str, int]]:
    """Each word that has a time, with its minute of the day. All zeros stand for "not yet"."""
    times = []
    for found in (*_STAGE_THEN_TIME.finditer(text), *_TIME_THEN_STAGE.finditer(text)):
        time = found["time"].lower()
        hour, minute = (time[:5].split(":")[:2]) if ":" in time else (time[:2], time[2:4])
        hours = int(hour) % 12 + 12 * ("p" in time) if "m" in time else int(hour)
        if time.strip("0:."):
            times.append((found["stage"].lower(), hours * 60 + int(minute[:2])))
    return times
