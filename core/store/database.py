"""Opening the database, and the lock that every writer takes."""

from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import Any, TypeGuard

from alembic import command
from alembic.config import Config
from alembic.util import CommandError
from sqlalchemy import URL, Engine, create_engine, event, make_url, text
from sqlalchemy.exc import ArgumentError, DBAPIError, OperationalError
from sqlalchemy.pool import StaticPool
from sqlmodel import Session

from core.errors import BadInput

IN_MEMORY = "sqlite://"
SETTING = "TURNOUT_DATABASE_URL"
_WRITER_LOCK = 0x7475726E
_PRAGMAS = (
    "busy_timeout=10000",
    "journal_mode=WAL",
    "synchronous=FULL",
    "foreign_keys=ON",
    "secure_delete=ON",
)
# The server ends a writer that freezes or loses power, which would otherwise keep the lock.
_LOCK_WRITERS = text(
    "SELECT set_config('idle_in_transaction_session_timeout', '8s', true),"
    f" pg_advisory_xact_lock({_WRITER_LOCK})"
)
_CONNECTION = {
    "connect_timeout": 5,
    "keepalives_idle": 5,
    "keepalives_interval": 2,
    "keepalives_count": 3,
    "tcp_user_timeout": 10_000,
}


class Database:
    """SQLite or PostgreSQL, created or migrated on opening."""

    def __init__(self, url: str) -> None:
        self.url = read_url(url)
        self.is_sqlite = self.url.get_backend_name() == "sqlite"
        self.engine = _sqlite(self.url) if self.is_sqlite else _postgres(self.url)
        shown = self.url.set(query={})  # A password may be among the options too.
        try:
            self._migrate()
        except DBAPIError as error:
            cause = str(error.orig).strip().splitlines()[0]
            raise BadInput(f"cannot open {shown}: {cause}", SETTING) from error
        except CommandError as error:
            problem = f"{shown} was written by a newer Turnout; upgrade this one ({error})"
            raise BadInput(problem, SETTING) from error

    @contextmanager
    def writing(self) -> Iterator[Session]:
        """A transaction that is the only writer, across every process, until it ends."""
        with Session(self.engine, expire_on_commit=False) as session, session.begin():
            if self.is_sqlite:
                session.connection().exec_driver_sql("BEGIN IMMEDIATE")
            else:
                session.connection().execute(_LOCK_WRITERS)
            yield session

    @contextmanager
    def reading(self) -> Iterator[Session]:
        """A consistent snapshot, which blocks no writer."""
        with Session(self.engine) as session:
            if self.is_sqlite:
                session.connection().exec_driver_sql("BEGIN")
            else:
                session.connection(execution_options={"isolation_level": "REPEATABLE READ"})
            yield session

    def close(self) -> None:
        self.engine.dispose()

    def _migrate(self) -> None:
        config = Config()
        location = str(Path(__file__).with_name("migrations"))
        config.set_main_option("script_location", location.replace("%", "%%"))
        with self.writing() as session:
            config.attributes["connection"] = session.connection()
            command.upgrade(config, "head")


def is_unavailable(error: Exception) -> TypeGuard[DBAPIError]:
    """Whether the database is locked, full or gone, as against refusing what it was given."""
    lost = isinstance(error, DBAPIError) and error.connection_invalidated
    return lost or isinstance(error, OperationalError)


def read_url(url: str) -> URL:
    try:
        parsed = make_url(url)
    except (ArgumentError, ValueError):
        parsed = None
    if parsed and parsed.get_backend_name() in ("postgres", "postgresql"):
        return parsed.set(drivername="postgresql+psycopg")
    if parsed and parsed.get_backend_name() == "sqlite":
        return parsed
    raise BadInput("write it like sqlite:///turnout.db or postgresql://user@host/turnout", SETTING)


def _sqlite(url: URL) -> Engine:
    in_memory = url.database in (None, "", ":memory:")
    if url.database and not in_memory:
        with suppress(OSError):  # It exists, or SQLite is about to say what is wrong.
            Path(url.database).touch(mode=0o600, exist_ok=False)
    engine = create_engine(
        url,
        # With no isolation level the driver leaves BEGIN to us.
        connect_args={"check_same_thread": False, "isolation_level": None},
        poolclass=StaticPool if in_memory else None,
        hide_parameters=True,
    )

    @event.listens_for(engine, "connect")
    def configure(connection: Any, _: object) -> None:
        for pragma in _PRAGMAS:
            connection.execute(f"PRAGMA {pragma}")

    return engine


def _postgres(url: URL) -> Engine:
    try:
        return create_engine(
            url, pool_pre_ping=True, hide_parameters=True, connect_args=_CONNECTION
        )
    except ImportError as error:
        problem = "PostgreSQL needs its driver; install Turnout with the [postgres] extra"
        raise BadInput(problem, SETTING) from error
