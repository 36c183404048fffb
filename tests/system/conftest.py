import pytest

from tests.system.station import station_in


@pytest.fixture
async def station(tmp_path):
    """No process may log a traceback, whatever the test did to it."""
    async with station_in(tmp_path) as station:
        yield station
    for serve in station.serves:
        print(serve.log)
        assert "Traceback" not in serve.log
