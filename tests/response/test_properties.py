"""What must hold whatever people say, in whatever order."""

from collections import Counter

from hypothesis import given, settings
from hypothesis import strategies as st
from sqlmodel import select

from core.response.decision import Reason, Verdict
from core.response.events import Decided
from core.response.minimums import lacks
from core.response.muster import responders
from core.response.plan import is_ems
from core.store.tables import InboxRow
from tests.station import Station

NAMES = "Adams Baker Clark Davis Evans Flores Garcia Hughes Irwin Jones Kim Lopez Moore".split()  # noqa: SIM905
NATURES = ["structure fire", "car fire", "medical", "cardiac arrest", "burning complaint"]

names, units = st.sampled_from(NAMES), st.sampled_from(["E71", "E72", "L71", "R71"])
pages = st.tuples(
    st.just("dispatch"),
    st.builds("{} at {} Alder Ct".format, st.sampled_from(NATURES), st.integers(1, 4)),
)
replies = st.tuples(
    names, st.sampled_from(["here", "here", "here", "r", "1", "4", "12", "no", "direct next door"])
)
duty = st.tuples(names, st.sampled_from(["on duty", "off duty"]))
UNIT_WORDS = ["go", "hold", "resume", "add", "standdown", "oos", "inservice"]
orders = st.one_of(
    st.tuples(st.just("Baker"), st.builds("{} {}".format, st.sampled_from(UNIT_WORDS), units)),
    st.tuples(
        names, st.builds("{} {}".format, st.sampled_from(["enroute", "onscene", "clear"]), units)
    ),
    st.tuples(names, st.builds("crew {} {} {}".format, units, names, names)),
    st.tuples(names, st.builds("swap {} {}".format, units, units)),
    st.tuples(names, st.builds("district R71 {}".format, names)),
    st.tuples(names, st.sampled_from(["frontload", "why", "status", "enroute", "clear", "close"])),
    st.tuples(st.just("Baker"), st.builds("nature {}".format, st.sampled_from(NATURES))),
)
pauses = st.sampled_from([0, 0, 5, 30, 60, 120, 600])


def nights(*kinds):
    moves = st.lists(st.tuples(pauses, st.one_of(*kinds)), min_size=12, max_size=40)
    return st.tuples(st.lists(duty, max_size=3), pages, moves)


def play(night, check=None, restart_before=()):
    on_duty, page, moves = night
    station, turns = Station(), []
    if check:
        # The desk shields itself from a listener that fails, so findings are asserted afterwards.
        station.rehearsal.on_turn.append(lambda turn: turns.extend(check(turn)))
    for index, (pause, (who, text)) in enumerate([*((0, m) for m in (*on_duty, page)), *moves]):
        station.wait(seconds=pause)
        if index in restart_before:
            station.rehearsal.restart()
        station.dispatch(text) if who == "dispatch" else station.say(who, text)
    station.wait(minutes=15)
    with station.desk.view(station.now) as turn:
        assert turn.session.exec(select(InboxRow.text).where(InboxRow.failed)).all() == []
    return station, turns


@settings(max_examples=30)
@given(nights(pages, replies, replies, duty, orders, orders))
def test_nobody_is_seated_twice_and_no_unit_is_on_two_calls(night):
    def doubles(turn):
        active = [each for _, each in turn.situation.assignments()]
        counts = Counter(name for each in active for name in (each.unit, *each.seated))
        return [name for name, count in counts.items() if count > 1]

    assert play(night, doubles)[1] == []


@settings(max_examples=20)
@given(nights(pages, replies, replies, replies, duty, orders))
def test_no_go_breaks_a_minimum_unless_the_rules_or_an_officer_allow_it(night):
    def breaches(turn):
        for event in turn.events:
            if not isinstance(event, Decided) or event.decision.verdict is not Verdict.GO:
                continue
            call, reason = turn.call(event.call), event.decision.reason
            swapped = "swap" in turn.incoming.text if turn.incoming else False
            if swapped or (event.previous and event.previous.verdict is Verdict.GO):
                continue
            crew = responders(turn.procedure, map(turn.member, event.decision.crew), turn.now)
            ems = is_ems(turn.procedure, call)
            if reason in (Reason.ORDERED, Reason.DEPARTED):
                legal = True
            elif reason is Reason.DUTY_CREW:
                legal = any(each.trained for each in crew)
            elif reason is Reason.LONE_EMT:
                waited = (turn.now - call.opened_at).total_seconds() >= 300
                legal = waited and any(each.emt and each.trained for each in crew)
            elif ems and event.unit != call.units[0]:
                legal = any(each.licensed and each.trained for each in crew)
            else:
                legal = not lacks(turn.procedure, crew, ems)
                officer = any(each.officer for each in crew)
                waited = (turn.now - call.opened_at).total_seconds() >= 300
                legal = legal and (ems or officer or waited)
            if not legal:
                yield event

    assert play(night, breaches)[1] == []


@settings(max_examples=20)
@given(nights(pages, replies, replies, replies, duty))
def test_no_reply_or_timer_turns_a_go_back(night):
    gone = set()
    for fact in play(night)[0].record.facts:
        if fact["type"] == "decision":
            key = fact["call"], fact["unit"]
            assert fact["decision"] == "go" or key not in gone
            gone |= {key} if fact["decision"] == "go" else set()


@settings(max_examples=12)
@given(
    nights(pages, replies, replies, duty, orders),
    st.sets(st.integers(1, 30), min_size=2, max_size=8),
)
def test_a_restart_at_any_point_changes_no_decision(night, restarts):
    def decisions(station):
        return [fact for fact in station.record.facts if fact["type"] != "message"]

    assert decisions(play(night, restart_before=restarts)[0]) == decisions(play(night)[0])
