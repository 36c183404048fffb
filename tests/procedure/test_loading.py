import pytest

from core.errors import BadInput
from core.procedure.loading import BUILT_IN, fleet_warnings, load_procedure
from core.procedure.resources import Staffing

SMALL = """\
name = "Elm Valley"
timezone = "America/Chicago"

[ranks]
chief = { role = "senior-officer" }

[units]
E1 = { type = "engine" }

[crew]
minimum = 2

[escalation]
overdue_every = "2 min"
contacts = [{ name = "Oak Hill", phone = "248-555-0150" }]

[alarms]
still = {}

[natures.unknown]
alarm = "still"
units = [
    "engine",
    "E1",
]
kinds = ["trash-fire"]
when = [{ says = ["unsafe-scene"], traffic = "normal" }]
"""


@pytest.fixture
def save(tmp_path):
    def save(text, name="procedure.toml", encoding="utf-8"):
        (tmp_path / name).write_bytes(text.encode(encoding))
        return tmp_path / name

    return save


@pytest.mark.parametrize("name", BUILT_IN)
def test_the_built_in_procedures_are_whole(name):
    assert fleet_warnings(load_procedure(name)) == []


def test_a_word_processors_copy_reads_the_same(save):
    curly = SMALL.replace('"Elm Valley"', "“Elm\xa0Valley”").replace("\n", "\r\n")
    assert load_procedure(save(curly, "word.toml", "utf-16")) == load_procedure(save(SMALL))


@pytest.mark.parametrize(
    ("right", "wrong", "line", "fix"),
    [
        ("minimum", "minimun", 11, "did you mean 'minimum'"),
        ("[crew]", "[crews]", 10, "did you mean 'crew'"),
        ('alarm = "still"', 'alarms = "still"', 21, "did you mean 'alarm'"),
        ("traffic =", "trafic =", 27, "did you mean 'traffic'"),
        ('alarm = "still"', "", 20, "lacks 'alarm'"),
        ('"2 min"', "2 min", 14, "put text in quotes"),
        ('"2 min"', '"2 min', 14, "close the quotation mark"),
        ('"2 min"', "'2 min", 14, "quotation marks"),
        ('"2 min"', "2", 14, "not a length of time"),
        ('"2 min"', '"0 s"', 14, "longer than zero"),
        ("minimum = 2", "minimum = 2\nminimum = 3", 12, "already set"),
        ("minimum = 2", "minimum = 5", 11, "does not fit 4 seats"),
        ("minimum = 2", "minimum = 0", 11, "greater than or equal to 1"),
        ("America/Chicago", "Central", 2, 'not a time zone; write it like "US/Central"'),
        ("America/Chicago", "new york", 2, "America/New_York"),
        ("chief =", "fire chief =", 5, 'write "fire chief" in quotation marks'),
        ("[crew]", "[officer wait]", 10, "or officer_wait"),
        ('E1 = { type = "engine" }', 'P1 = { type = "pump" }', 23, r"of engine \(1\), E1 \(1\)$"),
        ("America/Chicago", "America", 2, "not a time zone"),
        ("senior-officer", "boss", 5, "'company-officer'"),
        ("248-555-0150", "555-0150", 15, "no area code"),
        ('alarm = "still"', 'alarm = "stil"', 21, "no alarm 'stil'; the nearest are still"),
        ('    "E1"', '    "E2"', 24, "no unit or type of unit 'E2'; the nearest are E1"),
        ('["trash-fire"]', '["trash-fires"]', 26, "the nearest are trash-fire"),
        ('["trash-fire"]', '"trash-fire"', 26, "square brackets"),
        ("unsafe-scene", "unsafe", 27, "no condition 'unsafe'"),
        ('    "engine",\n    "E1",\n', "", 20, "nothing responds"),
        ("[crew]", '[goal]\nstaff = 4\nwithin = "9 min"\nalarms = ["box"]\n[crew]', 13, "no alarm"),
        ("[crew]", '[patients]\nlevels = [{ alarm = "big" }]\n[crew]', 11, "no alarm 'big'"),
        ("[crew]", '[command]\nchief_units = ["BC1"]\n[crew]', 11, "no unit or type"),
        ("natures.unknown", "natures.other", 20, r"add \[natures.unknown\]"),
        ("\n\n[ranks]", '\nfleet = "gone.csv"\n[ranks]', 3, "no fleet table"),
    ],
)
def test_a_mistake_is_named_with_its_line_and_fix(save, right, wrong, line, fix):
    path = save(SMALL.replace(right, wrong))
    with pytest.raises(BadInput, match=fix) as refused:
        load_procedure(path)
    assert (refused.value.source, refused.value.line) == (path, line)


def test_an_unknown_name_lists_the_built_in_ones():
    with pytest.raises(BadInput, match="phoenix, south-lyon"):
        load_procedure("south-lion")


def test_a_given_fleet_replaces_the_files_own_and_what_it_lacks_is_a_warning(save):
    fleet = "Unit ID;Type;City;Latitude;Longitude;Staffing\nE5;Engine;PHOENIX;33,4;112,1 W;Career"
    procedure = load_procedure("phoenix", save(fleet, "fleet.csv"))
    [(name, unit)] = procedure.units.items()
    assert (name, unit.type, unit.city, unit.lon) == ("E5", "engine", "Phoenix", -112.1)
    assert unit.staffing is Staffing.CAREER
    assert sum("'C957N'" in warning for warning in fleet_warnings(procedure)) == 1


def test_a_fleet_adds_to_the_files_units(save):
    fleet = save("unit,type,station\ne-71,engine,2\nT1,tanker,2", "fleet.csv")
    units = load_procedure("south-lyon", fleet).units
    assert list(units) == ["E71", "E72", "L71", "R71", "T1"]
    assert (units["E71"].station, units["E71"].stand_ins) == ("2", ("E72",))


@pytest.mark.parametrize(
    ("row", "cause"),
    [
        ("e-1,engine,,,", "already on line 2"),
        (",engine,,,", "name the unit"),
        ("E2,,,,", "type: it is empty"),
        ("E2,engine,-112.0,33.4,", "lat: "),
        ("E2,engine,33.4,,", "both lat and lon"),
        ("E2,engine,,,paid", "career"),
    ],
)
def test_a_bad_fleet_row_is_named(save, row, cause):
    fleet = save(f"unit,type,lat,lon,staffing\nE1,engine,,,\n{row}", "fleet.csv")
    with pytest.raises(BadInput, match=cause) as refused:
        load_procedure("phoenix", fleet)
    assert (refused.value.source, refused.value.line) == (fleet, 3)
