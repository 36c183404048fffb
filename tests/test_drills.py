from pathlib import Path

import pytest

from bot.practice.drill import run_drill
from bot.practice.script import read_script

FOLDER = Path(__file__).with_name("drills")


@pytest.mark.parametrize(
    "path", sorted(FOLDER.rglob("*.drill")), ids=lambda path: f"{path.parent.name}/{path.stem}"
)
def test_drill(path):
    result = run_drill(read_script(path))
    assert result.expectations
    assert [
        f"line {line.number}: {line.text}; but {found}" for line, found in result.failures
    ] == []
