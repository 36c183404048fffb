"""What a reply typed with one thumb means. Anything that could mean two things is unclear."""

import unicodedata
from dataclasses import dataclass, field

from bot.chat.answer import Answer, Meaning
from bot.chat.automatic import is_automatic
from bot.chat.reply_signs import Clause, Token, clauses
from bot.chat.reply_words import Sign

__all__ = ["is_automatic", "read_reply"]

_LONGEST = 500
"""Characters. Nobody answers a page with more."""
_UNCLEAR = Answer(Meaning.UNCLEAR)
_COMING = {Sign.COMING, Sign.GOING, Sign.YES}
_REFUSALS = {Sign.NOT_COMING, Sign.NO, Sign.CANNOT}
_ONLY_ALONE = {Sign.GOING, Sign.YES, Sign.ACKNOWLEDGED, Sign.HERE, Sign.NO, Sign.CANNOT}
"""Everyday words, which are an answer only in a clause with no strange word: "no smoke"."""
_SMALL_WORDS = {Sign.FILLER, Sign.SELF, Sign.TO}
_PAIRS = {
    **{
        (negation, verb): Sign.NOT_COMING
        for negation in (Sign.NOT, Sign.CANNOT)
        for verb in (Sign.COMING, Sign.GOING, Sign.ATTEND, Sign.YES)
    },
    (Sign.NOT, Sign.NOT_COMING): Sign.DOUBT,
    (Sign.NOT, Sign.WILL): Sign.CANNOT,
    (Sign.CANNOT, Sign.WILL): Sign.CANNOT,
    (Sign.WILL, Sign.NOT): Sign.NOT,
    (Sign.WILL, Sign.WILL): Sign.WILL,
    (Sign.WILL, Sign.ATTEND): Sign.COMING,
    (Sign.WILL, Sign.HERE): Sign.COMING,
}


@dataclass
class _Said:
    signs: set[Sign] = field(default_factory=set)
    minutes: set[int] = field(default_factory=set)

    def any(self, *signs: Sign) -> bool:
        return not self.signs.isdisjoint(signs)


def read_reply(text: str) -> Answer:
    if is_automatic(text):
        return Answer(Meaning.IGNORED)
    if len(text) > _LONGEST or len(unicodedata.normalize("NFKD", text)) > _LONGEST:
        return _UNCLEAR
    said = _Said()
    for clause in clauses(text):
        if _names_another_place(clause):
            said.signs.add(Sign.ELSEWHERE)
        for part in _split_at_self(clause):
            _hear(_paired(part), said)
    if said.any(Sign.DOUBT) or len(said.minutes) > 1:
        return _UNCLEAR
    if said.any(*_REFUSALS):
        return _refusal(said)
    if said.any(Sign.NOT, Sign.RETRACT, Sign.ELSEWHERE, Sign.LONG):
        return _UNCLEAR
    if said.any(Sign.HERE) and not said.minutes:
        on_the_way = said.any(Sign.COMING, Sign.GOING, Sign.NOT_YET, Sign.EXCUSE)
        return _UNCLEAR if on_the_way else Answer(Meaning.HERE)
    return _response(said)


def _refusal(said: _Said) -> Answer:
    """A reason may follow a no, but nothing that sounds like a yes."""
    if said.minutes or said.any(*_COMING, Sign.HERE, Sign.NOT_YET):
        return _UNCLEAR
    if not said.any(Sign.NOT_COMING) and said.any(Sign.QUESTION, Sign.RETRACT, Sign.ELSEWHERE):
        return _UNCLEAR
    return Answer(Meaning.WITHDRAW)


def _response(said: _Said) -> Answer:
    """The more else a reply says, the plainer its yes must be."""
    if said.any(Sign.EXCUSE):
        coming = said.any(Sign.COMING, Sign.GOING)
    elif said.any(Sign.UNKNOWN, Sign.QUESTION, Sign.NOT_YET):
        coming = said.any(*_COMING) or bool(said.minutes)
    else:
        coming = said.any(*_COMING, Sign.ACKNOWLEDGED, Sign.ATTEND) or bool(said.minutes)
    if not coming:
        return _UNCLEAR
    only_acknowledges = not said.minutes and not said.any(*_COMING, Sign.ATTEND)
    return Answer(Meaning.RESPONDING, min(said.minutes, default=None), only_acknowledges)


def _names_another_place(clause: Clause) -> bool:
    """On the way, but not to the station: "omw to Florida"."""
    signs = [token.sign for token in clause if token.sign is not Sign.FILLER]
    return (Sign.COMING, Sign.TO, Sign.UNKNOWN) in zip(signs, signs[1:], signs[2:], strict=False)


def _split_at_self(clause: Clause) -> list[Clause]:
    """An outright answer after "I" needs no comma before it: "kid is sick I can't make it"."""
    signs = [token.sign for token in clause]
    if Sign.SELF not in signs:
        return [clause]
    place = max(place for place, sign in enumerate(signs) if sign is Sign.SELF)
    answer = {token.sign for token in _paired(clause[place:])} - {Sign.STATION}
    is_outright = answer in ({Sign.COMING}, {Sign.NOT_COMING})
    is_governed = not {Sign.NOT, Sign.CANNOT, Sign.QUESTION}.isdisjoint(signs[:place])
    return [clause[:place], clause[place:]] if is_outright and not is_governed else [clause]


def _paired(clause: Clause) -> Clause:
    """Joins a verb to the word that governs it: "won't be able to" and "make it" are one no."""
    paired: Clause = []
    for token in clause:
        if paired and (joined := _PAIRS.get((paired[-1].sign, token.sign))):
            paired[-1] = Token(joined)
        elif token.sign not in _SMALL_WORDS:
            paired.append(token)
    return paired


def _hear(clause: Clause, said: _Said) -> None:
    signs = [token.sign for token in clause]
    if Sign.QUESTION in signs:
        hedged = {Sign.DOUBT, Sign.RETRACT, *_REFUSALS} & set(signs)
        said.signs.add(Sign.DOUBT if hedged else Sign.QUESTION)
    elif Sign.UNKNOWN in signs:
        _hear_among_strange_words(clause, said)
    else:
        said.signs.update(signs)
        for token, following in zip(clause, [*signs[1:], None], strict=False):
            if token.sign is Sign.NUMBER and following is not Sign.LONG:
                # Three figures with no unit are a house number or a radio code.
                if token.number >= 100 and following is not Sign.MINUTES:
                    said.signs.add(Sign.DOUBT)
                said.minutes.add(token.number)


def _hear_among_strange_words(clause: Clause, said: _Said) -> None:
    """What follows a strange word may be about anyone: "Clark is responding"."""
    signs = [token.sign for token in clause]
    strange = signs.index(Sign.UNKNOWN)
    opening = set(signs[:strange])
    said.signs |= (opening - _ONLY_ALONE) | (set(signs) & {Sign.UNKNOWN, Sign.ELSEWHERE, Sign.LONG})
    for place, token in enumerate(clause):
        if token.sign is Sign.NUMBER:
            if signs[place + 1 : place + 2] == [Sign.MINUTES] and (
                place < strange or said.any(*_COMING)
            ):
                said.minutes.add(token.number)
            elif place < strange and opening & _COMING:
                said.signs.add(Sign.DOUBT)  # "omw 2 pick up kids"
        elif token.sign in (Sign.DOUBT, Sign.RETRACT, Sign.NOT):
            said.signs.add(token.sign)
        elif token.sign is Sign.CANNOT or (token.sign is Sign.NOT_COMING and place > strange):
            said.signs.add(Sign.NOT)
