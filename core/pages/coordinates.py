"""Latitude and longitude, as a pair of numbers, under two labels or in a map link."""

import re

_BETWEEN = r"(?:%2[0C]|[^\d-]){1,24}?"
_PAIR = re.compile(rf"(?<![\d.])0?(\d\d\.\d{{2,15}})(?!\d){_BETWEEN}(-\d{{2,3}}\.\d{{2,15}})")
_REVERSED = re.compile(rf"(-\d{{2,3}}\.\d{{3,15}})(?!\d){_BETWEEN}0?(\d\d\.\d{{3,15}})")


def find_coordinates(text: str) -> tuple[float, float] | None:
    """North and west, as everywhere in the United States."""
    pairs = [(found[1], found[2]) for found in _PAIR.finditer(text)]
    pairs += [(found[2], found[1]) for found in _REVERSED.finditer(text)]
    numbers = ((float(north), float(west)) for north, west in pairs)
    return next(((n, w) for n, w in numbers if 13 <= n <= 72 and -180 <= w <= -60), None)
