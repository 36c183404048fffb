"""A department in memory, with a clock that moves only when told to."""

from collections.abc import Callable, Iterable
from datetime import UTC, datetime
from itertools import count

from bot.app import practice_desk
from bot.channels.terminal import Printed, collect
from bot.desk import Desk
from bot.incoming import TERMINAL, Incoming
from bot.turn import Turn
from core.pages.page import Page
from core.procedure.schema import Procedure
from core.roster.member import Member
from core.store.database import IN_MEMORY, Database

DISPATCH = "dispatch"


class Rehearsal:
    def __init__(
        self,
        procedure: Procedure,
        roster: Iterable[Member],
        start: datetime,
        database: Database | None = None,
    ) -> None:
        self.procedure, self.database = procedure, database or Database(IN_MEMORY)
        self.start = self.now = start.astimezone(UTC)
        self.on_turn: list[Callable[[Turn], None]] = []
        self.on_message: list[Callable[[Printed], None]] = []
        self._ids = count(1)
        self.desk = self._open_desk()
        with self.desk.turn(self.now) as turn:
            turn.situation.members.update({member.id: member for member in roster})
        self.desk.tick(self.now)

    def advance(self, until: datetime) -> None:
        """Move the clock, firing each timer at its own moment."""
        while (due := self.desk.next_due()) and due <= until:
            self.now = max(self.now, due)
            self.desk.tick(self.now)
            self.deliver()
        self.now = max(self.now, until)

    def dispatch(self, page: Page) -> None:
        self._take(DISPATCH, page.text, page)

    def say(self, member: int, text: str) -> None:
        self._take(str(member), text)

    def take(self, incoming: Incoming) -> None:
        self.desk.take(incoming, self.now)
        self.deliver()

    def restart(self) -> None:
        """Drop all that is not in the database."""
        self.desk = self._open_desk()
        self.desk.tick(self.now)
        self.deliver()

    def deliver(self) -> None:
        for printed in collect(self.desk, self.now):
            for listener in self.on_message:
                listener(printed)

    def _take(self, sender: str, text: str, page: Page | None = None) -> None:
        self.take(Incoming(f"{TERMINAL}:{next(self._ids)}", TERMINAL, sender, text, self.now, page))

    def _open_desk(self) -> Desk:
        desk = practice_desk(self.procedure, self.database)
        desk.listeners.append(self._after_turn)
        return desk

    def _after_turn(self, turn: Turn) -> None:
        for listener in self.on_turn:
            listener(turn)
