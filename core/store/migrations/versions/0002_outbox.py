"""The outbox, what is known of each address, and bookmarks."""

import sqlalchemy as sa
from alembic import op

revision = "0002"
down_revision = "0001"

Moment = sa.DateTime(timezone=True)


def upgrade() -> None:
    op.add_column(
        "revision", sa.Column("outbox", sa.BigInteger, nullable=False, server_default="0")
    )
    op.create_table(
        "outbox",
        sa.Column("id", sa.Integer, primary_key=True),
        sa.Column("revision", sa.BigInteger, nullable=False, index=True),
        sa.Column("recipient", sa.String, nullable=False),
        sa.Column("member", sa.Integer),
        sa.Column("name", sa.String, nullable=False),
        sa.Column("channel", sa.String, nullable=False),
        sa.Column("address", sa.String, nullable=False),
        sa.Column("message", sa.String, nullable=False),
        sa.Column("call", sa.Integer, index=True),
        sa.Column("call_open", sa.Boolean, nullable=False),
        sa.Column("topic", sa.String),
        sa.Column("is_page", sa.Boolean, nullable=False),
        sa.Column("dated", Moment, nullable=False, index=True),
        sa.Column("state", sa.String, nullable=False),
        sa.Column("outdated", sa.Boolean, nullable=False),
        sa.Column("origin", sa.Integer, index=True),
        sa.Column("fallback_at", Moment, index=True),
        sa.Column("sent_at", Moment),
        sa.Column("receipt", sa.String, index=True),
        sa.Column("problem", sa.String, nullable=False),
    )
    op.create_index("ix_outbox_state", "outbox", ["state", "sent_at"])
    op.create_index("ix_outbox_topic", "outbox", ["topic", "outdated", "recipient"])
    op.create_table(
        "contact",
        sa.Column("channel", sa.String, primary_key=True),
        sa.Column("address", sa.String, primary_key=True),
        sa.Column("heard_at", Moment),
        sa.Column("trouble", sa.String, nullable=False),
        sa.Column("known_at", Moment),
    )
    op.create_table(
        "bookmark",
        sa.Column("key", sa.String, primary_key=True),
        sa.Column("at", Moment, nullable=False),
    )
