"""Units that may respond alone only to some calls, and only in their own city."""

from collections.abc import Collection

from core.procedure.natures import LimitedType
from core.procedure.schema import Procedure
from core.response import plan
from core.response.call import Call
from core.response.nearness import city_of, nearness


def may_respond_alone(procedure: Procedure, call: Call) -> list[str]:
    """The limited units that may take the call's one place, should they be closest."""
    if not procedure.limited or call.queued_for:
        return []
    if sum(place.count for place in plan.places(procedure, call)) != 1:
        return []
    city = city_of(procedure, call.reading)
    return [
        name
        for unit_type, limits in procedure.limited.items()
        for name in procedure.units_called.get(unit_type, ())
        if _is_own_kind_of_call(procedure, limits, call, procedure.units[name].city)
        and (procedure.units[name].city == city or call.nature in limits.crosses_for)
    ]


def added_for_life_threat(procedure: Procedure, call: Call, free: Collection[str]) -> str | None:
    """The limited unit that is closer than the whole normal response, and goes as well."""
    candidates = [
        name
        for unit_type, limits in procedure.limited.items()
        if call.nature in limits.crosses_for
        for name in procedure.units_called.get(unit_type, ())
        if name in free
    ]
    if not candidates:
        return None
    closest = min([*candidates, *call.units], key=nearness(procedure, call.reading))
    return None if closest in call.units else closest


def _is_own_kind_of_call(procedure: Procedure, limits: LimitedType, call: Call, city: str) -> bool:
    if call.alarm in limits.alarms:
        return True
    return (
        call.alarm == procedure.nature(call.nature).alarm
        and call.nature in limits.natures
        and call.nature in limits.natures_by_city.get(city, limits.natures)
    )
