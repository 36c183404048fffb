"""The members and units that a drill may name."""

from dataclasses import dataclass, field

from core.names import nearest, squash
from core.procedure.schema import Procedure
from core.roster.member import Member
from core.roster.naming import named

_LONGEST_NAME = 4


@dataclass
class Cast:
    procedure: Procedure
    roster: list[Member]
    _found: dict[str, list[Member]] = field(default_factory=dict)

    def member(self, typed: str) -> Member:
        typed = typed.strip()
        if typed not in self._found:
            self._found[typed] = named(self.procedure, self.roster, typed)
        found = self._found[typed]
        if len(found) > 1:
            raise ValueError(f"{typed!r} could be {', '.join(m.name for m in found)}; say which")
        if not found:
            names = nearest(typed, (member.name for member in self.roster))
            raise ValueError(f"{typed!r} is not on the roster; nearest: {names}")
        return found[0]

    def members(self, words: list[str]) -> list[Member]:
        """Names in a row, each of one word or several."""
        found = []
        while words:
            sizes = range(min(len(words), _LONGEST_NAME), 1, -1)
            size = next((n for n in sizes if self._is_name(" ".join(words[:n]))), 1)
            found.append(self.member(" ".join(words[:size])))
            words = words[size:]
        return found

    def recipient(self, typed: str) -> str:
        """A member's name, or that of a mutual-aid contact."""
        for contact in self.procedure.escalation.contacts:
            if squash(contact.name) == squash(typed):
                return contact.name
        return self.member(typed).name

    def unit(self, typed: str) -> str:
        if unit := self.procedure.unit_spellings.get(squash(typed)):
            return unit
        raise ValueError(
            f"there is no unit {typed!r}; nearest: {nearest(typed, self.procedure.units)}"
        )

    def _is_name(self, typed: str) -> bool:
        return len(named(self.procedure, self.roster, typed, in_part=False)) == 1
