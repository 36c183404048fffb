from datetime import datetime
from pathlib import Path

import pytest
from typer.testing import CliRunner

from bot import clock
from bot.app import open_desk
from bot.cli.main import build
from bot.settings import load_settings
from core.procedure.loading import example_roster


class Office:
    """An installation in a scratch folder, at 14:00 on Tuesday, March 10, 2026."""

    def run(self, *arguments):
        return CliRunner().invoke(build(arguments[:1]), arguments, catch_exceptions=False).output

    def load(self, content, *options, name="shifts.csv"):
        Path(name).write_bytes(content.encode() if isinstance(content, str) else content)
        return self.run("shifts", "import", name, *options)

    def shifts(self):
        desk = open_desk(load_settings())
        with desk.view(clock.now()) as turn:
            local, situation = turn.procedure.local, turn.situation
            found = [
                f"{member.name} {local(s.start):%m-%d %H:%M} {local(s.end):%m-%d %H:%M} {s.unit}"
                for member in situation.roster
                if member.id in situation.schedules
                for s in situation.schedules[member.id].duty
            ]
        desk.database.close()
        return [each.strip() for each in found]


@pytest.fixture
def office(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("TURNOUT_DATABASE_URL", f"sqlite:///{tmp_path}/turnout.db")
    monkeypatch.setattr(clock, "now", lambda: datetime.fromisoformat("2026-03-10T18:00:00Z"))
    made = Office()
    made.run("roster", "import", str(example_roster("south-lyon")))
    return made
