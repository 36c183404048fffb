import json

import pytest
from typer.testing import CliRunner

from bot.cli.main import build
from core.errors import BadInput


@pytest.fixture
def read(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)

    def run(*arguments, given=""):
        return (
            CliRunner()
            .invoke(build(["read"]), ["read", *arguments], given, catch_exceptions=False)
            .output
        )

    return run


def test_json_shows_what_the_page_would_get(read):
    facts = json.loads(read("--json", given="26-0093/FIRE ALARM/2200 HAZEL ST/no smoke or fire"))
    assert {key: facts[key] for key in ("nature", "alarm", "units", "traffic", "number")} == {
        "nature": "fire-alarm",
        "alarm": "box",
        "units": ["E71", "L71", "E72", "R71"],
        "traffic": "normal",
        "number": "26-0093",
    }


def test_for_people_it_prints_text_as_text(read):
    output = read(given="gas leak at 9 Quince Rd [bold]now\x1b[2J\x00\x03")
    assert "gas-inside (assumed)" in output
    assert "[bold]now" in output
    assert "\x1b" not in output


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16"])
def test_a_saved_mail(read, tmp_path, encoding):
    mail = "From: cad@example.org\nSubject: Chest pain\n\n12 Sample St\n"
    (tmp_path / "page.eml").write_text(mail, encoding=encoding)
    facts = json.loads(read("page.eml", "--json", "--procedure", "phoenix"))
    assert (facts["nature"], facts["text"]) == ("chest-pain", "12 Sample St")


def test_lines_give_one_object_each(read):
    pages = [
        {"subject": None, "text": "car fire\u2028 9 Quince Rd \ud83d", "other": 1},
        {"subject": "Automatic reply", "text": "away"},
        {"text": ""},
    ]
    lines = read("--lines", given="\n".join(map(json.dumps, pages)) + "\n\n").splitlines()
    assert [json.loads(line)["units"] for line in lines] == [["E71", "E72"], [], ["E71"]]


def test_the_settings_code_table_is_used(read, tmp_path):
    (tmp_path / "codes.csv").write_text("code,nature\nMA,medical-alarm\n")
    (tmp_path / ".env").write_text("TURNOUT_CODES=codes.csv\n")
    assert json.loads(read("--json", given="MA/9 QUINCE RD"))["nature"] == "medical-alarm"


@pytest.mark.parametrize(
    ("arguments", "given", "problem"),
    [
        (["--lines"], '{"text": "fall"}\n[1]', "standard input, line 2: write each page"),
        (["--lines"], "car fire", "line 1: write each page"),
        (["gone.txt"], "", "gone.txt: no such file"),
        ([], " \n", "there is no page here"),
        ([], "%PDF-1.7", "not a plain text file"),
    ],
)
def test_bad_input_gets_one_error(read, arguments, given, problem):
    with pytest.raises(BadInput, match=problem):
        read(*arguments, given=given)
