import sqlite3
import stat
from contextlib import closing

import pytest
from sqlalchemy import make_url

from core.errors import BadInput
from core.store.backup import back_up
from core.store.database import Database


@pytest.fixture
def database(tmp_path):
    with closing(Database(f"sqlite:///{tmp_path / 'turnout.db'}")) as database:
        yield database


def revision(file):
    with closing(sqlite3.connect(file)) as copy:
        return copy.execute("SELECT number FROM revision").fetchone()[0]


def test_it_holds_what_is_committed_and_waits_for_no_writer(database, tmp_path):
    with database.writing() as session:
        session.connection().exec_driver_sql("UPDATE revision SET number = 41")
    with database.writing() as session:
        session.connection().exec_driver_sql("UPDATE revision SET number = 42")
        back_up(str(database.url), tmp_path / "it's a cöpy")
    assert revision(tmp_path / "it's a cöpy") == 41
    assert stat.S_IMODE((tmp_path / "it's a cöpy").stat().st_mode) == 0o600


def test_a_file_is_replaced_only_on_request(database, tmp_path):
    target = tmp_path / "copy"
    target.write_text("last week")
    with pytest.raises(BadInput, match="--force"):
        back_up(str(database.url), target)
    assert target.read_text() == "last week"
    back_up(str(database.url), target, replace=True)
    assert revision(target) == 0


@pytest.mark.parametrize(
    ("target", "problem"),
    [
        ("turnout.db", "the database itself"),
        ("turnout.db-wal", "the database itself"),
        ("nowhere/copy", "no folder"),
        (".", "not a file"),
        ("x" * 300, "cannot be written"),
    ],
    ids=lambda value: value[:20],
)
def test_a_bad_target_is_refused_even_with_force(database, tmp_path, target, problem):
    with pytest.raises(BadInput, match=problem):
        back_up(str(database.url), tmp_path / target, replace=True)


def test_a_missing_database_is_not_created(tmp_path):
    with pytest.raises(BadInput, match="no such database"):
        back_up(f"sqlite:///{tmp_path / 'turnout.db'}", tmp_path / "copy")
    assert list(tmp_path.iterdir()) == []


@pytest.mark.parametrize("content", [b"not a database" * 100, b""], ids=["damaged", "emptied"])
def test_a_ruined_database_does_not_replace_the_last_good_backup(tmp_path, content):
    (tmp_path / "turnout.db").write_bytes(content)
    (tmp_path / "copy").write_text("last week")
    with pytest.raises(BadInput, match=r"turnout\.db"):
        back_up(f"sqlite:///{tmp_path / 'turnout.db'}", tmp_path / "copy", replace=True)
    assert (tmp_path / "copy").read_text() == "last week"
    assert sorted(file.name for file in tmp_path.iterdir()) == ["copy", "turnout.db"]


def test_a_failed_dump_names_the_cause_and_not_the_password(postgres_url, tmp_path):
    url = make_url(postgres_url).set(database="no_such_database")
    url = url.set(password=url.password or "unused-secret")
    with pytest.raises(BadInput, match="no_such_database") as failure:
        back_up(url.render_as_string(hide_password=False), tmp_path / "copy")
    assert url.password not in str(failure.value)
    assert list(tmp_path.iterdir()) == []


def test_a_missing_pg_dump_says_what_to_install(tmp_path, monkeypatch):
    monkeypatch.setenv("PATH", str(tmp_path))
    with pytest.raises(BadInput, match="postgresql-client"):
        back_up("postgresql://127.0.0.1/turnout", tmp_path / "copy")
