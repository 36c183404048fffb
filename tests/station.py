"""A department to test against, told from the members' side."""

from datetime import datetime, timedelta

from bot.practice.record import Record
from bot.practice.rehearsal import Rehearsal
from core.pages.page import Page
from core.procedure.loading import example_roster, load_procedure
from core.roster.reading import read_roster


class Station:
    def __init__(
        self, procedure="south-lyon", roster=None, start="2026-03-10 14:00", database=None
    ):
        self.procedure = load_procedure(procedure) if isinstance(procedure, str) else procedure
        name = procedure if isinstance(procedure, str) else "south-lyon"
        members = roster or read_roster(example_roster(name), self.procedure)
        self.ids = {member.name: member.id for member in members}
        begins = datetime.fromisoformat(start).replace(tzinfo=self.procedure.timezone)
        self.rehearsal = Rehearsal(self.procedure, members, begins, database)
        self.record = Record(self.rehearsal)
        self.printed = []
        """Every message, with its buttons; the group's too."""
        self.rehearsal.on_message.append(self.printed.append)
        self._since = 0

    @property
    def desk(self):
        return self.rehearsal.desk

    @property
    def now(self):
        return self.rehearsal.now

    def dispatch(self, text, **fields):
        self._since = len(self.printed)
        self.rehearsal.dispatch(Page(text, **fields))

    def say(self, name, text):
        """Returns all that the member is told in answer."""
        self._since = len(self.printed)
        self.rehearsal.say(self.ids[name], text)
        return self.told(name)

    def wait(self, **span):
        self.rehearsal.advance(self.now + timedelta(**span))

    def messages(self, name):
        """Since the latest input."""
        return [each.message for each in self.printed[self._since :] if each.to == name]

    def told(self, name):
        return "\n".join(message.text for message in self.messages(name))

    def decision(self, unit, call=None):
        found = self.record.decisions[call or len(self.record.calls), unit]
        return f"{found['decision']} {found['reason']}"
