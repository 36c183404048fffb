"""The organization as it stands: each sector, who is in it and whom it reports to."""

from dataclasses import dataclass, field

from core.command.state import Organization
from core.response.call import Call


@dataclass
class Sector:
    units: list[str] = field(default_factory=list)
    members: list[int] = field(default_factory=list)
    branch: str | None = None


def postings(call: Call) -> dict[str, str]:
    """The sector of each unit still on the call. One that clears and comes back has none."""
    posted = call.incident.organization.units
    return {
        each.unit: posted[each.unit].sector
        for each in call.assignments
        if each.unit in posted and each.active and each.assigned_at <= posted[each.unit].since
    }


def sectors(call: Call) -> dict[str, Sector]:
    """Those that are staffed now, oldest posting first."""
    working = postings(call)
    organization = call.incident.organization
    units = [unit for unit in organization.units if unit in working]
    return _gather(organization, units, call.incident.departed)


def sectors_on_record(call: Call) -> dict[str, Sector]:
    """With every unit where it last worked, though it has cleared."""
    organization = call.incident.organization
    return _gather(organization, list(organization.units), set())


def branch_of(organization: Organization, sector: str) -> str | None:
    return next((n for n, each in organization.branches.items() if sector in each.sectors), None)


def _gather(organization: Organization, units: list[str], departed: set[int]) -> dict[str, Sector]:
    found: dict[str, Sector] = {}
    for unit in units:
        found.setdefault(organization.units[unit].sector, Sector()).units.append(unit)
    for member, posting in organization.members.items():
        if member not in departed:
            found.setdefault(posting.sector, Sector()).members.append(member)
    for name, sector in found.items():
        sector.branch = branch_of(organization, name)
    return found
