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
    parties, unreached = call.incident.roll_call.parties, []
    for party in parties:
        members = crews(call, [party.unit]) if party.unit else [party.member]
        unreached += [] if members else [words.party_name(turn, party)]
        ask = f"Roll call (PAR): {party.unit or 'you'}, count heads and say: par N"
        keys = count_buttons(call, party.unit, party.expected)
        notify(turn, call, members, ask, urgent=True, buttons=keys)
    asked = ", ".join(words.party_name(turn, party) for party in parties) or "nobody"
    by_radio = f"By radio only: {' '.join(unreached)}. Enter: par UNIT N" if unreached else ""
    notify(turn, call, _listeners(turn, call), f"Roll call (PAR) of {asked}", by_radio, urgent=True)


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
    notify(turn, call, _listeners(turn, call), text, "Call them on the radio", urgent=True)


@tell.register
def _complete(event: events.RollCallComplete, turn: Turn) -> None:
    call = turn.call(event.call)
    notify(turn, call, _listeners(turn, call), "Roll call (PAR) complete: all accounted for")


def _listeners(turn: Turn, call: Call) -> list[int | None]:
    return [*command_team(turn, call), call.incident.roll_call.by]
