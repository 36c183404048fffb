import time

from core.store import lease
from core.store.database import Database
from core.store.lease import open_lease


def takes_over(waiting):
    ends = time.monotonic() + 5
    while not waiting.hold() and time.monotonic() < ends:
        time.sleep(0.02)
    return waiting.hold()


def test_one_of_two_leads_until_it_lets_go(postgres_url):
    database = Database(postgres_url)
    first, second = open_lease(database), open_lease(database)
    assert (first.hold(), second.hold(), first.hold()) == (True, False, True)
    first.release()
    assert takes_over(second)
    second.release()
    database.close()


def test_a_frozen_leader_loses_the_lease_and_finds_out(postgres_url, monkeypatch):
    monkeypatch.setattr(lease, "_FORFEIT", "300ms")
    database = Database(postgres_url)
    frozen, other = open_lease(database), open_lease(database)
    assert frozen.hold()
    assert takes_over(other)
    assert not frozen.hold()
    other.release()
    database.close()
