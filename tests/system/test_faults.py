from tests.system.faults import FaultRun


async def test_a_short_fault_run_loses_nothing(station):
    await station.open()
    tally = await FaultRun(station, seed=1, kills=5, slow_faults=False).play()
    print(tally)
    assert tally.wrong == []
    assert tally.kills >= 5
