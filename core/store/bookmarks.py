"""Remembering how far recurring work has got."""

from datetime import datetime

from sqlmodel import Session

from core.store.tables import BookmarkRow


def read(session: Session, key: str) -> datetime | None:
    row = session.get(BookmarkRow, key)
    return row.at if row else None


def write(session: Session, key: str, at: datetime) -> None:
    session.merge(BookmarkRow(key=key, at=at))
