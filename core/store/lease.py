"""The right to be the one server that polls, sends and keeps time."""

import sqlite3
from contextlib import suppress
from pathlib import Path
from typing import Protocol

from sqlalchemy import Connection
from sqlalchemy.exc import DBAPIError

from core.errors import BadInput
from core.store.database import SETTING, Database

_LEADER_LOCK = 0x7475726F
_FORFEIT = "6s"
"""PostgreSQL takes the lock from a leader that has been silent for this long."""


class Lease(Protocol):
    def hold(self) -> bool:
        """Take or renew the lease, and say whether this process has it. Call it every second."""

    def release(self) -> None: ...


def open_lease(database: Database) -> Lease:
    return _FileLease(database) if database.is_sqlite else _PostgresLease(database)


class _FileLease:
    """A lock on a file beside the database, which ends with the process however it ends."""

    def __init__(self, database: Database) -> None:
        name = database.url.database
        path = f"{Path(name).resolve()}.lock" if name and name != ":memory:" else ":memory:"
        try:
            self._file = sqlite3.connect(path, timeout=1, check_same_thread=False)
            self._file.execute("PRAGMA journal_mode=OFF")
            self._file.execute("BEGIN EXCLUSIVE")
        except sqlite3.Error as error:
            if error.sqlite_errorcode != sqlite3.SQLITE_BUSY:
                raise BadInput(f"cannot lock {path}: {error}", SETTING) from None
            fix = "stop it first, or use PostgreSQL to run two"
            raise BadInput(f"another turnout serve is already running on {name}; {fix}") from None

    def hold(self) -> bool:
        return True

    def release(self) -> None:
        self._file.close()


class _PostgresLease:
    """An advisory lock, held by a connection of its own."""

    def __init__(self, database: Database) -> None:
        self._engine = database.engine
        self._connection: Connection | None = None
        self._held = False

    def hold(self) -> bool:
        try:
            self._connection = self._connection or self._connect()
            ask = "SELECT true" if self._held else f"SELECT pg_try_advisory_lock({_LEADER_LOCK})"
            self._held = self._connection.exec_driver_sql(ask).scalar_one()
        except DBAPIError:
            self.release()
        return self._held

    def release(self) -> None:
        connection, self._connection, self._held = self._connection, None, False
        if connection:
            with suppress(DBAPIError):
                connection.invalidate()
                connection.close()

    def _connect(self) -> Connection:
        connection = self._engine.connect().execution_options(isolation_level="AUTOCOMMIT")
        if (connection.dialect.server_version_info or ()) >= (14,):
            connection.exec_driver_sql(f"SET idle_session_timeout = '{_FORFEIT}'")
        return connection
