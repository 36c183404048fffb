"""How a later page or an officer's update changes what is known of a call."""

import re
from collections.abc import Collection, Sequence
from dataclasses import replace

from core.pages.mentions import Mention
from core.pages.notes import SEPARATOR, joined
from core.pages.page import Reading
from core.pages.sameness import adds_nothing, news, same_place
from core.pages.verdict import Natures, Verdict, is_aid, outranks
from core.pages.vocabulary import KIND_RULES, lineage
from core.procedure.natures import UNKNOWN

_CORRECTS = re.compile(
    r"\b(?:correct(?:ed|ion)?|wrong|actual(?:ly)?|(?:new|updated?|changed?) (?:address|location)"
    r"|(?:address|location) (?:is|should|changed?|updated?|now))\b",
    re.I,
)


def changed_nature(
    earlier: Reading,
    mentions: Sequence[Mention],
    says: Collection[str],
    natures: Natures,
) -> Verdict | None:
    """The larger nature wins, but an assumption gives way to a statement. None if it stands."""
    if earlier.nature == UNKNOWN or not natures.has(earlier.nature):
        first = natures.decide(mentions, says)
        return first if first.nature != UNKNOWN else None
    known = _as_mention(earlier, natures)
    says = {*says, *lineage(known.kind or natures.kind_of(earlier.nature))}
    standing = replace(natures.settle(known, ()), nature=earlier.nature)
    if not is_aid(standing.kind):
        # Help that this call asks for does not make it another department's call.
        mentions = [mention for mention in mentions if not is_aid(mention.kind)]
    elif aid := [mention for mention in mentions if is_aid(mention.kind)]:
        latest = natures.decide(aid, says)
        return latest if latest.nature not in (earlier.nature, UNKNOWN) else None
    joint = natures.decide([known, *mentions], says)
    if joint.nature == UNKNOWN or outranks(standing, joint):
        return None
    if joint.nature == earlier.nature:
        return joint if earlier.assumed and not joint.assumed and _settles(joint, known) else None
    no_smaller = natures.size(joint.nature) >= natures.size(earlier.nature)
    if no_smaller or outranks(joint, standing):
        alone = natures.decide(mentions, says)
        return alone if alone.nature == joint.nature else joint
    return joint if earlier.assumed else None


def _as_mention(earlier: Reading, natures: Natures) -> Mention:
    """The kind is believed only while it agrees with the nature, which an officer may have set."""
    if earlier.kind in KIND_RULES:
        read = natures.settle(Mention(kind=earlier.kind), ())
        if read.nature == earlier.nature and (earlier.assumed or not read.assumed):
            return Mention(kind=earlier.kind, span=(-1, -1), headline=True)
    return Mention(nature=earlier.nature, span=(-1, -1), headline=True)


def _settles(joint: Verdict, known: Mention) -> bool:
    return joint.kind != known.kind or joint.mention is not known


def with_details(earlier: Reading, later: Reading, labelled: bool) -> Reading:
    """Add what the call lacked. An address is replaced only when it is clearly corrected."""
    refines = same_place(earlier, later) and not adds_nothing(earlier, later)
    renumbered = bool(later.number) and later.number == earlier.number
    corrected = labelled or renumbered or bool(_CORRECTS.search(later.text))
    moved = bool(later.address) and corrected and not same_place(earlier, later)
    if moved and earlier.address:
        earlier = replace(
            earlier, cross_streets="", coordinates=None, city=later.city or earlier.city
        )
    known = earlier
    if later.address and (refines or moved or not earlier.address):
        known = replace(
            earlier,
            address=later.address,
            likely_door=later.likely_door,
            likely_town=later.likely_town,
        )
    # An address that is only mentioned stays in its sentence.
    aside = later.address and not same_place(known, later)
    notes = " ".join(later.text.split()) if aside else later.notes
    added = news(
        known, replace(later, notes=notes, address="", cross_streets="", nature=known.nature)
    )
    return replace(
        known,
        text=_accumulated(earlier.text, later.text),
        notes=joined([*earlier.notes.split(SEPARATOR), *added.split(SEPARATOR)]),
        city=earlier.city or ("" if aside else later.city),
        cross_streets=earlier.cross_streets or later.cross_streets,
        coordinates=earlier.coordinates or later.coordinates,
        number=earlier.number or later.number,
        requested=later.requested or earlier.requested,
    )


def _accumulated(earlier: str, later: str) -> str:
    if f"\n{later.casefold()}\n" in f"\n{earlier.casefold()}\n":
        return earlier
    return later if later.startswith(earlier) else f"{earlier}\n{later}".strip()
