from alembic.autogenerate import compare_metadata
from alembic.migration import MigrationContext
from sqlmodel import SQLModel

import core.store.tables  # noqa: F401
from core.store.database import Database


def test_the_migrations_build_the_tables_that_the_models_describe(database_url):
    database = Database(database_url)
    with database.reading() as session:
        context = MigrationContext.configure(session.connection(), opts={"compare_type": False})
        assert compare_metadata(context, SQLModel.metadata) == []
    database.close()
