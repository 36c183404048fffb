from datetime import UTC, datetime, timedelta

import pytest

from bot.delivery.parcel import Parcel, as_of
from bot.message import Button, Message, Priority

THEN = datetime(2026, 3, 10, 14, tzinfo=UTC)
OPEN, CLOSED = {1: frozenset()}, {}


def waited(minutes, calls, priority, **details):
    message = Message("words", priority, ("few",), call=1, buttons=((Button("Here", "here"),),))
    parcel = Parcel(1, "sms", "+12485550101", message, THEN, **{"call_open": True} | details)
    return as_of(parcel, calls, THEN + timedelta(minutes=minutes))


@pytest.mark.parametrize(
    ("minutes", "text"),
    [
        (1, "words"),
        (12, "(12 min ago) words"),
        (200, "(3 hours ago) words"),
        (5000, "(3 days ago) words"),
    ],
)
def test_a_late_page_says_how_old_it_is(minutes, text):
    assert waited(minutes, OPEN, Priority.PAGE, is_page=True).text == text


@pytest.mark.parametrize(("priority", "is_page"), [(Priority.PAGE, True), (Priority.URGENT, False)])
def test_pages_and_orders_of_a_closed_call_go_out_marked_and_without_buttons(priority, is_page):
    message = waited(30, CLOSED, priority, is_page=is_page)
    assert message.text == "(30 min ago, call closed) words"
    assert message.shorter == ("(30 min ago, call closed) few",)
    assert not message.buttons


def test_a_hold_is_dropped_once_its_call_has_closed():
    assert waited(0, CLOSED, Priority.HOLD) is None


def test_what_is_said_of_a_call_after_it_closed_is_sent():
    assert waited(0, CLOSED, Priority.ROUTINE, call_open=False).text == "words"
