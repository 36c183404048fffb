from datetime import date

import pytest
from openpyxl import Workbook

from core.errors import BadInput
from core.procedure.loading import example_roster, load_procedure
from core.roster.member import License, Member
from core.roster.phones import read_phone
from core.roster.reading import read_roster
from core.roster.spellings import read_license, read_rank

SOUTH_LYON, PHOENIX = load_procedure("south-lyon"), load_procedure("phoenix")
CLEAN = """name,rank,license,phone,telegram_id,minutes
José Adams,lieutenant,EMT,248-555-0101,7000000101,4
Pat O'Kim,blue helmet,MFR,248-555-0110,,
"""


@pytest.fixture
def read(tmp_path):
    def read(text, encoding="utf-8"):
        (tmp_path / "roster.csv").write_bytes(text.encode(encoding))
        return read_roster(tmp_path / "roster.csv", SOUTH_LYON)

    return read


def test_the_example_roster():
    members = read_roster(example_roster("south-lyon"), SOUTH_LYON)
    assert [member.id for member in members] == list(range(1, 15))
    assert members[-1] == Member(
        14, "Novak", "firefighter", 14, License.EMT, None, "+12485550114", 7000000114, 8
    )


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "cp1252"])
def test_a_chiefs_own_spreadsheet_gives_the_same_members(read, encoding):
    kept = """Station 1 roster;;;;;;;
;;;;;;;
Last Name;FIRST NAME;Rank;Licence;Home Phone;Cell Phone;Telegram ID;Minutes to station
Adams;José;Lt.;EMT-B;248-555-0199;2,485550101E9;7000000101,0;4 min

O’Kim;Pat;Probie;emr;;(248) 555‑0110;n/a;-
"""
    assert read(kept.replace("‑", "–"), encoding) == read(CLEAN)


def test_a_workbook_gives_the_same_members(read, tmp_path):
    book = Workbook()
    book.active.append(["Name", "Rank", "License", "Phone", "Telegram", "Minutes"])
    book.active.append(["José Adams", "LT", "EMT", 2485550101.0, 7000000101, 4])
    book.active.append(["Pat O'Kim", "Blue Helmet", "MFR", 12485550110])
    book.save(tmp_path / "roster.xlsx")
    assert read_roster(tmp_path / "roster.xlsx", SOUTH_LYON) == read(CLEAN)


def test_a_license_stops_counting_after_its_last_day(read):
    [member] = read("name,rank,license,License Expiry,skills\nAda,FF,EMT,3/31/2027,Driver; hazmat")
    assert member.license_on(date(2027, 3, 31)) is License.EMT
    assert member.license_on(date(2027, 4, 1)) is License.NONE
    assert member.skills == ("driver", "hazmat")


def test_a_license_may_stand_in_the_rank(read):
    [member] = read("name,rank\nAda,FF/EMT-P")
    assert (member.rank, member.license) == ("firefighter", License.PARAMEDIC)


@pytest.mark.parametrize(
    ("row", "cause"),
    [
        (",chief,,,,", "name: it is empty"),
        ("Ng,,,,,", "rank: it is empty"),
        ("Ng,captian,,,,", "did you mean captain"),
        ("Ng,chief,RN,,,", "not a license"),
        ("Ng,chief,,555-0101,,", "no area code"),
        ("Ng,chief,,2.48556E+09,,", "digits are lost"),
        ("Ng,chief,,(248) 555-0101,,", "same phone .* José Adams on line 2"),
        ("Ng,chief,,,7000000101,", "same Telegram id"),
        ("jose adams,chief,,,,", "same name"),
        ("Ng,chief,,,@ng,", "roster invite"),
        ("Ng,chief,,,,-3", "minutes"),
    ],
)
def test_a_bad_row_is_named(read, row, cause):
    with pytest.raises(BadInput, match=cause) as refused:
        read(CLEAN + row)
    assert refused.value.line == 4


@pytest.mark.parametrize(
    ("procedure", "rank", "spellings"),
    [
        (SOUTH_LYON, "chief", "Fire Chief|Asst. Chief|Dep Chief|BC|CHIEF"),
        (SOUTH_LYON, "captain", "Capt.|CPT|Captain/Paramedic"),
        (SOUTH_LYON, "lieutenant", "Lt.|Lieut|1st Lt|LT - EMT"),
        (SOUTH_LYON, "firefighter", "FF|F/F|Fire Fighter|Firefighter II|FF2|POC FF|FF (EMT)"),
        (SOUTH_LYON, "blue helmet", "probie|Probationary Firefighter|Prob. FF|Blue-Helmet|recruit"),
        (PHOENIX, "battalion chief", "BC|Batt. Chief|Div Chief"),
        (PHOENIX, "recruit", "probie|blue helmet"),
    ],
)
def test_ranks(procedure, rank, spellings):
    assert {read_rank(each, procedure) for each in spellings.split("|")} == {rank}


@pytest.mark.parametrize(
    ("license", "spellings"),
    [
        (License.NONE, "|none|N/A|-"),
        (License.MFR, "EMR|M.F.R.|First Responder"),
        (License.EMT, "emt|EMT-B|EMT Basic|AEMT|MFR/EMT|EMT (Basic)"),
        (License.PARAMEDIC, "Medic|EMT-P|EMT/Paramedic"),
    ],
)
def test_licenses(license, spellings):
    assert {read_license(each) for each in spellings.split("|")} == {license}


@pytest.mark.parametrize(
    "text",
    [
        *("2485550110", "248.555.0110", "(248)555-0110", "1-248-555-0110", "+1 248 555 0110"),
        *("248/555-0110", "248–555–0110", "\u202a+1 (248) 555‑0110\u202c", "tel:+12485550110"),
        *("2.48555011E9", "2.485550110e+09", "1.248555011E10", "2485550110.0", "2,485,550,110"),
        "248-555-0110 (cell)",
    ],
)
def test_phone_spellings(text):
    assert read_phone(text) == "+12485550110"


def test_a_phone_abroad():
    assert read_phone("+44 20 7946 0958") == "+442079460958"


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("248-555-011", "ten digits"),
        ("248-555-01100", "ten digits"),
        ("048-555-0110", "area code"),
        ("248-555-0110 x12", "extension"),
        ("248-555-0110 / 248-555-0111", "two numbers"),
        ("248-555-O110", "not a phone number"),
        ("2.485550E+09", "lost"),
    ],
)
def test_a_bad_phone_gives_its_cause(text, cause):
    with pytest.raises(ValueError, match=cause):
        read_phone(text)


def test_one_error_names_every_bad_row(read):
    with pytest.raises(BadInput, match=r"line 2: rank: .*Also bad: lines 4, 5$"):
        read("name,rank,license\nAl,boss,\nBo,FF,\nCy,FF,CPR\nDi,,\n")


@pytest.mark.parametrize("heading", ["EMT Expires", "EMS Exp.", "Certification Expiration"])
def test_an_expiry_is_found_under_the_licenses_own_name(read, heading):
    [member] = read(f"name,rank,license,{heading}\nAl,FF,EMT,3/31/2027\n")
    assert member.license_expires == date(2027, 3, 31)


def test_a_license_in_the_rank_fills_an_empty_cell_only(read):
    members = read("name,rank,license\nAl,FF/EMT,\nBo,FF/EMT,none\nCy,FF/EMT,MFR\n")
    assert [each.license for each in members] == [License.EMT, License.NONE, License.MFR]
