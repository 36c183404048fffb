from dataclasses import replace

import pytest

from core.pages.page import Page, Purpose
from core.pages.sameness import news, same_address, same_text


@pytest.fixture
def after(south_lyon):
    def amended(first, *updates):
        reading = south_lyon.read(Page(first))
        for update in updates:
            reading = south_lyon.amend(reading, Page(update))
        return reading

    return amended


@pytest.mark.parametrize(
    ("first", "update", "expected"),
    [
        ("gas leak", "leak is outside", "gas-outside"),
        ("gas leak", "it is in the basement", "gas-inside"),
        ("gas leak", "caller is waiting outside", "gas-inside?"),
        ("gas leak", "gas company notified", "gas-inside?"),
        ("gas leak", "one person is dizzy", "gas-inside?"),
        ("gas leak outside", "now smells it inside the house", "gas-inside"),
        ("gas leak inside", "leak is outside", "gas-inside"),
        ("odor investigation", "it is outside", "odor-outside"),
        ("crash", "no injuries", "cleanup"),
        ("crash", "wires down", "crash-injuries?"),
        ("pda", "driver now has neck pain", "crash-injuries"),
        ("fire", "it is a dumpster fire", "trash-fire"),
        ("fire", "one patient with chest pain", "structure-fire?"),
        ("fire", "confirmed house fire", "structure-fire"),
        ("medical alarm", "patient fell", "medical"),
        ("medical alarm", "key is under the mat", "medical-alarm"),
        ("co alarm", "two with headaches", "co-symptoms"),
        ("co alarm", "no symptoms", "co-alarm"),
        ("fire alarm", "smoke showing", "structure-fire"),
        ("fire alarm", "caller on scene reports no smoke or fire", "fire-alarm"),
        ("fire alarm", "smoke detector in zone 2", "fire-alarm"),
        ("medical", "cpr in progress", "cardiac-arrest"),
        ("medical", "lift assist", "medical"),
        ("cardiac arrest", "suicide attempt", "cardiac-arrest"),
        ("suicidal subject", "not breathing", "cardiac-arrest"),
        ("car fire", "flames showing", "vehicle-fire"),
        ("car fire", "the house is now on fire", "structure-fire"),
        ("wires down", "garage is catching fire", "structure-fire"),
        ("car fire", "now a garage fire", "structure-fire"),
        ("structure fire", "requesting mutual aid", "structure-fire"),
        ("structure fire", "just a dumpster fire", "structure-fire"),
        ("mutual aid", "it is a house fire", "mutual-aid"),
        ("station coverage", "mutual aid to the scene", "mutual-aid"),
        ("see the man", "chest pain", "medical"),
    ],
)
def test_an_update_is_read_in_the_light_of_the_call(after, first, update, expected):
    reading = after(f"Respond to a {first} at 410 Alder Ct", update)
    assert reading.nature + "?" * reading.assumed == expected
    assert reading.address == "410 Alder Ct"
    assert update in reading.text


def test_a_nature_set_by_an_officer_stands(south_lyon, after):
    by_hand = replace(after("gas leak at 410 Alder Ct"), nature="service", assumed=False)
    assert south_lyon.amend(by_hand, Page("use the side door, inside")).nature == "service"
    assert south_lyon.amend(by_hand, Page("house fire")).nature == "structure-fire"


def test_later_statements_override_earlier_ones(after):
    assert "wire-hazard" in after("wires down 3 Larch St", "now arcing").conditions
    assert "wire-hazard" not in after("wires arcing 3 Larch St", "no longer arcing").conditions
    assert "wire-hazard" in after("wires arcing 3 Larch St", "DTE notified").conditions
    quiet = ("fire alarm 3 Larch St", "no smoke or fire")
    assert "no-smoke-or-fire" in after(*quiet).conditions
    assert "no-smoke-or-fire" not in after(*quiet, "smoke showing").conditions


def test_the_address_changes_only_when_corrected(after):
    first = "medical at 410 Alder Ct"
    assert after(first, "correct address is 412 Alder Ct").address == "412 Alder Ct"
    assert after(first, "410 Alder Ct apt 4").address == "410 Alder Ct apt 4"
    aside = after(first, "key is at 412 Alder Ct")
    assert (aside.address, aside.notes) == ("410 Alder Ct", "key is at 412 Alder Ct")


def test_a_tone_out_takes_its_details(after):
    assert after("STA1").purpose is Purpose.TONE_OUT
    reading = after("STA1", "26-004417/CAR FIRE/9 QUINCE RD")
    assert (reading.purpose, reading.nature) == (Purpose.CALL, "vehicle-fire")
    assert (reading.address, reading.number) == ("9 QUINCE RD", "26-004417")


def test_text_and_notes_grow_without_repeats(after):
    reading = after("medical at 410 Alder Ct fall", "use side door", "Use side door", "dog inside")
    assert reading.notes == "fall; use side door; dog inside"
    assert reading.text == "medical at 410 Alder Ct fall\nuse side door\ndog inside"


@pytest.mark.parametrize(
    ("one", "other", "same"),
    [
        ("410 Alder Ct", "410 ALDER COURT", True),
        ("410 Alder Ct", "410 alder", True),
        ("18 N. Cedar St.", "18 North Cedar Street", True),
        ("18 N Cedar St", "18 Cedar", True),
        ("Elm St & Fir Ave", "fir and elm", True),
        ("7 E 8th St", "7 East Eighth", True),
        ("900 M-59", "900 M59", True),
        ("905 Dogwood Apt 4", "905 Dogwood #4", True),
        ("905 Dogwood Apt 4", "905 Dogwood", True),
        ("905 Dogwood Apt 4", "905 Dogwood Apt 5", False),
        ("905 Dogwood Dr, Unit B", "905 Dogwood Dr unit C", False),
        ("905 Dogwood Dr; APT: 4", "905 Dogwood Dr; APT: 14", False),
        ("905 Dogwood Dr/APT 4/X", "905 Dogwood Dr/APT 5/X", False),
        ("905 Dogwood Dr fall in apt 4", "905 Dogwood Dr fall in apt 5", False),
        ("18 N Cedar St", "18 S Cedar St", False),
        ("410 Alder Ct", "410 Alder Dr", False),
        ("410 Alder Ct", "412 Alder Ct", False),
        ("410 Alder Ct; CITY: Novi", "410 Alder Ct; CITY: Wixom", False),
        ("410 Alder Ct; CITY: SLYN", "410 Alder Ct; CITY: South Lyon", True),
        ("100 Main St/SOUTH LYON", "100 Main St/NORTHVILLE", False),
        ("100 Main St;NOVI", "100 Main St;WIXOM", False),
        ("100 Main St;NOVI", "100 Main St", True),
        ("100 Main St;ACME;NOVI", "100 Main St;NOVI", True),
        ("905 Dogwood Dr 4b fall", "905 Dogwood Dr 7a chest pain", False),
        ("905 Dogwood Dr*231*NOVI", "905 Dogwood Dr*104*NOVI", False),
        ("905 Dogwood Dr 4b fall", "905 Dogwood Dr apt 4B", True),
        ("905 Dogwood Dr 2 patients", "905 Dogwood Dr 3 hurt", True),
        ("905 Dogwood Dr 84 yof", "905 Dogwood Dr 85 year old", True),
        ("", "", False),
    ],
)
def test_same_address(after, one, other, same):
    a, b = after(f"medical at {one}"), after(f"medical at {other}")
    assert same_address(a, b) is same_address(b, a) is same


@pytest.mark.parametrize("road", ["Pontiac Trail", "10 Mile Rd", "US 23"])
def test_a_whole_road_is_one_address_only_for_one_nature(after, road):
    crash = after(f"crash with injuries on {road}")
    assert (crash.label, crash.address) == ("crash with injuries", road)
    assert same_address(crash, after(f"injury accident on {road}"))
    assert not same_address(crash, after(f"medical on {road}"))


def test_same_text_ignores_case_and_spacing(after):
    assert same_text(after("Car fire,  9 Quince Rd"), after("CAR FIRE 9 QUINCE RD\r\n"))
    assert not same_text(after("Car fire 9 Quince Rd"), after("Car fire 19 Quince Rd"))


@pytest.mark.parametrize(
    ("later", "added"),
    [
        ("CALL: FALL; ADDR: 7 OAK ST; TIME: 14:09; UNITS: E72,R71; INFO: NOT ALERT", ""),
        ("CALL: FALL; ADDR: 7 OAK ST; INFO: NOT ALERT, USE SIDE DOOR", "USE SIDE DOOR"),
        ("CALL: FALL; ADDR: 7 OAK ST; INFO: ALERT", "ALERT"),
        ("CALL: CARDIAC ARREST; ADDR: 7 OAK ST; INFO: NOT ALERT", "CARDIAC ARREST"),
        ("CALL: FALL; ADDR: 7 OAK ST; APT: 2; INFO: NOT ALERT", "7 OAK ST Apt 2"),
        ("14:09:30 FALL|7 OAK STREET|E72 R71", ""),
    ],
)
def test_news_is_only_what_the_later_page_adds(after, later, added):
    earlier = after("CALL: FALL; ADDR: 7 OAK ST; TIME: 14:02; UNITS: E72; INFO: NOT ALERT")
    assert news(earlier, after(later)) == added
