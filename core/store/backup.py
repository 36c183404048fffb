"""A consistent copy of a database that is in use."""

import os
import shutil
import sqlite3
import subprocess
import tempfile
from contextlib import closing
from pathlib import Path

from sqlalchemy import URL

from core.errors import BadInput
from core.store.database import read_url


def back_up(database_url: str, target: Path, *, replace: bool = False) -> None:
    """Write the copy to `target`: whole or not at all, and readable by its owner only."""
    url = read_url(database_url)
    is_sqlite = url.get_backend_name() == "sqlite"
    try:
        if is_sqlite:
            _check_sqlite(Path(url.database or ""), target)
        _check_target(target, replace)
        with tempfile.TemporaryDirectory(prefix=".turnout-backup-", dir=target.parent) as folder:
            draft = Path(folder, "draft")
            draft.touch(mode=0o600)
            (_copy_sqlite if is_sqlite else _dump_postgres)(url, draft)
            with draft.open("r+b") as written:
                os.fsync(written.fileno())
            _check_target(target, replace)
            draft.replace(target)
    except OSError as error:
        raise BadInput(f"cannot be written: {error.strerror}", target) from None


def _check_target(target: Path, replace: bool) -> None:
    if not target.parent.is_dir():
        raise BadInput(f"there is no folder {target.parent}; create it first", target)
    if target.exists() and not target.is_file():
        raise BadInput("is not a file; give the name of a file to write", target)
    if target.exists() and not replace:
        raise BadInput("already exists; choose another name, or add --force to replace it", target)


def _check_sqlite(database: Path, target: Path) -> None:
    if not database.is_file():
        fix = "run this in the folder that holds .env, or set TURNOUT_DATABASE_URL"
        raise BadInput(f"there is no such database; {fix}", database)
    in_use = {Path(f"{database.resolve()}{suffix}") for suffix in ("", "-wal", "-shm", ".lock")}
    if target.resolve() in in_use:
        raise BadInput("is part of the database itself; choose another name", target)


def _copy_sqlite(url: URL, draft: Path) -> None:
    """Read one snapshot, which in WAL mode keeps no writer waiting, then check the copy."""
    database = Path(url.database or "")
    try:
        with closing(sqlite3.connect(database, timeout=30)) as source:
            source.execute("VACUUM INTO ?", [str(draft)])
        with closing(sqlite3.connect(draft)) as copy:
            copy.execute("SELECT number FROM revision")  # an emptied file passes the check below
            (verdict,) = copy.execute("PRAGMA integrity_check(1)").fetchone()
    except sqlite3.Error as error:
        raise BadInput(f"could not be copied: {error}", database) from None
    if verdict != "ok":
        raise BadInput(f"is damaged, so no backup was written: {verdict}", database)


def _dump_postgres(url: URL, draft: Path) -> None:
    """Run pg_dump. The password goes by the environment, where `ps` does not show it."""
    pg_dump = shutil.which("pg_dump")
    if pg_dump is None:
        raise BadInput("a PostgreSQL backup needs pg_dump; install postgresql-client")
    password = url.password or url.query.get("password")
    plain = URL.create(
        "postgresql", url.username, None, url.host, url.port, url.database, url.query
    )
    address = plain.difference_update_query(["password"]).render_as_string()
    dump = subprocess.run(
        [pg_dump, "--format=custom", "--no-password", f"--file={draft}", f"--dbname={address}"],
        env=os.environ | ({"PGPASSWORD": str(password)} if password else {}),
        capture_output=True,
        text=True,
        errors="replace",
        check=False,
    )
    if dump.returncode:
        raise BadInput(f"no backup was written: {' '.join(dump.stderr.split())}")
