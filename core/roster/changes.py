"""Adding, changing and retiring members. Nobody is deleted, so that history keeps its names."""

from collections.abc import Iterable
from dataclasses import dataclass, fields
from typing import ClassVar

from core.event import Event
from core.roster import invitations
from core.roster.member import Member
from core.roster.phones import show_phone
from core.roster.reading import marks
from core.step import Step

_UNSHOWN = ("id", "position", "retired")


@dataclass(frozen=True, kw_only=True)
class RosterChanged(Event):
    kind: ClassVar[str] = "roster-changed"
    changed: tuple[str, ...]
    """The names of the fields, and never their values."""


@dataclass(frozen=True)
class Change:
    before: Member | None
    after: Member

    @property
    def fields(self) -> tuple[str, ...]:
        before = self.before or Member(id=self.after.id, name="", rank="")
        names = (field.name for field in fields(Member))
        return tuple(name for name in names if getattr(before, name) != getattr(self.after, name))

    @property
    def verb(self) -> str:
        if self.before is None:
            return "added"
        if self.before.retired != self.after.retired:
            return "retired" if self.after.retired else "reinstated"
        return "moved" if self.fields == ("position",) else "changed"

    def __str__(self) -> str:
        """Like "Evans: license MFR -> EMT"."""
        if self.before is None:
            return describe(self.after)
        details = [
            _labelled(name, shown_field(self.before, name) or "none")
            + f" -> {shown_field(self.after, name) or 'none'}"
            for name in self.fields
            if name not in _UNSHOWN
        ]
        return f"{self.after.name}: {', '.join(details)}" if details else self.after.name


def describe(member: Member) -> str:
    names = (field.name for field in fields(Member) if field.name not in ("name", *_UNSHOWN))
    details = (_labelled(name, shown) for name in names if (shown := shown_field(member, name)))
    return f"{member.name}: {', '.join(details)}"


def shown_field(member: Member, name: str) -> str:
    """A field as a roster file has it."""
    value = getattr(member, name)
    if value is None:
        return ""
    if name == "phone":
        return show_phone(value)
    return " ".join(value) if name == "skills" else str(value)


def _labelled(name: str, value: str) -> str:
    return f"{name.replace('_', ' ')} {value}"


def clash(member: Member, others: Iterable[Member]) -> tuple[Member, str] | None:
    """Another serving member with the same name, phone or Telegram id, and which it is."""
    own = marks(member)
    for other in others:
        if other.id != member.id and not other.retired:
            for mark in marks(other):
                if mark in own:
                    return other, own[mark]
    return None


def apply(step: Step, change: Change, by: Member | None = None) -> None:
    situation, member = step.situation, change.after
    situation.members[member.id] = member
    if member.retired:
        situation.schedules.pop(member.id, None)
        if not situation.seat(member.id):  # a crew that is out stays whole until it clears
            situation.replies.pop(member.id, None)
    if member.retired or {"phone", "telegram_id"} & set(change.fields):
        invitations.withdraw(situation.invitations, member.id)
    if change.verb != "moved":
        step.record(
            RosterChanged(member=member.id, by=by.id if by else None, changed=change.fields)
        )
