"""What follows a command's word, and the units, members and calls that it names."""

import re
from collections.abc import Callable, Iterable
from dataclasses import dataclass

from bot.turn import IN_TRANSIT, Turn
from bot.wording import terms
from bot.wording.calls import heading
from core.errors import Refused
from core.names import nearest, squash
from core.response.call import Assignment, Call
from core.response.replying import NO_OPEN_CALL
from core.roster.member import Member
from core.roster.naming import named

_WORD = re.compile(r"[\s,;]*([^\s,;]+)")
_LONGEST_NAME = 4


@dataclass
class Request:
    turn: Turn
    sender: Member
    rest: str
    """What has not been read yet. The `take_` methods consume it from the left."""
    number: int | None = None
    """The call picked with #N."""
    text: str = ""
    """The whole message."""

    def take_unit(self) -> str | None:
        return self.take_from(self.turn.procedure.unit_spellings)

    def unit(self) -> str:
        if unit := self.take_unit():
            return unit
        units = self.turn.procedure.units
        typed = next((words for words, _ in reversed(self._openings())), "")
        if not typed:
            raise Refused(f"Which unit? Name one, such as {next(iter(units), 'E1')}.")
        raise Refused(
            f"There is no unit {terms.clipped(typed, 20)}. Nearest: {nearest(typed, units)}."
        )

    def units(self) -> list[str]:
        found = [self.unit()]
        while unit := self.unit() if self.take_word("and", "&") else self.take_unit():
            found.append(unit)
        return list(dict.fromkeys(found))

    def unit_if_any(self) -> str | None:
        """A unit that may be left out. Anything else in its place is an error, never ignored."""
        return self.unit() if squash(self.rest) else None

    def take_member(self) -> Member | None:
        """By any unambiguous part of the name, with or without the rank."""
        if self.take_word("me"):
            return self.sender
        roster = self.turn.situation.roster
        for in_part in (False, True):
            for words, rest in self._openings():
                found = named(self.turn.procedure, roster, words, in_part)
                if len(found) > 1:
                    which = ", ".join(member.name for member in found[:5])
                    raise Refused(f"{words} could be {which}. Say which.")
                if found:
                    self.rest = rest
                    return found[0]
        return None

    def member(self) -> Member:
        if member := self.take_member():
            return member
        typed = next((words for words, _ in reversed(self._openings())), "")
        if not typed:
            raise Refused("Who? Give a name.")
        roster = (member.name for member in self.turn.situation.roster)
        raise Refused(
            f"Nobody is called {terms.clipped(typed, 20)}. Nearest: {nearest(typed, roster)}."
        )

    def members(self) -> list[Member]:
        found = [self.member()]
        while squash(self.rest):
            if not self.take_word("and", "&"):
                found.append(self.member())
        return list(dict.fromkeys(found))

    def take_word(self, *choices: str) -> str | None:
        """The next word or words, if they are one of these."""
        for words, rest in self._openings():
            for choice in choices:
                if words.casefold() == choice or (
                    squash(choice) and squash(words) == squash(choice)
                ):
                    self.rest = rest
                    return choice
        return None

    def take_from(self, spellings: dict[str, str]) -> str | None:
        """The value for the longest opening whose squashed form is a key."""
        for words, rest in self._openings():
            if value := spellings.get(squash(words)):
                self.rest = rest
                return value
        return None

    def remainder(self) -> str:
        rest, self.rest = self.rest.strip(" \t\n,;:-"), ""
        return rest

    def end(self) -> None:
        """Refuse words that nothing has read, rather than guess at them."""
        if squash(self.rest):
            raise Refused(
                f"I did not understand: {terms.clipped(self.rest.strip(), 40)}. Try: menu"
            )

    def calls(self) -> list[Call]:
        """The open calls that this message can mean: those there were when it was said."""
        turn, situation = self.turn, self.turn.situation
        if self.number is not None and self.number not in situation.calls:
            known = 0 < self.number <= situation.last_call
            raise Refused(
                f"#{self.number} is closed." if known else f"There is no call #{self.number}."
            )
        picked = [each for each in situation.calls.values() if self.number in (None, each.number)]
        current = [each for each in picked if each.opened_at <= turn.said_at + IN_TRANSIT]
        if picked and not current:
            said = terms.clock(turn, turn.said_at)
            raise Refused(
                f"Your message of {said} is older than {terms.numbers(picked)}: not counted."
            )
        return current

    def some_calls(self) -> list[Call]:
        """As `calls`, for a message that makes no sense without one."""
        if calls := self.calls():
            return calls
        raise Refused(NO_OPEN_CALL)

    def call(self, *preferences: Callable[[Call], object]) -> Call:
        """The one call meant. Each preference narrows the choice if any call meets it."""
        calls = self.some_calls()
        for prefer in preferences:
            calls = [call for call in calls if prefer(call)] or calls
        if len(calls) > 1:
            raise Refused(self._which(calls))
        return calls[0]

    def is_own(self, call: Call) -> bool:
        """A preference for the call that the sender is seated on or went direct to."""
        situation = self.turn.situation
        seat, reply = situation.seat(self.sender.id), situation.replies.get(self.sender.id)
        return seat[0] is call if seat else reply is not None and reply.call == call.number

    def engagement(self, unit: str) -> tuple[Call, Assignment]:
        calls, engaged = self.some_calls(), self.turn.situation.engagement(unit)
        if engaged is None or all(call is not engaged[0] for call in calls):
            raise Refused(f"{unit} is not on {terms.numbers(calls[-5:])}.")
        return engaged

    def _which(self, calls: Iterable[Call]) -> str:
        choices = "; ".join(
            terms.clipped(heading(self.turn, call), 45) for call in list(calls)[-5:]
        )
        return f"Which call? Say it again with the number: {choices}"

    def _openings(self) -> list[tuple[str, str]]:
        """The first four, three, two words and first word, each with what would be left."""
        found: list[tuple[str, str]] = []
        end = 0
        while len(found) < _LONGEST_NAME and (word := _WORD.match(self.rest, end)):
            end = word.end()
            found.append((self.rest[:end].strip(" \t\n,;"), self.rest[end:]))
        return found[::-1]
