"""One pass over a page's text, gathering all that it says before anything is decided."""

from collections.abc import Sequence
from dataclasses import dataclass

from core.pages.alarms import Alarms
from core.pages.codes import CodeTable
from core.pages.conditions import Statements, find_conditions
from core.pages.determinants import find_determinants
from core.pages.fields import Field, Role, Span
from core.pages.lexicon import lexicon_of
from core.pages.mentions import Mention, find_mentions
from core.pages.number import find_number
from core.pages.phrases import Word, words_of
from core.pages.streets import Streets
from core.pages.tokens import Token, outside, tokenize
from core.pages.whereabouts import Whereabouts, locate
from core.procedure.schema import Procedure

_TELLING = (Role.NONE, Role.NATURE, Role.ADDRESS, Role.NOTES, Role.PLACE)


@dataclass(frozen=True)
class Scan:
    text: str
    fields: Sequence[Field]
    where: Whereabouts
    number: Span | None
    alarm: str
    alarm_spans: list[Span]
    words: list[Word]
    mentions: list[Mention]
    statements: Statements

    @property
    def stated(self) -> list[Mention]:
        return [each for each in self.mentions if not each.denied and not each.hint]

    @property
    def hints(self) -> list[Mention]:
        return [each for each in self.mentions if not each.denied and each.hint]


class Scanner:
    def __init__(self, procedure: Procedure) -> None:
        self._cities = procedure.cities
        self._lexicon = lexicon_of(procedure)
        self._alarms = Alarms(procedure)

    def scan(self, text: str, fields: Sequence[Field], codes: CodeTable | None = None) -> Scan:
        tokens = tokenize(text, fields)
        where = locate(text, fields, Streets(tokens, self._lexicon.speller), self._cities)
        return self._read(text, fields, tokens, where, codes)

    def scan_nature(self, text: str, codes: CodeTable | None = None) -> Scan:
        """For text that is known to be a nature and nothing else."""
        fields = [Field(Role.NATURE, 0, len(text))]
        return self._read(text, fields, tokenize(text, fields), Whereabouts(), codes)

    def _read(
        self,
        text: str,
        fields: Sequence[Field],
        tokens: list[Token],
        where: Whereabouts,
        codes: CodeTable | None,
    ) -> Scan:
        number = find_number(text, fields, where.names)
        telling = outside(filter(_tells, tokens), [*where.names, *filter(None, [number])])
        coded = list(codes.find(text, telling)) if codes else []
        telling = outside(telling, [each.span for each in coded])
        alarm, alarm_spans = self._alarms.find(text, telling)
        coded += find_determinants(text, telling)
        telling = outside(telling, [*alarm_spans, *(each.span for each in coded)])
        words = words_of(telling, self._lexicon.speller)
        mentions = [each for each in coded if each.kind or each.nature]
        mentions += find_mentions(words, self._lexicon)
        mentions.sort(key=lambda mention: mention.span)
        has_own_cues = bool(self._lexicon.own_cues.following)
        all_words = words_of(tokens, self._lexicon.speller) if has_own_cues else []
        statements = find_conditions(words, all_words, self._lexicon)
        return Scan(text, fields, where, number, alarm, alarm_spans, words, mentions, statements)


def _tells(token: Token) -> bool:
    """A labelled value may run on into unlabelled text, as in "Inc# 2026-0311 chest pain"."""
    field = token.field
    if token.role in _TELLING:
        return True
    if field.certain or token.role in (Role.CITY, Role.CROSS):
        return False
    return not token.opens_field and (token.role != Role.ROUTINE or field.end - field.start > 24)
