"""The organization chart: every unit where it last worked, under whom it last reported to."""

from collections.abc import Callable
from dataclasses import dataclass

from bot.wording import incident as words
from core.command.sectors import sectors_on_record
from core.command.state import Position
from core.response.call import Call

_STAFF = (Position.ADVISOR, Position.SUPPORT, Position.SAFETY, Position.STAGING)


@dataclass(frozen=True)
class Box:
    title: str
    lines: tuple[str, ...] = ()
    below: tuple["Box", ...] = ()


@dataclass(frozen=True)
class Chart:
    command: Box
    staff: tuple[Box, ...]
    """Beside Command."""
    sections: tuple[Box, ...]
    operations: Box | None
    """Between Command and the branches and sectors, once it has an officer."""
    branches: tuple[Box, ...]
    sectors: tuple[Box, ...]
    """Those in no branch."""


def chart(call: Call, name: Callable[[int], str]) -> Chart | None:
    incident, organization = call.incident, call.incident.organization
    if not incident.post.tenures:
        return None
    last = incident.post.tenures[-1]
    holder = str(last.unit) if last.member is None else name(last.member)
    filled = {p: Box(words.POSITIONS[p], (name(n),)) for p, n in organization.positions.items()}
    worked = sectors_on_record(call)

    def under(branch: str | None) -> tuple[Box, ...]:
        return tuple(
            Box(words.sector_title(title), (*map(name, each.members), " ".join(each.units)))
            for title, each in worked.items()
            if each.branch == branch
        )

    branches = tuple(
        Box(
            f"{title} Branch",
            (
                name(each.officer) if each.officer else "",
                each.channel and f"channel {each.channel}",
            ),
            under(title),
        )
        for title, each in organization.branches.items()
    )
    operations = filled.pop(Position.OPERATIONS, None)
    staff = tuple(filled.pop(position) for position in _STAFF if position in filled)
    command = Box(incident.title, (holder,))
    return Chart(command, staff, tuple(filled.values()), operations, branches, under(None))
