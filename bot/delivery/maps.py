"""A link that opens a call's location in the phone's map."""

from urllib.parse import urlencode

from core.pages.page import Reading

_SEARCH = "https://www.google.com/maps/search/"
_LONGEST_QUERY = 200


def map_link(reading: Reading, home_city: str = "") -> str:
    """Coordinates beat an address. Empty if the page gives no place."""
    if reading.coordinates:
        query = "{:.6f},{:.6f}".format(*reading.coordinates)
    elif place := reading.address or reading.cross_streets:
        city = reading.city or home_city
        query = place if city.casefold() in place.casefold().split(", ") else f"{place}, {city}"
    else:
        return ""
    return f"{_SEARCH}?{urlencode({'api': 1, 'query': query.strip(', ')[:_LONGEST_QUERY]})}"
