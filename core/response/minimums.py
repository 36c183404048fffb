"""What a set of people lacks to make a legal crew."""

from collections.abc import Sequence

from core.procedure.schema import Procedure
from core.response.decision import Need
from core.response.muster import Responder

TRAINED, EMT, LICENSED = "trained", "emt", "licensed"


def lacks(
    procedure: Procedure, people: Sequence[Responder], ems: bool, unit: str = ""
) -> tuple[Need, ...]:
    """Empty if they meet the minimum for this kind of call, and for the unit if one is named."""
    short = ems_lacks(procedure, people) if ems else _trained_lacks(procedure, people)
    return short + skill_lacks(procedure, people, unit)


def ems_lacks(procedure: Procedure, people: Sequence[Responder]) -> tuple[Need, ...]:
    """So many EMTs, so many licensed in all, and at least one trained member."""
    emts = max(0, procedure.ems.emts - sum(each.emt for each in people))
    others = procedure.ems.licensed - sum(each.licensed for each in people) - emts
    needs = tuple(Need(what, n) for what, n in ((EMT, emts), (LICENSED, others)) if n > 0)
    return needs or (() if any(each.trained for each in people) else (Need(TRAINED),))


def skill_lacks(procedure: Procedure, people: Sequence[Responder], unit: str) -> tuple[Need, ...]:
    """A unit that needs a driver, say, needs a trained member with that skill."""
    needs = procedure.units[unit].needs if unit in procedure.units else ()
    return tuple(Need(skill) for skill in needs if not any(meets(p, skill) for p in people))


def meets(responder: Responder, what: str) -> bool:
    """Whether this member would fill a `Need`."""
    if what == EMT:
        return responder.emt
    if what == LICENSED:
        return responder.licensed
    return responder.trained and (what == TRAINED or what in responder.skills)


def _trained_lacks(procedure: Procedure, people: Sequence[Responder]) -> tuple[Need, ...]:
    short = procedure.crew.minimum - sum(each.trained for each in people)
    return (Need(TRAINED, short),) if short > 0 else ()
