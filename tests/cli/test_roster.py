import os
from pathlib import Path

import pytest
from typer.testing import CliRunner

from bot.cli.init import ENV_TEMPLATE
from bot.cli.main import build
from bot.settings import load_settings
from core.errors import BadInput
from core.procedure.loading import BUILT_IN, example_roster
from tests.system.station import station_in

HEADER = "name,rank,license,phone,telegram_id,minutes\n"
ADAMS = "Adams,chief,EMT,248-555-0101,7000000101,\n"
EVANS = "Jo Evans,firefighter,MFR,248-555-0105,7000000105,4\n"


@pytest.fixture(autouse=True)
def empty_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    for name in [name for name in os.environ if name.startswith("TURNOUT_")]:
        monkeypatch.delenv(name)


def turnout(*arguments, code=0):
    result = CliRunner().invoke(build(), arguments, catch_exceptions=False)
    assert result.exit_code == code, result.output
    return result.output


def imported(text, *options):
    Path("members.csv").write_text(text, encoding="utf-8")
    return turnout("roster", "import", "members.csv", *options)


def exported():
    return turnout("roster", "export")


def test_the_example_roster_comes_back_as_it_went_in():
    clean = example_roster("south-lyon").read_text()
    assert "14 added" in imported(clean)
    assert exported() == clean
    assert "no changes" in imported(exported())


def test_a_dry_run_shows_the_changes_and_saves_none():
    imported(HEADER + ADAMS + EVANS)
    shown = imported(HEADER + EVANS.replace("MFR", "EMT"), "--dry-run", "--retire-missing")
    assert "Jo Evans: license MFR -> EMT" in shown
    assert "retired  Adams" in shown
    assert exported() == HEADER + ADAMS + EVANS


def test_what_the_file_leaves_out_is_kept():
    imported(HEADER + ADAMS + EVANS)
    shown = imported('Name,Rank,Telegram,Badge\n"Evans, Jo",Sgt,,12\nNg,FF,,13')
    assert "Not in the file, and kept: Adams" in shown
    assert "Columns not read: Badge" in shown
    changed = EVANS.replace("Jo Evans,firefighter", '"Evans, Jo",sergeant')
    assert exported() == HEADER + ADAMS + changed + "Ng,firefighter,,,,\n"


def test_the_files_order_is_taken_and_a_repeat_changes_nothing():
    imported(HEADER + ADAMS + EVANS)
    reordered = HEADER + "Ng,firefighter,,,,\n" + EVANS + ADAMS
    imported(reordered)
    assert exported() == reordered
    assert "no changes" in imported(reordered)


@pytest.mark.parametrize("name", ["Jo Evens", "Jo Parker", "Evans", "Joanne Evans"])
def test_a_renamed_member_stays_enrolled(name):
    imported(HEADER + EVANS)
    imported(f"name,rank,phone\n{name},FF,248-555-0105")
    assert exported() == HEADER + EVANS.replace("Jo Evans", name)


def test_a_phone_that_was_handed_on_brings_no_enrollment_with_it():
    imported(HEADER + ADAMS)
    successor = HEADER + "Ng,chief,,248-555-0101,,\n"
    with pytest.raises(BadInput, match=r"line 2: Ng has the same phone .* Adams"):
        imported(successor)
    imported(successor, "--retire-missing")
    assert exported() == successor


def test_two_members_can_trade_phones():
    imported("name,rank,phone\nA,FF,248-555-0101\nB,FF,248-555-0102")
    assert "2 changed" in imported("name,rank,phone\nA,FF,248-555-0102\nB,FF,248-555-0101")


def test_a_retired_member_comes_back_enrolled():
    imported(HEADER + ADAMS + EVANS)
    imported(HEADER + ADAMS, "--retire-missing")
    assert "reinstated Jo Evans" in imported("name,rank\nJo Evans,FF")
    assert exported() == HEADER + ADAMS + EVANS


def test_one_bad_row_stops_the_whole_import():
    with pytest.raises(BadInput, match="line 3"):
        imported(HEADER + ADAMS + "Ng,boss,,,,")
    assert exported() == HEADER


def test_an_export_holds_no_formula_and_reads_back():
    imported("name,rank,phone,expires,skills\n=cmd|x,FF,+44 20 7946 0958,3/31/2027,driver")
    assert exported().endswith("\n'=cmd|x,firefighter,,'+442079460958,,,2027-03-31,driver\n")
    assert "no changes" in imported(exported())


@pytest.mark.parametrize("procedure", BUILT_IN)
def test_what_init_writes_passes_the_check(procedure):
    turnout("init", "--procedure", procedure)
    turnout("roster", "import", "roster.csv")
    assert "No channel is on" in turnout("check")
    settings = load_settings()
    assert settings.procedure == "procedure.toml"
    assert settings.dispatch_token not in (None, settings.board_token)
    assert Path(".env").stat().st_mode & 0o077 == 0


def test_init_overwrites_nothing():
    turnout("init")
    Path("roster.csv").write_text("mine")
    before = {path: path.read_bytes() for path in Path().iterdir()}
    assert "Kept roster.csv" in turnout("init")
    assert {path: path.read_bytes() for path in Path().iterdir()} == before


def test_the_installed_template_is_the_example():
    assert ENV_TEMPLATE.read_text() == (Path(__file__).parents[2] / ".env.example").read_text()


def test_check_names_what_needs_a_chiefs_attention():
    turnout("init")
    imported("name,rank,license,expires\nNg,Sgt,EMT,2020-01-31")
    procedure = Path("procedure.toml")
    procedure.write_text(
        procedure.read_text()
        .replace("sergeant =", "corporal =")
        .replace('type = "ladder",', 'type = "ladder", needs = ["tiller"],')
    )
    found = turnout("check", code=1)
    assert "no rank 'sergeant'" in found
    assert "L71 needs the skill 'tiller'" in found
    assert "Cannot reach Ng" in found
    assert "expired on 2020-01-31" in found


async def test_from_init_to_a_first_test_page(tmp_path):
    async with station_in(tmp_path) as station:
        turnout("init")
        imported("name,rank,phone\nAdams,chief,\nBaker,FF,248-555-0102\nCruz,FF,248-555-0103")
        checked = await station.turnout("check")
        assert checked.code == 0, checked.output
        assert "Cannot reach Adams" in checked.output

        invited = await station.turnout("roster", "invite", "--sms")
        await station.serve.start()
        adams, baker = station.telegram.user(7000000101), station.telegram.user(7000000102)
        cruz = station.twilio.phone("+12485550103")
        adams.say("/start " + invited.output.split("?start=")[1].split()[0])
        await cruz.wait_for("https://t.me/", "?start=")
        baker.say("/start")
        await baker.wait_for("share your phone number")
        baker.share_contact("12485550102")
        await adams.wait_for("Adams, you are enrolled")
        await baker.wait_for("Baker, you are enrolled")

        adams.say("/testpage")
        for phone in (adams, baker, cruz):
            await phone.wait_for("TEST page")
            phone.say("r")
        await adams.wait_for("3 of 3 answered")


async def test_check_fails_on_a_refused_token_without_showing_it(tmp_path):
    async with station_in(tmp_path) as station:
        station.configure(telegram_token="123456:mistyped")
        checked = await station.turnout("check")
    assert checked.code == 1
    assert "error   Telegram" in checked.output
    assert "mistyped" not in checked.output


@pytest.mark.parametrize("command", [["roster", "export"], ["digest"]])
def test_reading_in_the_wrong_folder_says_so_and_leaves_nothing(command, tmp_path):
    assert "there is no database" in turnout(*command)
    assert list(tmp_path.iterdir()) == []


def test_check_shows_the_city_and_warns_of_a_zone_with_no_summer_time():
    turnout("init")
    rules = Path("procedure.toml")
    rules.write_text(rules.read_text("utf-8").replace("America/Detroit", "EST"), "utf-8")
    found = turnout("check")
    assert "City: South Lyon" in found
    assert "EST has no daylight saving time" in found


def test_the_version():
    assert turnout("--version").split()[1][0].isdigit()
