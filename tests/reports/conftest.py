import os
import sys
from dataclasses import dataclass

import pytest

from bot.cli.main import main
from core.procedure.loading import BUILT_IN
from core.store.database import Database
from tests.station import Station


@dataclass
class Finished:
    code: int
    out: str
    err: str

    def row(self, start):
        """The cells after these words, in the line that starts with them."""
        line = next(line for line in self.out.splitlines() if line.strip().startswith(start))
        return line.strip().removeprefix(start).split()


@pytest.fixture
def turnout(monkeypatch, capsys, tmp_path):
    """Runs the command in an empty folder, with default settings."""
    monkeypatch.chdir(tmp_path)
    for name in [name for name in os.environ if name.startswith("TURNOUT_") and "TEST" not in name]:
        monkeypatch.delenv(name)

    def run(*arguments):
        monkeypatch.setattr(sys, "argv", ["turnout", *map(str, arguments)])
        with pytest.raises(SystemExit) as ended:
            main()
        return Finished(ended.value.code, *capsys.readouterr())

    return run


@pytest.fixture
def station(tmp_path):
    """South Lyon on Tuesday 2026-03-10 at 14:00, recording where the command will look."""
    database = Database(f"sqlite:///{tmp_path / 'turnout.db'}")
    yield Station(database=database)
    database.close()


@pytest.fixture
def edited(tmp_path):
    """Saves South Lyon's procedure with some of its text replaced."""

    def edit(name, changes):
        text = BUILT_IN["south-lyon"].read_text("utf-8")
        for old, new in changes.items():
            assert text.count(old) == 1, old
            text = text.replace(old, new)
        (tmp_path / name).write_text(text, "utf-8")
        return name

    return edit


@pytest.fixture
def three_minutes(edited):
    return edited("three.toml", {'\nlimit = "5 min"': '\nlimit = "3 min"'})
