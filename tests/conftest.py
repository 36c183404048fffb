import pytest
from hypothesis import HealthCheck, settings

from tests.station import Station

pytest_plugins = ["tests.servers"]

settings.register_profile(
    "seeded",
    derandomize=True,
    deadline=None,
    database=None,
    suppress_health_check=list(HealthCheck),
)
settings.load_profile("seeded")


@pytest.fixture
def station():
    """South Lyon with the example roster, at 14:00 on a Tuesday."""
    return Station()
