import pytest

FIRE = "dumpster fire at 410 Alder Ct"


@pytest.mark.parametrize(
    "words",
    [
        "roster add Pat Ng, blue helmet, EMT, 248-555-0120",
        "/roster add Pat Ng probie EMT-B (248) 555-0120",
        "Add member Pat Ng, +1 248 555 0120, Blue Helmet/EMT",
    ],
)
def test_a_member_added_in_chat_is_paged(station, words):
    told = station.say("Adams", words)
    assert told == "Added Pat Ng: rank blue helmet, license EMT, phone 248-555-0120."
    station.dispatch(FIRE)
    assert "410 Alder Ct" in station.told("Pat Ng")


@pytest.mark.parametrize(
    ("words", "shown"),
    [
        ("rank to Lt.", "rank lieutenant"),
        ("cell phone 248.555.0121", "phone 248-555-0121"),
        ("license medic", "license paramedic"),
        ("expires 3/31/2027", "license expires 2027-03-31"),
        ("minutes 7", "minutes 7"),
        ("name Jo Evans", "Jo Evans: "),
        ("telegram none", "phone 248-555-0105\n"),
    ],
)
def test_a_change_outlives_a_restart(station, words, shown):
    assert station.say("Adams", f"roster change evans {words}").startswith("Changed")
    station.rehearsal.restart()
    assert shown in station.say("Adams", "roster evans") + "\n"


def test_an_expired_license_does_not_make_an_ems_crew(station):
    station.say("Adams", "roster change Evans expires 2026-03-09")
    station.dispatch("chest pain at 410 Alder Ct")
    station.say("Evans", "here")
    station.say("Garcia", "here")
    assert station.decision("E72").startswith("hold")


def test_a_retired_member_is_a_stranger_until_brought_back(station):
    station.say("Adams", "roster retire Evans")
    station.dispatch(FIRE)
    assert station.told("Evans") == station.say("Evans", "status") == ""
    assert station.say("Adams", "roster add Evans, FF").startswith("Reinstated Evans")
    assert "410 Alder Ct" in station.say("Evans", "status")


def test_a_hold_stops_waiting_for_an_officer_who_is_retired(station):
    station.dispatch(FIRE)
    for name, words in [("Clark", "9"), ("Evans", "here"), ("Irwin", "here")]:
        station.say(name, words)
    station.wait(minutes=6)
    assert station.decision("E71") == "hold officer-responding"
    station.say("Adams", "retire Clark")
    assert station.decision("E71") == "go without-officer"


@pytest.mark.parametrize(
    ("name", "words", "why"),
    [
        ("Baker", "roster retire Evans", "only for chiefs"),
        ("Evans", "roster change Evans rank chief", "only for chiefs"),
        ("Adams", "roster add Pat Ng", "a name and a rank"),
        ("Adams", "roster add Pat Ng, boss", "not a rank"),
        ("Adams", "roster add Pat Ng, FF, 555-0120", "no area code"),
        ("Adams", "roster add Pat Ng, FF, 248-555-0105", "Evans has the same phone"),
        ("Adams", "roster add evans, FF", "Evans has the same name"),
        ("Adams", "roster change Evans shoe 11", "then the new value"),
        ("Adams", "roster change Evans phone", "then the new value"),
        ("Adams", "roster retire Evans Flores", "did not understand"),
        ("Adams", "roster retire me", "no chief"),
        ("Adams", "roster change me rank FF", "no chief"),
    ],
)
def test_a_refusal_says_why_and_changes_nothing(station, name, words, why):
    with station.desk.view(station.now) as turn:
        before = turn.situation.roster
    assert why in station.say(name, words)
    with station.desk.view(station.now) as turn:
        assert turn.situation.roster == before
