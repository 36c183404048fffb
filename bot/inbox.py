"""The record of every input, which makes a redelivery harmless."""

import re
from dataclasses import replace

from sqlalchemy import bindparam, insert
from sqlmodel import select

from bot.incoming import Incoming
from bot.turn import Turn
from core.store.tables import InboxRow

_SEEN = select(InboxRow.id).where(InboxRow.id == bindparam("id"))
_INSERT = insert(InboxRow)
_UNSTORABLE = re.compile("[\x00\ud800-\udfff]")


class Repeat(Exception):
    """This input has been handled already."""


def cleaned(incoming: Incoming) -> Incoming:
    """Without the characters that a database refuses: NUL and half a surrogate pair."""
    page = incoming.page
    if page:
        texts = {name: value for name, value in vars(page).items() if isinstance(value, str)}
        page = replace(page, **{name: _clean(text) for name, text in texts.items()})  # type: ignore[arg-type]
    return replace(incoming, id=_clean(incoming.id), text=_clean(incoming.text), page=page)


def refuse_repeat(turn: Turn) -> None:
    assert turn.incoming is not None
    if turn.session.connection().execute(_SEEN, {"id": turn.incoming.id}).first():
        raise Repeat


def store(turn: Turn, failed: bool = False) -> None:
    incoming = turn.incoming
    assert incoming is not None
    row = {
        "id": incoming.id,
        "channel": incoming.channel,
        "sender": incoming.sender,
        "member": turn.sender.id if turn.sender else None,
        "text": incoming.text,
        "sent_at": incoming.sent_at,
        "received_at": turn.wall,
        "failed": failed,
    }
    turn.session.connection().execute(_INSERT, row)


def _clean(text: str) -> str:
    return _UNSTORABLE.sub(" ", text)
