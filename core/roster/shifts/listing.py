"""What a schedule file says, whatever its format."""

from dataclasses import dataclass, field
from datetime import datetime
from pathlib import Path

from core.errors import BadInput
from core.names import nearest, squash
from core.procedure.schema import Procedure
from core.roster.availability import LONGEST_SHIFT, Shift
from core.roster.member import Member
from core.roster.spans import HOUR


@dataclass(frozen=True)
class Listed:
    member: int
    shift: Shift
    line: int


@dataclass
class Listing:
    """Gathers a file's shifts, and refuses those that cannot be right."""

    source: Path
    procedure: Procedure
    roster: list[Member]
    now: datetime
    skip_unknown: bool = False
    shifts: list[Listed] = field(default_factory=list)
    cancelled: list[Listed] = field(default_factory=list)
    skipped: dict[int, str] = field(default_factory=dict)
    """By line, what stood there in place of a member."""
    unread: tuple[str, ...] = ()
    """A table's headings that matched no column."""

    def add(self, line: int, member: Member, shift: Shift) -> None:
        if shift.end <= shift.start:
            raise self.error(line, "the shift does not end after it starts; correct its end")
        if shift.length > LONGEST_SHIFT:
            raise self.error(
                line,
                f"the shift lasts {shift.length // HOUR} hours, and {LONGEST_SHIFT // HOUR} is "
                "the most; correct its dates, or list each day",
            )
        self.shifts.append(Listed(member.id, shift, line))

    def unknown(self, line: int, text: str, problem: str) -> None:
        if not self.skip_unknown:
            raise self.error(line, f"{problem}; correct it, or leave it out with --skip-unknown")
        self.skipped[line] = text

    def nobody(self, name: str) -> str:
        near = nearest(name, (member.name for member in self.roster))
        return f"nobody on the roster is called {name!r} (nearest: {near})"

    def unit(self, text: str) -> str | None:
        return self.procedure.unit_spellings.get(squash(text))

    def error(self, line: int | None, problem: str) -> BadInput:
        return BadInput(problem, self.source, line)
