"""Sectors, branches and roles: each hears where they work and whom they report to."""

from bot.notices.incident.sending import crews, everyone, notify
from bot.notices.registry import tell
from bot.turn import Turn
from bot.wording import incident as words
from bot.wording import terms
from bot.wording.incident_buttons import unit_choice_buttons
from core.command import events
from core.command.sectors import Sector, sectors
from core.command.staging import staged_units
from core.command.state import Position
from core.response.call import Call


@tell.register
def _assigned(event: events.Assigned, turn: Turn) -> None:
    call = turn.call(event.call)
    sector, title = sectors(call)[event.sector], words.sector_title(event.sector)
    who = " ".join(event.units) or terms.name(turn, event.member)
    order, giving = f"{who} to {title}", {event.by, event.commander}
    keys = unit_choice_buttons(call, "assign", staged_units(call))[:1]
    notify(turn, call, giving, order, buttons=keys)
    if event.member is None:
        officer = _supervisor(turn, sector)
        reports = f"Report to {officer}" if officer not in event.units else ""
        told = [*crews(call, event.units), *(sector.members or crews(call, sector.units[:1]))]
    else:
        reports = f"Units: {' '.join(sector.units)}" if sector.units else ""
        told = [event.member, *crews(call, sector.units)]
    others = [member for member in told if member not in giving]
    notify(turn, call, others, order, reports, _branch_of(call, sector))


@tell.register
def _branch(event: events.BranchFormed, turn: Turn) -> None:
    call = turn.call(event.call)
    staffed = [each for each in sectors(call).values() if each.branch == event.branch]
    told = [n for each in staffed for n in (*each.members, *crews(call, each.units))]
    officer = call.incident.organization.branches[event.branch].officer
    head = f"{event.branch} Branch" + (f" under {terms.name(turn, officer)}" if officer else "")
    text = f"{head}{words.on_channel(event.channel)}: {', '.join(event.sectors)}"
    notify(turn, call, [event.by, event.commander, officer, *told], text)
    if not event.channel and event.member is None:
        ask = f"Give it a radio channel of its own: branch {event.branch}: channel X"
        notify(turn, call, [event.by], ask)


@tell.register
def _position(event: events.PositionFilled, turn: Turn) -> None:
    call = turn.call(event.call)
    text = f"{words.POSITIONS[event.position]}: {terms.name(turn, event.member)}"
    # Everyone must know of Operations, since sectors then report there.
    told = everyone(turn, call) if event.position is Position.OPERATIONS else []
    notify(turn, call, [event.by, event.commander, event.member, event.relieved, *told], text)


def _supervisor(turn: Turn, sector: Sector) -> str:
    """The officer last assigned to it, or else its first company."""
    return terms.name(turn, sector.members[-1]) if sector.members else sector.units[0]


def _branch_of(call: Call, sector: Sector) -> str:
    if sector.branch is None:
        return ""
    channel = call.incident.organization.branches[sector.branch].channel
    return f"{sector.branch} Branch{words.on_channel(channel)}"
