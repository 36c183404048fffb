"""Deployments and limited units are capabilities of a procedure file."""

from sqlmodel import select

from core.procedure.loading import BUILT_IN, example_roster, load_procedure
from core.roster.reading import read_roster
from core.store.tables import LogRow
from tests.station import Station


def edited(tmp_path, name, *replacements, addition=""):
    text = BUILT_IN[name].read_text(encoding="utf-8")
    for old, new in replacements:
        assert old in text
        text = text.replace(old, new)
    path = tmp_path / "procedure.toml"
    path.write_text(text + addition, encoding="utf-8")
    fleet = BUILT_IN[name].with_name("phoenix_fleet.csv") if name == "phoenix" else None
    procedure = load_procedure(path, fleet)
    return Station(procedure, read_roster(example_roster(name), procedure))


def test_south_lyon_switches_on_a_storm_callback_by_editing_its_file(tmp_path):
    station = edited(
        tmp_path,
        "south-lyon",
        ("[units]\n", '[units]\nE73 = { type = "engine", staffing = "reserve" }\n'),
        addition='\n[deployment.types.storm]\nsummary = "storm standby"\ncalls_back = "reserve"\n',
    )
    station.say("Adams", "deploy storm for wires down")
    assert "callback for E73" in station.told("Irwin")
    station.say("Hughes", "20")
    station.say("Irwin", "here")
    assert "E73 is in service" in station.say("Jones", "here")
    assert "not needed" in station.told("Hughes")

    station.dispatch("Wires down at 300 S Larch")
    assert station.decision("E73") == "go ready"
    assert "300 S Larch" in station.told("Irwin")

    station.dispatch("Medical at 702 Willow Ln seizure")
    assert station.decision("E72") == "hold short-crew"
    station.say("Adams", "deploy off")
    assert "UNV" in station.say("Irwin", "clear")


def test_a_department_enables_only_some_low_acuity_natures(tmp_path):
    subset = ("# natures_by_city = { Glendale", "natures_by_city = { Phoenix")
    station = edited(tmp_path, "phoenix", subset)
    station.dispatch("CALL: SEIZURE; ADDR: 1 Sample St; CITY: Phoenix; GPS: 33.509,-112.07")
    station.dispatch("CALL: LOCK OUT; ADDR: 2 Sample St; CITY: Phoenix; GPS: 33.509,-112.07")
    assert [call["units"] for call in station.record.calls.values()] == [["E6"], ["LA21"]]


def test_the_la_goes_alone_to_each_of_its_43_natures():
    station = Station("phoenix")
    natures = station.procedure.limited["la"].natures
    for number, name in enumerate(natures, start=1):
        words = (station.procedure.natures[name].words or [name.replace("-", " ")])[0].upper()
        station.dispatch(f"CALL: {words}; ADDR: {number} Sample St; GPS: 33.509,-112.07")
        call = station.record.calls[number]
        assert (call["nature"], call["units"]) == (name, ["LA21"])
        station.say("Quinn", "close")
    assert len(set(natures)) == 43


def test_an_unauthorized_deploy_is_refused_and_logged():
    station = Station("phoenix")
    assert "only for deputies" in station.say("Patel", "deploy 1")
    with station.desk.view(station.now) as turn:
        denied = turn.session.exec(select(LogRow).where(LogRow.kind == "denied")).one()
        assert denied.by == station.ids["Patel"]
        assert turn.situation.deployments == {}
