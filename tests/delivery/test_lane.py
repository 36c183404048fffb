"""The order and pace of one channel, on a simulated clock."""

import itertools
import math
from datetime import UTC, datetime

from hypothesis import given
from hypothesis import strategies as st

from bot.channels.channel import Limit
from bot.channels.telegram.channel import TelegramChannel
from bot.delivery.lane import Lane
from bot.delivery.parcel import Parcel
from bot.message import Message, Priority

_ids = itertools.count(1)
_TELEGRAM = TelegramChannel("1:token", "http://127.0.0.1:1")


def parcel(address, priority, **details):
    message = Message(priority.name, priority, **details)
    return Parcel(next(_ids), "test", str(address), message, datetime.now(UTC))


def telegram_lane(*parcels):
    lane = Lane(_TELEGRAM.limit, _TELEGRAM.limit_of)
    for each in parcels:
        lane.add(each)
    return lane


def launch(lane, now, cost=1):
    launched = []
    for each in lane.due(now):
        lane.launch(each, cost, now)
        launched.append(each)
    return launched


def run(lane, now=0.0, until=math.inf):
    """Send everything with instant answers. Returns (moment, parcel) pairs."""
    sent = []
    while lane.parcels and now < until:
        for each in launch(lane, now):
            lane.land(each)
            sent.append((now, each))
        now = max(now, lane.next_at(now))
    return sent


def test_thirty_go_at_once_and_the_rest_at_thirty_a_second():
    moments = [at for at, _ in run(telegram_lane(*(parcel(n, Priority.PAGE) for n in range(200))))]
    assert moments[:30] == [0] * 30
    assert math.isclose(moments[-1], 170 / 30)


def test_a_go_takes_the_next_free_place_ahead_of_waiting_pages():
    lane = telegram_lane(*(parcel(n, Priority.PAGE) for n in range(200)))
    run(lane, until=1)
    lane.add(go := parcel(199, Priority.URGENT))
    at, first = run(lane, now=1)[0]
    assert first is go
    assert at < 1.04


def test_priorities_go_in_order():
    lane = Lane(Limit(1, 1), lambda address: None)
    for priority in reversed(Priority):
        lane.add(parcel(priority.value, priority))
    assert [each.message.priority for _, each in run(lane)] == list(Priority)


def test_acknowledgments_leave_room_for_a_go_to_the_same_person():
    lane = telegram_lane(*(parcel(1, Priority.ROUTINE) for _ in range(5)))
    assert len(run(lane, until=0.5)) == 2
    lane.add(go := parcel(1, Priority.URGENT))
    assert launch(lane, 0.01) == [go]


def test_a_go_does_not_wait_for_an_acknowledgment_in_flight():
    lane = telegram_lane(parcel(1, Priority.ROUTINE))
    launch(lane, 0)
    lane.add(go := parcel(1, Priority.URGENT))
    assert launch(lane, 0) == [go]


def test_a_go_follows_a_hold_in_flight_but_does_not_wait_out_its_timeout():
    lane = telegram_lane(parcel(1, Priority.HOLD))
    launch(lane, 0)
    lane.add(go := parcel(1, Priority.URGENT))
    assert launch(lane, 0.5) == []
    assert launch(lane, 1) == [go]


def test_a_stand_down_never_overtakes_the_go_before_it():
    go, stand_down = parcel(1, Priority.URGENT), parcel(1, Priority.URGENT)
    lane = telegram_lane(go, stand_down)
    assert launch(lane, 0) == [go]
    assert launch(lane, 4) == []
    lane.land(go, retry_at=6)
    assert [each for _, each in run(lane, 5)] == [go, stand_down]


def test_a_message_dropped_in_flight_is_not_tried_again():
    lane = telegram_lane(hold := parcel(1, Priority.HOLD))
    launch(lane, 0)
    lane.drop(hold.id)
    lane.land(hold, retry_at=1)
    assert launch(lane, 5) == []


def test_card_edits_never_use_up_a_groups_rate():
    lane = telegram_lane(*(parcel(-1, Priority.HOLD, is_card=True) for _ in range(100)))
    edits = run(lane, until=60)
    for _ in range(3):
        lane.add(parcel(-1, Priority.URGENT))
    moment = edits[-1][0] + 0.01
    assert [at for at, _ in run(lane, moment)[:3]] == [moment] * 3
    assert len(edits) + 3 <= 20


def test_a_long_sms_is_paid_for_by_its_segments():
    lane = Lane(Limit(1, 1), lambda address: None)
    lane.add(parcel(1, Priority.PAGE))
    lane.add(parcel(2, Priority.PAGE))
    assert len(launch(lane, 0, cost=3)) == 1
    assert lane.next_at(0) == 3


def test_a_paused_chat_holds_up_no_other():
    lane = telegram_lane(parcel(1, Priority.URGENT), other := parcel(2, Priority.ROUTINE))
    lane.pause(30, "1")
    assert launch(lane, 0) == [other]
    assert lane.next_at(0) == 30


@given(st.lists(st.tuples(st.integers(1, 4), st.sampled_from(Priority)), max_size=40))
def test_everything_goes_once_and_like_messages_keep_their_order_in_a_chat(letters):
    parcels = [parcel(*letter) for letter in letters]
    sent = [each for _, each in run(telegram_lane(*parcels))]
    assert sorted(each.id for each in sent) == [each.id for each in parcels]
    for letter in set(letters):
        ids = [each.id for each in sent if (int(each.address), each.message.priority) == letter]
        assert ids == sorted(ids)


def test_a_crews_go_passes_the_copies_of_other_crews_orders():
    asides = [parcel(n % 40, Priority.URGENT, is_aside=True) for n in range(100)]
    lane = telegram_lane(*asides, go := parcel(1, Priority.URGENT))
    assert launch(lane, 0)[0] is go
