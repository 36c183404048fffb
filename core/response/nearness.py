"""Which unit is closest to a call."""

import math
from collections.abc import Callable
from functools import cache

from core.names import squash
from core.pages.page import Reading
from core.procedure.schema import Procedure

Nearness = Callable[[str], tuple[float, bool, int]]
"""A sort key for unit names, closest first."""


def nearness(procedure: Procedure, reading: Reading) -> Nearness:
    """By straight line from the page's coordinates, else by table order within its city."""
    city = None if reading.coordinates else city_of(procedure, reading)
    lat, lon = reading.coordinates or (0.0, 0.0)
    east_west = math.cos(math.radians(lat))

    @cache
    def key(name: str) -> tuple[float, bool, int]:
        unit, order = procedure.unit(name), procedure.unit_order.get(name, 0)
        if city is not None:
            return 0.0, unit.city != city, order
        if unit.lat is None or unit.lon is None:
            return math.inf, False, order
        # Rounded to about a centimeter, so that a tie is not broken by floating point.
        return round(math.hypot(unit.lat - lat, (unit.lon - lon) * east_west), 7), False, order

    return key


def city_of(procedure: Procedure, reading: Reading) -> str:
    """The page's city; else that of the nearest station; else the department's own."""
    if reading.city:
        said = squash(reading.city)
        return next((city for city in procedure.cities if squash(city) == said), reading.city)
    if reading.coordinates and len(procedure.cities) > 1:
        nearest = min(procedure.units, key=nearness(procedure, reading))
        return procedure.units[nearest].city or procedure.city
    return procedure.city


def location_is_assumed(procedure: Procedure, reading: Reading) -> bool:
    """Units were chosen by place, and the page gave none that the fleet table knows."""
    if len(procedure.cities) < 2 or reading.coordinates:
        return False
    return not reading.city or city_of(procedure, reading) not in procedure.cities
