"""Priority-dispatch determinants, such as 6D2, 09E01 and 29-D-2p."""

import re
from collections.abc import Iterator, Sequence

from core.pages.fields import Role
from core.pages.mentions import Mention
from core.pages.tokens import Token
from core.pages.vocabulary import load

_DATA = load("determinants")
_MEANINGS: dict[str, list[str]] = _DATA["protocols"] | _DATA["exceptions"]
_LEVELS = "alpha|bravo|charlie|delta|echo|omega"
_DETERMINANT = re.compile(
    rf"0?(\d{{1,2}})(?:-?([A-EO])-?|[- ]?({_LEVELS})[- ]?)(\d{{1,2}})"
    r"(?:-?[A-Z]{1,2})?(?!\w|-\d)",
    re.I,
)
_IN_LIST = re.compile(r",\w{0,4}\d\w?\b(?! \w)")
_NAMES_A_PLACE = frozenset(
    ["apt", "room", "rm", "unit", "lot", "suite", "map", "grid", "box", "zone"]
)


def find_determinants(text: str, tokens: Sequence[Token]) -> Iterator[Mention]:
    """Radio names look the same, so one in a list of units is only a hint."""
    for before, token in zip([None, *tokens], tokens, strict=False):
        found = _DETERMINANT.match(text, token.start) if token.word[0].isdigit() else None
        if not found or (before and before.word in _NAMES_A_PLACE and not token.opens_field):
            continue
        protocol, level, number = int(found[1]), (found[2] or found[3])[0].upper(), int(found[4])
        keys = (f"{protocol}{level}{number}", f"{protocol}{level}", f"{protocol}")
        if meaning := next((_MEANINGS[key] for key in keys if key in _MEANINGS), None):
            yield Mention(
                kind=meaning[1],
                span=found.span(),
                meaning=meaning[0],
                hint=token.role == Role.PLACE
                or bool(_IN_LIST.match(text, found.end()))
                or (token.gap == "," and before is not None and before.word[-1].isdigit()),
                headline=token.role != Role.NOTES,
            )
