import pytest

from tests.command.scene import on_scene


@pytest.fixture
def fire():
    """Reyes of E1 is Sample Command at a first alarm. E2 and BC1 are there too."""
    return on_scene("WORKING FIRE")


@pytest.fixture
def crash():
    """The same at a first alarm medical."""
    return on_scene("FIRST ALARM MEDICAL")
