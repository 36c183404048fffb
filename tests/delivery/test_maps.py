from urllib.parse import parse_qs, urlsplit

import pytest

from bot.delivery.maps import map_link
from core.pages.page import Reading


@pytest.mark.parametrize(
    ("place", "query"),
    [
        ({"address": "410 Alder Ct"}, "410 Alder Ct, South Lyon"),
        ({"address": "Oak & 9 Mile #2", "city": "Novi"}, "Oak & 9 Mile #2, Novi"),
        ({"address": "410 Alder Ct", "coordinates": (42.46, -83.65)}, "42.460000,-83.650000"),
    ],
)
def test_the_link_searches_for_the_place(place, query):
    link = map_link(Reading("", **place), "South Lyon")
    assert parse_qs(urlsplit(link).query)["query"] == [query]


def test_no_place_gives_no_link():
    assert map_link(Reading("tones"), "South Lyon") == ""
