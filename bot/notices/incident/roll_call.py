"""Roll calls: asking each crew, and telling Command by name who is not accounted for."""

from bot.notices.incident.sending import command_team, crews, notify
from bot.notices.registry import tell
from bot.turn import Turn
from bot.wording import incident as words
from bot.wording import terms
from bot.wording.incident_buttons import count_buttons
from core.command import events
from core.response.call import Call


@tell.register
def _started(event: events.RollCallStarted, turn: Turn) -> None:
    call = turn.call(event.call)
    parties, by_radio = call.incident.roll_call.parties, 0
    for party in parties:
        members = [party.member] if party.member else crews(call, [party.unit or ""])
        by_radio += not members
        ask = f"Roll call (PAR): {party.unit or 'you'}, count heads and say: par N"
        keys = count_buttons(call, party.unit, party.expected)
        notify(turn, call, members, ask, urgent=True, buttons=keys)
    # People forget to report on scene, so a crew that seems to be still coming may be inside.
    ask = "Roll call (PAR) at the scene. If you are there, say: par N"
    notify(turn, call, crews(call, _not_asked(call)), ask, urgent=True)
    started = f"Roll call (PAR) started: {len(parties) or 'no crew on scene'} to answer"
    radio = f"{by_radio} by radio only: enter par UNIT N" if by_radio else ""
    notify(turn, call, _listeners(turn, call), started, radio, urgent=True)


@tell.register
def _counted(event: events.Counted, turn: Turn) -> None:
    call, who = turn.call(event.call), event.unit or terms.name(turn, event.member)
    if event.expected not in (None, event.counted):
        named = words.with_crew(turn, call, event.unit) if event.unit else who
        text = f"URGENT: wrong PAR. {named} counted {event.counted}, and has {event.expected}"
        notify(turn, call, [*_listeners(turn, call), event.by], text, urgent=True)
    else:
        told = _listeners(turn, call) if event.awaited else []
        notify(turn, call, [event.by, *told], f"{who} has PAR with {event.counted}")


@tell.register
def _overdue(event: events.RollCallOverdue, turn: Turn) -> None:
    call = turn.call(event.call)
    silent = [words.with_crew(turn, call, unit) for unit in event.units]
    silent += [terms.name(turn, member) for member in event.members]
    text = f"URGENT: no answer to the roll call (PAR) from {', '.join(silent)}"
    then = "Call them on the radio"
    notify(turn, call, _listeners(turn, call), text, then, _not_counted(call), urgent=True)


@tell.register
def _complete(event: events.RollCallComplete, turn: Turn) -> None:
    call = turn.call(event.call)
    if call.incident.roll_call.parties:
        done = "Roll call (PAR) complete: all accounted for"
        notify(turn, call, _listeners(turn, call), done, _not_counted(call))


def _not_counted(call: Call) -> str:
    """By name, since Command may know that one of them is in fact inside."""
    units = " ".join(_not_asked(call))
    return f"Not counted, as not yet reported on scene: {units}" if units else ""


def _not_asked(call: Call) -> list[str]:
    asked = {party.unit for party in call.incident.roll_call.parties}
    coming = (each.unit for each in call.assignments if each.out and not each.onscene_at)
    return [unit for unit in coming if unit not in asked]


def _listeners(turn: Turn, call: Call) -> list[int | None]:
    return [*command_team(turn, call), call.incident.roll_call.by]
