"""The few words by which a message names the call."""

import re
from collections.abc import Collection

from core.pages.fields import Role, Span
from core.pages.scan import Scan
from core.pages.spelling import standard
from core.pages.verdict import Natures, Verdict
from core.pages.vocabulary import lineage
from core.pages.whereabouts import written
from core.procedure.natures import UNKNOWN
from core.procedure.schema import Procedure

_LONGEST = 48


def choose_label(
    verdict: Verdict, scan: Scan, says: Collection[str], natures: Natures, procedure: Procedure
) -> tuple[str, Span | None]:
    """The page's own words where they are clear, and the span that then needs no repeating."""
    if verdict.nature == UNKNOWN:
        return "", None
    leading = [mention for mention in scan.stated if mention.headline]
    for mention in [*leading, verdict.mention]:
        if natures.settle(mention, says).nature != verdict.nature or mention.span == (0, 0):
            continue
        if natures.settle(mention, ()).nature != verdict.nature:
            break  # the words alone would mislead: "co alarm", with symptoms
        if mention.meaning:
            return mention.meaning[:_LONGEST].strip(), mention.span
        span = _whole_field(scan, mention.span)
        words = written(scan.text, span)
        is_symptom = "patient" in lineage(mention.kind) and not mention.headline
        if not is_symptom and _is_clear(scan, mention.span) and len(words) <= _LONGEST:
            return words, span if mention.headline or _ends_clause(scan.text, span) else None
    return procedure.nature_label(verdict.nature), None


def _whole_field(scan: Scan, span: Span) -> Span:
    """A short field labelled as the nature is the label, qualifiers and all."""
    for field in scan.fields:
        if field.role == Role.NATURE and field.start <= span[0] < field.end:
            holds_address = field.start <= (scan.where.start or -1) < field.end
            if not holds_address and len(written(scan.text, (field.start, field.end))) <= _LONGEST:
                return field.start, max(field.end, span[1])
    return span


def _is_clear(scan: Scan, span: Span) -> bool:
    """Not a code like FSTRUC, a typo, or a scrap of a sentence."""
    words = [word for word in scan.words if span[0] <= word.token.start < span[1]]
    tokens = dict.fromkeys(word.token for word in words)
    spelled = [text for token in tokens for text in standard(token.word)]
    asks = any(text.startswith("request") for text in spelled)
    return spelled == [word.text for word in words] and not asks


def _ends_clause(text: str, span: Span) -> bool:
    return bool(re.compile(r" *(?:$|[^\w ]|at\b|\d)", re.I).match(text, span[1]))
