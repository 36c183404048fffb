"""Choosing one nature from all that a page mentions."""

from collections.abc import Collection, Iterator, Sequence
from dataclasses import dataclass, field

from core.pages.mentions import Mention
from core.pages.vocabulary import KIND_RULES, KINDS, lineage
from core.procedure.natures import UNKNOWN, Traffic
from core.procedure.schema import Procedure


@dataclass(frozen=True)
class Verdict:
    nature: str = UNKNOWN
    kind: str = ""
    """As far as the page settles it: "gas-leak" when it does not say where."""
    assumed: bool = False
    mention: Mention = field(default_factory=Mention)


class Natures:
    """A procedure's natures, by the built-in kinds that mean them."""

    def __init__(self, procedure: Procedure) -> None:
        self._procedure = procedure
        self._by_kind = {name: name for name in procedure.natures if name in KINDS} | {
            kind: name for name, nature in procedure.natures.items() for kind in nature.kinds
        }

    def of(self, kind: str) -> str:
        """The nature for a kind, else for the nearest more general one."""
        known = (self._by_kind[name] for name in _stand_ins(kind) if name in self._by_kind)
        return next(known, UNKNOWN)

    def has(self, nature: str) -> bool:
        return nature in self._procedure.natures

    def label(self, nature: str) -> str:
        return self._procedure.nature_label(nature)

    def size(self, nature: str) -> tuple[int, ...]:
        """Of two equal assignments, the one that all takes in emergency traffic is larger."""
        slowed = self._procedure.natures[nature].later_traffic == Traffic.NORMAL
        return *self._procedure.size(nature), not slowed

    def kind_of(self, nature: str) -> str:
        rule = self._procedure.natures[nature]
        if nature in KINDS:
            return nature
        return next(iter(rule.kinds), "patient" if self._is_ems(nature) else "")

    def decide(self, mentions: Sequence[Mention], says: Collection[str]) -> Verdict:
        """The largest nature that the others do not explain away."""
        readings = [self.settle(mention, says) for mention in mentions]
        readings = [reading for reading in readings if reading.nature != UNKNOWN]
        distinct = {(each.nature, each.kind, each.mention.nature): each for each in readings[::-1]}
        readings = sorted(distinct.values(), key=lambda reading: reading.mention.span)
        for gives_way in (outranks, self._explains):
            readings = [
                reading
                for reading in readings
                if not any(gives_way(other, reading) for other in readings if other is not reading)
            ] or readings
        if not readings:
            return Verdict()
        best = max(readings, key=self._weight)
        guessed = best.mention.hint and not best.mention.headline
        contested = any(not self._covers(best, other) for other in readings)
        return Verdict(best.nature, best.kind, best.assumed or contested or guessed, best.mention)

    def settle(self, mention: Mention, says: Collection[str]) -> Verdict:
        """What one mention means, given what else the page says."""
        kind = mention.kind
        if mention.nature:
            own_kind = self.kind_of(mention.nature)
            kind = own_kind if is_aid(own_kind) else kind or own_kind
            if self.of(kind) != mention.nature or KIND_RULES[kind].assume:
                return Verdict(mention.nature, kind, False, mention)
        rules = (rule for rule in KIND_RULES[kind].becomes if all(c in says for c in rule["when"]))
        kind = next((str(rule["is"]) for rule in rules), kind)
        assumption = KIND_RULES[kind].assume
        nature = self.of(kind if kind in self._by_kind else assumption or kind)
        return Verdict(nature, kind, bool(assumption) and kind not in self._by_kind, mention)

    def _weight(self, reading: Verdict) -> tuple[tuple[int, ...], bool, bool, bool]:
        mention = reading.mention
        return (
            self.size(reading.nature),
            not reading.assumed,
            mention.headline,
            bool(mention.nature),
        )

    def _explains(self, specific: Verdict, general: Verdict) -> bool:
        """Whether `general` is only a vaguer word for `specific`, or a sign of it."""
        if general.mention.nature:
            return False
        family = list(lineage(specific.kind))
        if specific.mention.nature and self._is_ems(specific.nature):
            family = [specific.nature, *family, "patient", "medical"]
        explained_by = KIND_RULES[general.kind].explained_by
        return general.kind in family[1:] or any(kind in explained_by for kind in family)

    def _covers(self, best: Verdict, other: Verdict) -> bool:
        """A patient at a crash, or chest pain before an arrest, is no second reading."""
        family = set(lineage(best.kind))
        return other.nature == best.nature or any(
            kind in family or not family.isdisjoint(KIND_RULES[kind].explained_by)
            for kind in lineage(other.kind)
        )

    def _is_ems(self, nature: str) -> bool:
        rule = self._procedure.natures[nature]
        return rule.ems or self._procedure.alarms[rule.alarm].ems


def is_aid(kind: str) -> bool:
    """Whether it is help to another department, whatever is burning there."""
    return bool(kind) and "*" in KIND_RULES[kind].outranks


def outranks(one: Verdict, other: Verdict) -> bool:
    """Whatever their sizes. Of two kinds that outrank all, the later in the vocabulary wins."""
    ranks = KIND_RULES[one.kind].outranks if one.kind else ()
    if is_aid(one.kind) and is_aid(other.kind):
        return list(KIND_RULES).index(one.kind) > list(KIND_RULES).index(other.kind)
    return "*" in ranks or other.kind in ranks


def _stand_ins(kind: str) -> Iterator[str]:
    seen = set()
    while kind and kind not in seen:
        seen.add(kind)
        yield kind
        rule = KIND_RULES[kind]
        kind = rule.otherwise or rule.parent or rule.assume
