"""The watch desk: the one path from an input or a deadline to committed decisions and messages.

`serve`, `demo` and `drill` all run it, and differ only in clock and channel. It is synchronous,
safe to call from any thread, and makes no network call.
"""

import threading
from collections.abc import Callable, Iterator, Mapping
from contextlib import contextmanager, suppress
from datetime import UTC, datetime, timedelta

from sqlmodel import Session

from bot import inbox, notices
from bot.chat.hearing import hear, hear_after_failure
from bot.delivery import contacts
from bot.delivery.outbox import post
from bot.delivery.routes import Routes
from bot.failure import log_failure
from bot.incoming import Incoming
from bot.turn import IN_TRANSIT, Turn
from core.pages.reader import Reader
from core.procedure.schema import Procedure
from core.settle import settle
from core.store import log
from core.store.database import Database, is_unavailable
from core.store.snapshot import Snapshot

Chore = Callable[[Turn], datetime | None]
"""Work on a timetable. Runs at start and when due, and returns when it is next due."""

_CHORE = "chore:"
_RETRY_CHORE = timedelta(minutes=1)


class Desk:
    def __init__(
        self,
        database: Database,
        procedure: Procedure,
        reader: Reader,
        routes: Routes,
        chores: Mapping[str, Chore] | None = None,
    ) -> None:
        self.database, self.procedure, self.reader = database, procedure, reader
        self.routes = routes
        self.listeners: list[Callable[[Turn], None]] = []
        """Called after each commit, before the next turn can begin."""
        self._chores = {_CHORE + name: chore for name, chore in (chores or {}).items()}
        self._unstarted = set(self._chores)
        self._snapshot: Snapshot | None = None
        self._lock = threading.RLock()

    def take(self, incoming: Incoming, now: datetime) -> bool:
        """Store an input and act on it. False if it was seen before. Raises if it is not stored."""
        incoming = inbox.cleaned(incoming)
        late = incoming.page is None and now - incoming.sent_at > IN_TRANSIT
        moment = incoming.sent_at if late else now
        try:
            with self._lock:
                self._fire(moment, now)
                with self._transaction(moment, now, incoming) as turn:
                    inbox.refuse_repeat(turn)
                    contacts.note(turn)
                    if incoming.is_for_chat:
                        hear(turn)
                    self._conclude(turn)
                    inbox.store(turn)
        except inbox.Repeat:
            return False
        except Exception as error:
            if is_unavailable(error):
                raise  # The input is not at fault, and its provider will offer it again.
            log_failure(f"handling input {incoming.id}", error)
            with suppress(inbox.Repeat), self._transaction(now, now, incoming) as turn:
                inbox.refuse_repeat(turn)
                if incoming.is_for_chat:
                    hear_after_failure(turn)
                inbox.store(turn, failed=True)
        return True

    def tick(self, now: datetime) -> None:
        """Fire every deadline that is due, each at its own moment, then the chores."""
        with self._lock:
            self._fire(now, now)
            for key, chore in self._chores.items():
                due = self._deadlines().get(key)
                if key in self._unstarted or (due and due <= now):
                    self._unstarted.discard(key)
                    self._run(key, chore, now)

    def next_due(self) -> datetime | None:
        """When `tick` next has work."""
        with self._lock:
            deadlines = self._deadlines().items()
            ours = (due for key, due in deadlines if key in self._chores or _is_rule(key))
            return min(ours, default=None)

    @contextmanager
    def turn(self, now: datetime) -> Iterator[Turn]:
        """Change the situation or send messages, outside any input. An exception undoes it all."""
        with self._lock:
            self._fire(now, now)
            with self._transaction(now, now) as turn:
                yield turn
                self._conclude(turn)

    @contextmanager
    def view(self, now: datetime) -> Iterator[Turn]:
        """Look at the situation. Change nothing, and keep nothing mutable past the block."""
        with self._lock, self.database.reading() as session:
            yield self._begin(session, now, now)

    @contextmanager
    def ledger(self, now: datetime) -> Iterator[Turn]:
        """Look at the situation, and write to tables that are no part of it, such as the outbox."""
        with self._lock, self.database.writing() as session:
            yield self._begin(session, now, now)

    def _fire(self, until: datetime, wall: datetime) -> None:
        while True:
            rules = (due for key, due in self._deadlines().items() if _is_rule(key))
            due = min(rules, default=None)
            if due is None or due > until:
                return
            with self._transaction(due, wall) as turn:
                self._conclude(turn)

    def _run(self, key: str, chore: Chore, now: datetime) -> None:
        try:
            with self._transaction(now, now) as turn:
                self._set_deadline(turn, key, chore(turn))
                self._conclude(turn)
        except Exception as error:
            log_failure(key, error)
            with self._transaction(now, now) as turn:
                self._set_deadline(turn, key, now + _RETRY_CHORE)

    def _set_deadline(self, turn: Turn, key: str, due: datetime | None) -> None:
        deadlines = self._current(turn.session).deadlines
        deadlines.pop(key, None)
        if due:
            deadlines[key] = due.astimezone(UTC)

    def _conclude(self, turn: Turn) -> None:
        settle(turn)
        notices.word(turn)
        assert self._snapshot is not None
        chores = {key: due for key, due in self._snapshot.deadlines.items() if not _is_rule(key)}
        self._snapshot.deadlines = chores | turn.deadlines

    @contextmanager
    def _transaction(
        self, now: datetime, wall: datetime, incoming: Incoming | None = None
    ) -> Iterator[Turn]:
        with self._lock:
            try:
                with self.database.writing() as session:
                    turn = self._begin(session, now, wall)
                    turn.incoming = incoming
                    yield turn
                    assert self._snapshot is not None
                    self._snapshot.save(session, turn.closed, turn.now)
                    log.append(session, turn.events, turn.now)
                    post(turn)
            except inbox.Repeat:
                raise
            except BaseException:
                self._snapshot = None
                raise
            for listener in self.listeners:
                try:
                    listener(turn)
                except Exception as error:
                    log_failure("announcing a change", error)

    def _begin(self, session: Session, now: datetime, wall: datetime) -> Turn:
        snapshot = self._current(session)
        # Steps never go back, unless the machine's own clock does.
        now = min(max(now, snapshot.clock or now), wall).astimezone(UTC)
        return Turn(
            self.procedure,
            snapshot.situation,
            now,
            session=session,
            reader=self.reader,
            wall=wall,
            routes=self.routes,
        )

    def _current(self, session: Session) -> Snapshot:
        if self._snapshot is None or not self._snapshot.is_current(session):
            self._snapshot = Snapshot(session)
        return self._snapshot

    def _deadlines(self) -> dict[str, datetime]:
        with self.database.reading() as session:
            return self._current(session).deadlines


def _is_rule(key: str) -> bool:
    return not key.startswith(_CHORE)
