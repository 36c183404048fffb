"""Machine pages. All are made up, in the layouts that CAD systems use, and model-labelled."""

import json
from pathlib import Path

import pytest

from core.pages.page import Page, Purpose

LINES = Path(__file__).with_name("formats.jsonl").read_text().splitlines()
PAGES = [json.loads(line) for line in LINES]


@pytest.mark.parametrize("page", PAGES, ids=lambda page: ascii(page["text"][:50]))
def test_address_and_nature(south_lyon, page):
    reading = south_lyon.read(Page(page["text"]))
    found = reading.nature if reading.purpose is Purpose.CALL else reading.purpose
    assert (reading.address, found) == (page["address"], page["is"])


@pytest.mark.parametrize(
    "text",
    [
        "26-004417/CAR FIRE/410 ALDER CT/X OF BIRCH/SOUTH LYON/42.4606,-83.6516/NO EXPOSURES",
        "CAR FIRE|410 ALDER CT, SOUTH LYON MI 48178|26-004417|XST:BIRCH|"
        "42.4606 -83.6516|NO EXPOSURES",
        "Inc#: 26-004417\nType: CAR FIRE\nAddress: 410 ALDER CT\nCity: South Lyon\nCross: BIRCH\n"
        "Lat: 42.4606\nLon: -83.6516\nUnits: E71, E72\nTime: 14:02\nNotes: NO EXPOSURES",
        "CALL:CAR FIRE ADDR:410 ALDER CT CITY:SOUTH LYON X:BIRCH ID:26-004417 INFO:NO EXPOSURES "
        "https://maps.example.org/?q=42.4606%2C-83.6516",
    ],
)
def test_every_field_is_found_whatever_the_layout(south_lyon, text):
    reading = south_lyon.read(Page(text))
    assert (reading.label, reading.address) == ("CAR FIRE", "410 ALDER CT")
    assert (reading.city, reading.cross_streets) == ("South Lyon", "BIRCH")
    assert (reading.number, reading.coordinates) == ("26-004417", (42.4606, -83.6516))
    assert (reading.notes, reading.text) == ("NO EXPOSURES", text)


@pytest.mark.parametrize(
    "text",
    [
        "medical 410 Alder Ct call 248-555-0101",
        "medical 410 Alder Ct callback 555-0101",
        "medical 410 Alder Ct;2485550101",
        "medical|410 Alder Ct|2026-03-10 14:02",
        "medical|410 Alder Ct|20260310|48178-1234",
        "medical 410 Alder Ct gate code 1234567",
        "house fire 410 Alder Ct, box 63-0001",
        "medical 410 Alder Ct ID: 0",
        "ID: SLFD1; CALL: FALL; ADDR: 410 Alder Ct",
        "Run: 410 Alder Ct, fall",
        "medical run 4100 Alder Ct",
        "medical 410 Alder Ct Unit ID: 72 Box Number: 1204",
        "medical 410 Fox Run #4, call #555-0101",
        "medical 410 Alder Ct|https://cad.example.org/26-004417",
    ],
)
def test_other_numbers_are_no_incident_number(south_lyon, text):
    assert south_lyon.read(Page(text)).number == ""


@pytest.mark.parametrize(
    ("subject", "text", "purpose"),
    [
        ("Automatic reply: Fire run", "I am away until Monday.", Purpose.AUTOMATIC),
        ("Undeliverable: Page", "Car fire at 9 Quince Rd", Purpose.AUTOMATIC),
        ("Auto Reply", "AUTO ACCIDENT W/INJURIES 900 N QUINCE RD", Purpose.CALL),
        ("Auto Reply: Car fire 9 Quince Rd", "Back on Monday.", Purpose.AUTOMATIC),
        ("Auto Reply", "I am away. You wrote: car fire 9 Quince Rd", Purpose.AUTOMATIC),
        ("Re: Page", "I am out of the office until Monday.", Purpose.AUTOMATIC),
        ("Page", "smoke coming out of the office at 9 Quince Rd", Purpose.CALL),
        ("Page", "co alarm 9 Quince Rd, owners on vacation", Purpose.CALL),
        ("Run report", "26-0093 CAR FIRE 9 QUINCE RD cleared 14:40", Purpose.CLOSING_REPORT),
        ("Run report", "26-0093 CAR FIRE 9 QUINCE RD", Purpose.CALL),
        ("", "second alarm 9 Quince Rd E1 dispatched 14:02 cleared 14:30", Purpose.CALL),
        ("", "SLFD tones", Purpose.TONE_OUT),
        ("", "", Purpose.TONE_OUT),
    ],
)
def test_what_pages_nobody(south_lyon, subject, text, purpose):
    assert south_lyon.read(Page(text, subject)).purpose is purpose


@pytest.mark.parametrize(
    ("before", "address", "after"),
    [
        ("FALL/", "2100 N 450W", " ELMTON/W 200N & W QUINCE DR/17"),
        ("FALL\n", "1820 900N", "\nELMTON"),
        ("FALL, ", "615 S 114", ", ELMTON"),
        ("FALL ", "7310 STATE HIGHWAY KK", " ELMTON"),
        ("FALL ", "48 STATE HWY NO 12", " ELMTON"),
        ("FALL // ", "8820 Quince County Road 7", "   // ELMTON"),
        ("FALL ", "410 QUINCE BYPASS RD", ", ELMTON"),
        ("FALL;", "410 N QUINCE PT RD", ";ELMTON"),
        ("FALL;", "410 S AVENUE 7 E", ";ELMTON"),
        ("FALL ", "410 CAMP QUINCE HL", " 2485550101"),
        ("Med - Fall - ", "410 Quince Forest", "          - 585C1"),
        ("fall ", "410 quince", " pt is alert"),
        ("MVA ", "EB 96 at Quince Rd", ""),
        ("MVA ", "CO12 NW / CO40 NW", "  2 CARS"),
        ("MVA;", "I75 N SERV/QUINCE DR", ";ELMTON"),
        ("962 ", "L202/N QUINCE RD", " ,ELM"),
        ("MVA ", "US-23 between Elm Rd and Quince Rd", ""),
        ("BARN FIRE\n", "QUINCE RD", " ELMT (Between ROUTE 12 & FIR RD)"),
        ("man pinned between cars at ", "elm and quince", ""),
        ("MVA: ", "CO HWY NO 612", " NEAR: ELM 2 PICKUPS::2 PICK UP"),
        ("MVA\nLOCATION ", "ELM LN/QUINCE RD", "\nCITY ELMTON\nCOMMENT 2 CARS"),
        ("TYP:MVA ADR:", "Elm Dr / Quince Rd", " TXT:CELL SITE ADDRESS: 570 FIR DR"),
        ("MVA ** ", "212.4 RT 17 E", " ** ELM RD / FIR RD ** 2 CARS"),
        ("FALL ", "410 W QUINCE STREET RD", " , ELMTON"),
        ("crash ", "410 Quince St", " road is blocked"),
        ("10-50 OCCUPIED", "", ""),
        ("1 of 2\nSUBJ:911 EVENT\nMSG:FALL|", "5210 ST HWY 12", "   STA 3"),
        ("FALL;", "410-212N N QUINCE ST", ";ELMT;E FIR ST"),
        ("I am away", "", ""),
    ],
)
def test_where_an_address_starts_and_ends(south_lyon, before, address, after):
    assert south_lyon.read(Page(before + address + after)).address == address


def test_an_address_in_parts_is_put_together(south_lyon):
    reading = south_lyon.read(Page("FALL:410:N:QUINCE HILL:RD:::::3030:E1,M24,:80 YOF"))
    assert reading.address == "410 N QUINCE HILL RD"


def test_an_announced_number_may_run_on(south_lyon):
    assert south_lyon.read(Page("CFS 88120 FALL 19 MESA DR")).number == "88120"


def test_a_house_in_the_subject_outranks_a_corner_in_the_text(south_lyon):
    reading = south_lyon.read(Page("ELM ST/FIR RD", "FALL 4400 QUINCE RD"))
    assert reading.address == "4400 QUINCE RD"


@pytest.mark.parametrize(
    ("text", "notes"),
    [
        ("dumpster fire behind 410 Alder Ct", "behind"),
        ("FALL|9 Quince Rd|fall, cut hand", "cut hand"),
    ],
)
def test_notes_do_not_repeat_the_label(south_lyon, text, notes):
    assert south_lyon.read(Page(text)).notes == notes


def test_text_that_is_no_document_keeps_its_brackets(south_lyon):
    text = "car fire 9 Quince Rd <b>now</b> <script>x</script> bp < 90 & falling"
    reading = south_lyon.read(Page(text))
    assert reading.text == text
    assert "<script>x</script> bp < 90 & falling" in reading.notes


def test_an_unreadable_page_goes_out_whole(south_lyon, monkeypatch, caplog):
    def fail(text):
        raise ValueError(text)

    earlier = south_lyon.read(Page("car fire 9 Quince Rd"))
    monkeypatch.setattr("core.pages.reader.split_fields", fail)
    page = Page("private words")
    reading = south_lyon.read(page)
    assert (reading.purpose, reading.nature, reading.text) == (Purpose.CALL, "unknown", page.text)
    assert south_lyon.amend(earlier, page).notes == page.text
    assert "ValueError" in caplog.text
    assert page.text not in caplog.text
