"""Building the organization: sectors, branches and positions, within the span of control."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import replace

from core.command import events, scene
from core.command.prompt import Prompt, Prompted
from core.command.rules import command_rules, is_chief_unit
from core.command.sectors import Sector, sectors
from core.command.state import Branch, Organization, Position, Posting, Strategy
from core.errors import Refused
from core.names import squash
from core.response.call import Call
from core.roster.member import Member
from core.step import Step


def assign(
    step: Step, call: Call, units: Sequence[str], member: Member | None, sector: str, by: int
) -> None:
    """Put units, or a member, in a sector, which takes them out of any other."""
    organization, before = call.incident.organization, sectors(call)
    for unit in units:
        scene.require_unit_on_call(call, unit)
    posting = Posting(sector, step.now)
    changed = replace(organization, units=organization.units | dict.fromkeys(units, posting))
    if member:
        changed = replace(changed, members={**changed.members, member.id: posting})
    warnings = _reorganize(step, call, changed, member)
    step.record(
        events.Assigned(
            call=call.number,
            member=member.id if member else None,
            by=by,
            commander=call.incident.commander,
            sector=sector,
            units=tuple(units),
        )
    )
    step.events += warnings
    was = before.get(sector, Sector())
    _advise_on_sector(step, call, sector, _companies(step, was))


def form_branch(
    step: Step, call: Call, name: str, taken: Sequence[str], channel: str, by: int
) -> None:
    """Form a branch, or give one more sectors or another channel."""
    organization = call.incident.organization
    branches = {
        other: replace(each, sectors=tuple(s for s in each.sectors if s not in taken))
        for other, each in organization.branches.items()
    }
    old = branches.get(name, Branch(()))
    branches[name] = Branch((*old.sectors, *taken), channel or old.channel, old.officer)
    branches = {other: each for other, each in branches.items() if each.sectors}
    for other, each in branches.items():
        if other != name and channel and squash(each.channel) == squash(channel):
            raise Refused(f"{other} Branch has channel {each.channel}. Each branch needs its own.")
    warnings = _reorganize(step, call, replace(organization, branches=branches))
    _record_branch(step, call, name, None, by)
    step.events += warnings


def direct_branch(step: Step, call: Call, name: str, member: Member, by: int) -> None:
    organization = call.incident.organization
    call.incident.organization = replace(
        organization,
        members={n: each for n, each in organization.members.items() if n != member.id},
        branches={
            **organization.branches,
            name: replace(organization.branches[name], officer=member.id),
        },
    )
    call.incident.departed.discard(member.id)
    _record_branch(step, call, name, member.id, by)


def fill_position(step: Step, call: Call, position: Position, member: Member, by: int) -> None:
    incident, positions = call.incident, call.incident.organization.positions
    if member.id == incident.commander:
        raise Refused(f"{member.name} has {incident.title}. Name somebody else.")
    if incident.positions.get(position) == member.id:
        raise Refused(f"{member.name} already has that role.")
    incident.departed.discard(member.id)
    incident.organization = replace(
        incident.organization, positions={**positions, position: member.id}
    )
    step.record(
        events.PositionFilled(
            call=call.number,
            member=member.id,
            by=by,
            commander=incident.commander,
            position=position,
            relieved=positions.get(position),
        )
    )


def warn_of_crowded_sectors(step: Step, call: Call) -> None:
    """The limit on companies follows the strategy, so a change of strategy can break it."""
    for name, sector in sectors(call).items():
        _warn_if_crowded(step, call, name, _companies(step, sector))


def _reorganize(
    step: Step, call: Call, changed: Organization, returning: Member | None = None
) -> list[Prompted]:
    """Refuse to give one supervisor too many sectors, and return the warnings short of that."""
    rule, incident = command_rules(step), call.incident
    departed = incident.departed - {returning.id} if returning else incident.departed
    trial = replace(incident, organization=changed, departed=departed)
    before, after = _spans(call), _spans(replace(call, incident=trial))
    warnings = []
    for branch, span in after.items():
        if span <= max(before[branch], rule.span):
            continue
        if span > rule.most_sectors:
            supervisor = f"{branch} Branch" if branch else incident.title
            raise Refused(
                f"Not done: {supervisor} would have {span} sectors, and the span of control ends "
                f"at {rule.most_sectors}. First: branch NAME SECTORS channel X"
            )
        names = (branch,) if branch else ()
        warnings.append(
            Prompted(call=call.number, prompt=Prompt.SPAN, names=names, count=span, limit=rule.span)
        )
    incident.organization, incident.departed = changed, departed
    return warnings


def _spans(call: Call) -> Counter[str | None]:
    return Counter(sector.branch for sector in sectors(call).values())


def _companies(step: Step, sector: Sector) -> int:
    return sum(not is_chief_unit(step, unit) for unit in sector.units)


def _advise_on_sector(step: Step, call: Call, name: str, had: int) -> None:
    sector = sectors(call)[name]
    companies = _companies(step, sector)
    has_chief = companies < len(sector.units) or any(
        step.rank(step.member(member)).chief for member in sector.members
    )
    if had < command_rules(step).chief_from <= companies and not has_chief:
        step.record(
            Prompted(call=call.number, prompt=Prompt.SECTOR_CHIEF, names=(name,), count=companies)
        )
    if companies > had:
        _warn_if_crowded(step, call, name, companies)


def _warn_if_crowded(step: Step, call: Call, name: str, companies: int) -> None:
    """Until a strategy is declared, the stricter, offensive limit holds."""
    rule, defensive = command_rules(step), call.incident.tactics.strategy is Strategy.DEFENSIVE
    limit = rule.defensive_companies if defensive else rule.offensive_companies
    if companies > limit:
        step.record(
            Prompted(
                call=call.number,
                prompt=Prompt.COMPANIES,
                names=(name,),
                count=companies,
                limit=limit,
            )
        )


def _record_branch(step: Step, call: Call, name: str, member: int | None, by: int) -> None:
    branch = call.incident.organization.branches[name]
    step.record(
        events.BranchFormed(
            call=call.number,
            member=member,
            by=by,
            commander=call.incident.commander,
            branch=name,
            sectors=branch.sectors,
            channel=branch.channel,
        )
    )
