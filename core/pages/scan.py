"""One pass over a page's text, gathering all that it says before anything is decided."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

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
from core.pages.vocabulary import load
from core.pages.whereabouts import Whereabouts, locate
from core.procedure.schema import Procedure

_TELLING = (Role.NONE, Role.NATURE, Role.ADDRESS, Role.NOTES, Role.PLACE, Role.CITY)
_NAMES_AGENCIES = frozenset(load("layout")["run_on"]["never_past"].split())
_VALUE_LENGTHS = {Role.CROSS: 45, Role.ROUTINE: 4}


@dataclass(frozen=True)
class Scan:
    text: str
    fields: Sequence[Field]
    where: Whereabouts
    number_span: Span | None
    alarm: str
    words: list[Word]
    stated: list[Mention]
    hints: list[Mention]
    statements: Statements

    @property
    def number(self) -> str:
        return self.text[slice(*self.number_span)] if self.number_span else ""


class Scanner:
    def __init__(self, procedure: Procedure) -> None:
        self._procedure = procedure
        self._lexicon = lexicon_of(procedure)
        self._alarms = Alarms(procedure)

    def scan(self, text: str, fields: Sequence[Field], codes: CodeTable | None = None) -> Scan:
        tokens = tokenize(text, fields)
        where = locate(text, fields, Streets(tokens, self._lexicon.speller), self._procedure.cities)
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
        coded = codes.find(text, telling) if codes else []
        telling = outside(telling, [each.span for each in coded])
        alarm, alarm_spans = self._alarms.find(text, telling)
        coded += find_determinants(text, telling)
        telling = outside(telling, [*alarm_spans, *(each.span for each in coded)])
        words = words_of(telling, self._lexicon.speller)
        mentions = [each for each in coded if each.kind or each.nature]
        mentions += find_mentions(words, self._lexicon)
        mentions.sort(key=lambda mention: mention.span)
        stated = [each for each in mentions if not each.hint]
        hints = [each for each in mentions if each.hint]
        if not mentions:
            hints = self._among_routine(tokens, where)
        # A named alarm brings its nature when the page leads with no other.
        nature = alarm and self._procedure.alarms[alarm].nature
        if nature and not any(mention.headline for mention in stated):
            stated.insert(0, Mention(nature=nature, span=alarm_spans[0], headline=True))
        statements = self._statements(words, tokens, where)
        return Scan(text, fields, where, number, alarm, words, stated, hints, statements)

    def _among_routine(self, tokens: list[Token], where: Whereabouts) -> list[Mention]:
        """The last resort, for pages like "Unit: E1 chest pain 9 Oak St"."""
        routine = outside((token for token in tokens if token.role == Role.ROUTINE), where.names)
        found = find_mentions(words_of(routine, self._lexicon.speller), self._lexicon)
        return [replace(each, hint=True) for each in found if not each.hint]

    def _statements(self, words: list[Word], tokens: list[Token], where: Whereabouts) -> Statements:
        has_own_cues = bool(self._lexicon.own_cues.following)
        all_words = words_of(tokens, self._lexicon.speller) if has_own_cues else []
        statements = find_conditions(words, all_words, self._lexicon)
        return statements | {"roadway": True} if where.on_road else statements


def _tells(token: Token) -> bool:
    """A labelled value may run on into unlabelled text, as in "Inc# 2026-0311 chest pain"."""
    if token.role in _TELLING or token.field.label == "status":  # "Status: no pulse"
        return True
    past_value = token.start - token.field.start > _VALUE_LENGTHS.get(token.role, 0)
    if token.role == Role.ROUTINE and token.field.label in _NAMES_AGENCIES:
        return False
    return past_value and not token.field.certain
