import os
import re
from datetime import time
from pathlib import Path

import pytest

from bot.settings import Settings, load_settings, variable
from core.errors import BadInput

ROOT = Path(__file__).parent.parent
TWILIO = "TURNOUT_TWILIO_ACCOUNT_SID=AC1\nTURNOUT_TWILIO_AUTH_TOKEN=hush\n"


@pytest.fixture
def load(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    for name in [name for name in os.environ if name.startswith("TURNOUT_")]:
        monkeypatch.delenv(name)

    def load(text, encoding="utf-8"):
        Path(".env").write_bytes(text.encode(encoding))
        return load_settings()

    return load


@pytest.mark.parametrize("path", [".env.example", "docs/settings.md"])
def test_every_setting_is_explained(path):
    listed = set(re.findall(r"TURNOUT_[A-Z_]+", (ROOT / path).read_text()))
    assert listed == {variable(field) for field in Settings.model_fields}


def test_the_example_holds_the_defaults(load):
    assert load((ROOT / ".env.example").read_text()) == Settings()


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "cp1252"])
def test_a_file_typed_by_hand(load, encoding):
    typed = r"""# Notes, and another program's lines
OTHER="never closed
export TURNOUT_DISPATCH_TOKEN = “abc#1”  # from the county
turnout_sms_rate=3
TURNOUT_BOARD_TOKEN=   # later
TURNOUT_FLEET="C:\new\table.csv"
TURNOUT_PUBLIC_URL=https://turnout.example.org/
TURNOUT_DISPATCH_PHONES=(248) 555-0190, 248.555.0191; 88911
TURNOUT_DISPATCH_EMAILS=County <CAD@example.org>, b@example.org
TURNOUT_TEST_PAGE=Tuesdays at 7:30 PM
TURNOUT_DIGEST_TIME=6:15
"""
    settings = load(typed.replace("\n", "\r\n"), encoding)
    assert settings.dispatch_token.get_secret_value() == "abc#1"
    assert (settings.sms_rate, settings.board_token) == (3, None)
    assert str(settings.fleet) == r"C:\new\table.csv"
    assert settings.public_url == "https://turnout.example.org"
    assert settings.dispatch_phones == ("+12485550190", "+12485550191", "88911")
    assert settings.dispatch_emails == ("cad@example.org", "b@example.org")
    assert (settings.test_page, settings.digest_time) == ((1, time(19, 30)), time(6, 15))
    assert "abc#1" not in repr(settings)


def test_the_environment_wins_unless_it_is_empty(load, monkeypatch):
    monkeypatch.setenv("TURNOUT_SMS_RATE", "2")
    monkeypatch.setenv("TURNOUT_PROCEDURE", "")
    settings = load("TURNOUT_SMS_RATE=fast\nTURNOUT_PROCEDURE=phoenix")
    assert (settings.sms_rate, settings.procedure) == (2, "phoenix")


@pytest.mark.parametrize(
    ("text", "fix"),
    [
        ("TURNOUT_TELEGRAM_TOKN=hush", "did you mean TURNOUT_TELEGRAM_TOKEN"),
        ("TURNOUT_TELEGRAM_TOKEN hush", "write TURNOUT_TELEGRAM_TOKEN=value"),
        ('TURNOUT_TELEGRAM_TOKEN="hush', "close any quotation mark"),
        ("TURNOUT_TELEGRAM_TOKEN=hush hush", "no spaces"),
        ("TURNOUT_PROCEDURE=south-lyon", "also set on line 1"),
        ("TURNOUT_SMS_RATE=0", "TURNOUT_SMS_RATE: it should be greater than 0"),
        ("TURNOUT_SMS_RATE=nan", "finite"),
        ("TURNOUT_PUBLIC_URL=turnout.example.org", "like https://"),
        ("TURNOUT_DATABASE_URL=mysql://u:hush@host/db", "like sqlite:///"),
        ("TURNOUT_TEST_PAGE=weekly", "like mon 19:00"),
        ("TURNOUT_DIGEST_TIME=25:00", "like 07:00"),
        ("TURNOUT_IMAP_URL=imap://mail.example.org", "use imaps://"),
        ("TURNOUT_IMAP_URL=imaps://mail.example.org", "TURNOUT_DISPATCH_EMAILS"),
        (TWILIO, "set TURNOUT_TWILIO_FROM too"),
        ("TURNOUT_TELEGRAM_GROUP=@station", "like -100"),
    ],
)
def test_a_bad_setting_names_its_line_and_fix_but_no_secret(load, text, fix):
    with pytest.raises(BadInput, match=fix) as refused:
        load(f"TURNOUT_PROCEDURE=phoenix\n{text}")
    assert str(refused.value).startswith(".env, line 2: ")
    assert "hush" not in str(refused.value)


def test_a_bad_variable_is_placed_in_the_environment(load, monkeypatch):
    monkeypatch.setenv("TURNOUT_RETENTION_DAYS", "forever")
    with pytest.raises(BadInput, match=r"TURNOUT_RETENTION_DAYS \(in the environment\)"):
        load("TURNOUT_RETENTION_DAYS=30")
