"""What must hold on a busy night in a region."""

from collections import Counter

from hypothesis import given, settings
from hypothesis import strategies as st
from sqlmodel import select

from core.procedure.loading import load_procedure
from core.store.tables import InboxRow
from tests.station import Station

PHOENIX = load_procedure("phoenix")
LA, MR = PHOENIX.limited["la"], PHOENIX.limited["mr"]
natures = st.one_of(
    st.sampled_from(sorted(PHOENIX.natures)),
    st.sampled_from(["house-fire", "working-fire", "choking", "chest-pain", "lock-out"]),
)
pages = st.tuples(
    natures, st.sampled_from(["Phoenix", "Glendale"]), st.sampled_from([33.43, 33.51, 33.58])
)
words = st.one_of(
    st.builds(
        "{} {}".format,
        st.sampled_from(["clear", "oos", "inservice", "standdown"]),
        st.sampled_from(sorted(PHOENIX.units)),
    ),
    st.builds(
        "deploy {}".format, st.sampled_from(["1", "2 for lock out", "3", "off", "1 Glendale"])
    ),
    st.builds("#{} nature {}".format, st.integers(1, 5), natures),
    st.builds("#{} {}".format, st.integers(1, 5), st.sampled_from(["close", "balance"])),
)


def misplaced(turn):
    counts = Counter(each.unit for _, each in turn.situation.assignments())
    yield from (f"{unit} is on two calls" for unit, count in counts.items() if count > 1)
    for call, each in turn.situation.assignments():
        kind, fills_a_place = PHOENIX.units[each.unit].type, each.slot.place.any != (each.unit,)
        if kind not in PHOENIX.limited or not fills_a_place:
            continue
        own = call.nature in LA.natures if kind == "la" else call.alarm in MR.alarms
        at_home = call.reading.city == "Phoenix" or call.nature in MR.crosses_for
        if not (own and at_home):
            yield f"{each.unit} fills a place on {call.nature} in {call.reading.city}"


@settings(max_examples=25)
@given(st.lists(st.one_of(pages, pages, words), min_size=10, max_size=30))
def test_no_unit_is_on_two_calls_and_no_mr_or_la_fills_a_place_it_may_not(moves):
    station, found = Station("phoenix"), []
    station.rehearsal.on_turn.append(lambda turn: found.extend(misplaced(turn)))
    for number, move in enumerate(moves, start=1):
        station.wait(seconds=20)
        if isinstance(move, str):
            station.say("Quinn", move)
        else:
            text = "ADDR: {} Sample St; CITY: {}; GPS: {},-112.07".format(number, *move[1:])
            station.dispatch(text, nature=move[0])
    assert found == []
    with station.desk.view(station.now) as turn:
        assert turn.session.exec(select(InboxRow.text).where(InboxRow.failed)).all() == []
