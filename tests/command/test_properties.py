"""Whatever anybody says in whatever order, the worksheet stays true."""

import re

from hypothesis import Phase, given, settings
from hypothesis import strategies as st

from core.command.patient_counts import Acuity
from core.command.sectors import sectors
from core.command.staging import loading_units, staged_units
from tests.command.scene import dispatched, live_call, on_scene, stored_call

NAMES = ["Reyes", "Shaw", "Patel", "Vega", "Quinn", "Ortiz"]
UNITS = ["E1", "E2", "E3", "E4", "L1", "L4", "BC1", "BC2", "R1", "R3", "R5"]
NEWS = re.compile(r'You have Command|[A-Z]\w+ has (?:assumed )?Command|terminated|Undone: "command')
# A script takes a database and a third of a second, which makes shrinking one take minutes.
quickly = settings(max_examples=12, phases=[Phase.generate])


def words(*parts):
    choices = [st.sampled_from(part) if isinstance(part, list) else st.just(part) for part in parts]
    return st.tuples(*choices).map(lambda chosen: " ".join(map(str, chosen)))


def said_by(names, *sayings):
    return st.lists(st.tuples(st.sampled_from(names), st.one_of(sayings)), min_size=15, max_size=30)


POST = said_by(
    NAMES,
    words(["onscene", "onscene", "accept", "accept", "command Elm", "assume no answer"]),
    words(["onscene", "undo", "terminate", "clear", "par", "par 4", "onscene E3"]),
    words("transfer", NAMES),
)
SECTORS = said_by(
    ["Reyes", "Reyes", "Quinn", "Shaw"],
    words("assign", UNITS, list("123456789")),
    words("assign", UNITS, UNITS, ["roof", "Roof Sector", "1"]),
    words("assign", NAMES, list("ABCD")),
    words("branch", ["Fire", "Medical"], list("1234"), "channel", [8, 9]),
    words(["clear", "add", "onscene", "standdown"], UNITS[1:]),
    words("undo"),
)
COUNTS, ACUITIES = [-1, 0, 1, 1, 2, 3, 6], list(Acuity)
PATIENTS = said_by(
    ["Reyes", "Vega", "Quinn"],
    words("triage", COUNTS, COUNTS, COUNTS),
    words("transport", UNITS[-3:], [*ACUITIES, "upgraded"], COUNTS, ["Mercy", "County"]),
    words("transport R1 immediate Mercy"),
    words("retriage", ACUITIES, ACUITIES),
    words("hospital Mercy", COUNTS, COUNTS, COUNTS),
    words("load", UNITS[-3:]),
    words("undo"),
)


def play(station, script):
    """Yields the call after each line. A refusal must have changed nothing."""
    for name, text in script:
        before = live_call(station)
        answer = station.say(name, text)
        assert answer
        assert "could not process" not in answer
        if (call := live_call(station)) is None:
            return
        if answer.startswith("Not "):
            assert call.incident == before.incident
        yield call
    station.rehearsal.restart()
    assert stored_call(station).incident == live_call(station).incident == call.incident


@quickly
@given(POST)
def test_there_is_never_more_than_one_commander(script):
    """Judged by what people were told: whoever last heard that they have it, alone has it."""
    station, believers = dispatched("WORKING FIRE"), set()
    for call in play(station, script):
        for name in NAMES:
            notices = (each.text for each in station.messages(name) if each.call)
            for news in NEWS.findall("\n".join(notices)):
                if news.startswith(("You", name)):
                    believers.add(name)
                elif not news.startswith("Undone") or call.incident.commander != station.ids[name]:
                    believers.discard(name)
        assert {station.ids[name] for name in believers} == {call.incident.commander} - {None}


@quickly
@given(SECTORS)
def test_no_unit_is_in_two_sectors_and_no_supervisor_has_eight(script):
    for call in play(on_scene("FIRST ALARM MEDICAL"), script):
        staffed = sectors(call).values()
        placed = [unit for sector in staffed for unit in sector.units] + staged_units(call)
        assert len(placed) == len(set(placed))
        assert set(placed) <= {each.unit for each in call.active}
        branches = call.incident.organization.branches.values()
        branched = [name for branch in branches for name in branch.sectors]
        assert len(branched) == len(set(branched))
        supervisors = [sector.branch for sector in staffed]
        assert all(supervisors.count(each) <= 7 for each in supervisors)


@quickly
@given(PATIENTS)
def test_patients_always_add_up(script):
    station, declared = on_scene("FIRST ALARM MEDICAL"), False
    for call in play(station, script):
        patients = call.incident.patients
        for acuity in Acuity:
            received = sum(each.received[acuity] for each in patients.hospitals.values())
            assert patients.left[acuity] >= 0
            assert patients.left[acuity] + received == patients.totals[acuity]
            assert all(each.free[acuity] >= 0 for each in patients.hospitals.values() if each.free)
        assert 0 <= patients.upgraded <= patients.left.immediate
        assert len(loading_units(call)) <= 2
        heard = station.told("Shaw")
        declared = ("All IMMEDIATES transported" in heard or declared) and "withdrawn" not in heard
        if patients.left.immediate:
            assert not declared
        elif patients.reported_at and patients.transported.immediate:
            assert declared
