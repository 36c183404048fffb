import pytest

from core.errors import BadInput
from core.store.database import Database


def test_a_new_database_is_private_and_commits_reach_the_disk(tmp_path):
    database = Database(f"sqlite:///{tmp_path / 'turnout.db'}")
    with database.reading() as session:
        ask = session.connection().exec_driver_sql
        assert ask("PRAGMA journal_mode").scalar() == "wal"
        assert ask("PRAGMA synchronous").scalar() == 2
    assert {path.stat().st_mode & 0o777 for path in tmp_path.iterdir()} == {0o600}
    database.close()


@pytest.mark.parametrize(
    ("name", "cause"), [("notes.txt", "not a database"), ("missing/turnout.db", "unable to open")]
)
def test_a_file_that_cannot_be_opened_is_one_clear_error(tmp_path, name, cause):
    (tmp_path / "notes.txt").write_text("not a database " * 100)
    with pytest.raises(BadInput, match=f"TURNOUT_DATABASE_URL: cannot open .*{cause}"):
        Database(f"sqlite:///{tmp_path / name}")


def test_a_database_from_a_newer_release_is_refused(tmp_path):
    url = f"sqlite:///{tmp_path / 'turnout.db'}"
    database = Database(url)
    with database.writing() as session:
        session.connection().exec_driver_sql("UPDATE alembic_version SET version_num = '9999'")
    database.close()
    with pytest.raises(BadInput, match="written by a newer Turnout"):
        Database(url)
