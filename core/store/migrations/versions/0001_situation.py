"""The situation, its deadlines, the log and the inbox."""

import sqlalchemy as sa
from alembic import op

revision = "0001"
down_revision = None

Moment = sa.DateTime(timezone=True)


def upgrade() -> None:
    counter = op.create_table(
        "revision",
        sa.Column("id", sa.Integer, primary_key=True),
        sa.Column("number", sa.BigInteger, nullable=False),
        sa.Column("clock", Moment),
    )
    op.bulk_insert(counter, [{"id": 1, "number": 0}])
    op.create_table(
        "member",
        sa.Column("id", sa.Integer, primary_key=True),
        sa.Column("name", sa.String, nullable=False),
        sa.Column("rank", sa.String, nullable=False),
        sa.Column("position", sa.Integer, nullable=False),
        sa.Column("license", sa.String, nullable=False),
        sa.Column("license_expires", sa.Date),
        sa.Column("phone", sa.String),
        sa.Column("telegram_id", sa.BigInteger),
        sa.Column("minutes", sa.Integer),
        sa.Column("skills", sa.String, nullable=False),
        sa.Column("retired", sa.Boolean, nullable=False),
    )
    op.create_table(
        "call",
        sa.Column("number", sa.Integer, primary_key=True),
        sa.Column("opened_at", Moment, nullable=False, index=True),
        sa.Column("closed_at", Moment, index=True),
        sa.Column("state", sa.String, nullable=False),
    )
    op.create_table(
        "standing",
        sa.Column("part", sa.String, primary_key=True),
        sa.Column("key", sa.String, primary_key=True),
        sa.Column("value", sa.String, nullable=False),
    )
    op.create_table(
        "deadline",
        sa.Column("key", sa.String, primary_key=True),
        sa.Column("due_at", Moment, nullable=False),
    )
    op.create_table(
        "log",
        sa.Column("id", sa.Integer, primary_key=True),
        sa.Column("at", Moment, nullable=False, index=True),
        sa.Column("kind", sa.String, nullable=False),
        sa.Column("call", sa.Integer, index=True),
        sa.Column("unit", sa.String),
        sa.Column("member", sa.Integer),
        sa.Column("by", sa.Integer),
        sa.Column("details", sa.String, nullable=False),
    )
    op.create_table(
        "inbox",
        sa.Column("id", sa.String, primary_key=True),
        sa.Column("channel", sa.String, nullable=False),
        sa.Column("sender", sa.String, nullable=False),
        sa.Column("member", sa.Integer),
        sa.Column("text", sa.String, nullable=False),
        sa.Column("sent_at", Moment, nullable=False),
        sa.Column("received_at", Moment, nullable=False, index=True),
        sa.Column("failed", sa.Boolean, nullable=False),
    )
