"""A pytest plugin for tests that need a real server.

Without the server they are skipped, saying so. With TURNOUT_TEST_REQUIRE_SERVERS set, as in
`.ci/run`, they fail instead.
"""

import os
import uuid
from collections.abc import Iterator
from contextlib import contextmanager
from typing import NoReturn

import pytest
from sqlalchemy import NullPool, create_engine, make_url

POSTGRES = "TURNOUT_TEST_POSTGRES_URL"


def missing(what: str) -> NoReturn:
    """End a test that needs a server or a program which is not here."""
    if os.environ.get("TURNOUT_TEST_REQUIRE_SERVERS"):
        pytest.fail(f"required here, but missing: {what}", pytrace=False)
    pytest.skip(f"needs {what}")


@contextmanager
def fresh_postgres(server_url: str) -> Iterator[str]:
    """The URL of a new, empty database on that server, dropped afterwards."""
    server = make_url(server_url).set(drivername="postgresql+psycopg")
    engine = create_engine(server, isolation_level="AUTOCOMMIT", poolclass=NullPool)
    name = f"turnout_test_{uuid.uuid4().hex}"
    with engine.connect() as connection:
        connection.exec_driver_sql(f"CREATE DATABASE {name}")
    try:
        yield server.set(database=name).render_as_string(hide_password=False)
    finally:
        with engine.connect() as connection:
            connection.exec_driver_sql(f"DROP DATABASE {name} WITH (FORCE)")


@pytest.fixture
def postgres_url() -> Iterator[str]:
    if not os.environ.get(POSTGRES):
        missing(f"a PostgreSQL server: set {POSTGRES}, or run under .ci/with-postgres")
    with fresh_postgres(os.environ[POSTGRES]) as url:
        yield url


@pytest.fixture(params=["sqlite", "postgres"])
def database_url(request, tmp_path) -> str:
    """An empty database of each kind in turn."""
    if request.param == "sqlite":
        return f"sqlite:///{tmp_path / 'turnout.db'}"
    return request.getfixturevalue("postgres_url")
