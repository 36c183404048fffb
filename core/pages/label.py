"""The few words by which a message names the call."""

from collections.abc import Collection

from core.pages.fields import Role, Span
from core.pages.mentions import Mention
from core.pages.phrases import clause_around
from core.pages.scan import Scan
from core.pages.spelling import standard
from core.pages.tokens import STAMPS
from core.pages.verdict import Natures, Verdict, is_aid
from core.pages.vocabulary import lineage
from core.pages.whereabouts import written
from core.procedure.natures import UNKNOWN

_LONGEST = 48
_LONGEST_CLAUSE = 32


def choose_label(
    verdict: Verdict, scan: Scan, says: Collection[str], natures: Natures
) -> tuple[str, Span | None]:
    """The page's own words where they are clear, and the span that then needs no repeating."""
    if verdict.nature == UNKNOWN:
        return "", None
    fitting = [m for m in scan.stated if natures.settle(m, says).nature == verdict.nature]
    for mention in [each for each in fitting if each.headline][:1] or fitting:
        if mention.meaning:
            return mention.meaning[:_LONGEST].strip(), mention.span
        if not _is_spelled_out(scan, mention.span):
            continue
        if span := _nature_field(scan, mention.span):
            return written(scan.text, span), span
        # "CO alarm" alone would mislead when there are symptoms.
        if natures.settle(mention, ()).nature == verdict.nature and _is_name(mention):
            span = mention.span if mention.headline else _leading_clause(scan, mention.span)
            return written(scan.text, span or mention.span), span
    return natures.label(verdict.nature), None


def _is_name(mention: Mention) -> bool:
    """In running text, a symptom or a request for an engine does not name the call."""
    in_passing = "patient" in lineage(mention.kind) or is_aid(mention.kind)
    return (mention.headline or not in_passing) and mention.span[1] - mention.span[0] <= 24


def _leading_clause(scan: Scan, span: Span) -> Span | None:
    """A few words before the address name the call together: "crash with unknown injuries"."""
    leading = [word for word in scan.words if word.token.start < (scan.where.start or 0)]
    at = next((at for at, word in enumerate(leading) if word.token.start == span[0]), None)
    if at is None:
        return None
    first, last = clause_around(leading, at)
    start, end = min(scan.words[first].token.start, span[0]), scan.words[last].token.end
    return (start, end) if span[1] <= end <= start + _LONGEST_CLAUSE else None


def _nature_field(scan: Scan, span: Span) -> Span | None:
    """A short field labelled as the nature is the label, qualifiers and all."""
    for field in scan.fields:
        if field.role == Role.NATURE and field.start <= span[0] < field.end:
            stamp = STAMPS.search(scan.text, span[1], field.end)
            end = stamp.start() if stamp else field.end
            holds_address = field.start <= (scan.where.start or -1) < end
            if not holds_address and len(written(scan.text, (field.start, end))) <= _LONGEST:
                return field.start, max(end, span[1])
    return None


def _is_spelled_out(scan: Scan, span: Span) -> bool:
    """Not a code like FSTRUC, nor a typo."""
    words = [word for word in scan.words if span[0] <= word.token.start < span[1]]
    tokens = dict.fromkeys(word.token for word in words)
    return [part for token in tokens for part in standard(token.word)] == [w.text for w in words]
