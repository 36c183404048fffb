"""Who has Command, and what it has declared."""

from bot.notices.incident.sending import (
    command_team,
    crews,
    dispatchers,
    everyone,
    notify,
    notify_group,
)
from bot.notices.registry import tell
from bot.turn import Turn
from bot.wording import incident as words
from bot.wording import terms
from bot.wording.incident_buttons import buttons, worksheet_buttons
from bot.wording.worksheet import briefing_lines
from core.command import events, scene
from core.command.events import Passing
from core.command.roll_call import unaccounted
from core.command.state import Strategy
from core.event import Event
from core.response.call import Call


@tell.register
def _passed(event: events.CommandPassed, turn: Turn) -> None:
    call = turn.call(event.call)
    who = terms.name(turn, event.member) if event.member is not None else event.unit
    relieved = f" from {terms.name(turn, event.relieved)}" if event.relieved else ""
    others = [n for n in (*everyone(turn, call), event.relieved, event.by) if n != event.member]
    if event.how is Passing.FIRST:
        # Those still coming hear once, with its name; its holder's own crew can see for itself.
        told = (*dispatchers(turn), *scene.members_on_scene(turn, call))
        seat = turn.situation.seat(event.member) if event.member is not None else None
        own = seat[1].seated if seat else [event.member]
        others = [member for member in told if member not in own]
    if event.how is Passing.ASSUMED:
        text = f"URGENT: {who} has assumed Command{relieved}: {terms.clipped(event.reason, 200)}"
        seat = turn.situation.seat(event.relieved) if event.relieved else None
        crew = words.with_crew(turn, call, seat[1].unit) if seat and seat[0] is call else ""
        text = terms.sentences(text, f"Look for the missing crew: {crew}" if crew else "")
        notify(turn, call, [*others, event.member], text, urgent=True)
        notify_group(turn, call, text)
    elif event.member is None:
        how = "Nobody aboard is in chat: a dispatcher enters its orders"
        notify(turn, call, others, f"{who} has Command", how)
    else:
        notify(turn, call, others, f"{who} has Command{relieved}")
        first = ", as the first to arrive" if event.how is Passing.FIRST else relieved
        keys = worksheet_buttons(turn, call) if event.relieved else ()
        notify(turn, call, [event.member], f"You have Command{first}", buttons=keys)


@tell.register
def _introduced(event: events.Introduced, turn: Turn) -> None:
    call = turn.call(event.call)
    assert call.incident.holder is not None
    notify(turn, call, event.members, f"{words.holder(turn, call.incident.holder)} has Command")


@tell.register
def _named(event: events.Named, turn: Turn) -> None:
    call = turn.call(event.call)
    if not any(isinstance(each, events.CommandPassed) for each in turn.events):
        assert call.incident.holder is not None
        text = f"{words.holder(turn, call.incident.holder)} has Command"
        notify(turn, call, everyone(turn, call), text)


@tell.register
def _offered(event: events.TransferOffered, turn: Turn) -> None:
    call, name = turn.call(event.call), terms.name(turn, event.member)
    assert call.incident.holder is not None
    holder = words.holder(turn, call.incident.holder)
    lines = [f"{holder} offers you Command. Briefing:", *briefing_lines(turn, call)]
    briefing = "\n".join([*lines, "To take it, say: accept"])
    keys = buttons(call, [("Accept Command", "accept")])
    notify(turn, call, [event.member], briefing, urgent=True, buttons=keys)
    waiting = f"{name} has the briefing. Command stays with {holder} until {name} accepts"
    notify(turn, call, {event.commander, event.by} - {event.member}, waiting)


@tell.register
def _terminated(event: events.Terminated, turn: Turn) -> None:
    call = turn.call(event.call)
    told = [*everyone(turn, call), event.commander, event.by]
    if event.by is None:
        lapsed = f"Nobody has Command: {terms.name(turn, event.commander)} is off the roster"
        notify(turn, call, told, lapsed, "To take it, say: command", urgent=True)
        return
    notify(turn, call, told, "Command is terminated")
    missing = [words.party_name(turn, party) for party in unaccounted(turn, call)]
    loose_ends = [f"no PAR from {', '.join(missing)}"] if missing else []
    if left := call.incident.patients.left.total:
        loose_ends.append(f"{left} not transported")
    if loose_ends:
        text = f"Still open: {'; '.join(loose_ends)}. To go on with Command: undo"
        notify(turn, call, [event.commander, event.by], text)


@tell.register
def _sized_up(event: events.SizedUp, turn: Turn) -> None:
    call = turn.call(event.call)
    notify(turn, call, everyone(turn, call), f"Size-up: {event.text}")


@tell.register
def _strategy(event: events.StrategySet, turn: Turn) -> None:
    call = turn.call(event.call)
    if event.strategy is Strategy.DEFENSIVE:
        text = "URGENT: the strategy is DEFENSIVE."
        notify(turn, call, everyone(turn, call), text, urgent=True)
        notify_group(turn, call, text)
    else:
        _declare(turn, call, event, f"The strategy is {event.strategy}")


@tell.register
def _mode(event: events.ModeSet, turn: Turn) -> None:
    _declare(turn, turn.call(event.call), event, f"Mode: {words.spoken(event.mode)}")


@tell.register
def _benchmark(event: events.BenchmarkReached, turn: Turn) -> None:
    reached = f"{words.spoken(event.benchmark).upper()} at {terms.clock(turn, turn.now)}"
    text = f"Benchmark: {reached} ({words.OBJECTIVES[event.benchmark]})"
    _declare(turn, turn.call(event.call), event, text)


@tell.register
def _undone(event: events.Undone, turn: Turn) -> None:
    call = turn.call(event.call)
    team = [event.by, event.author, *command_team(turn, call)]
    told = everyone(turn, call) if event.announced else crews(call, event.units)
    left = f"Left: {words.patients_left(call)}" if event.recounted else ""
    notify(turn, call, [*team, *told, *event.members], f'Undone: "{event.said}"', left)


@tell.register
def _undo_queried(event: events.UndoQueried, turn: Turn) -> None:
    why = "Nothing undone: undo does not cover what you said last"
    ask = f'To take back "{event.said}", say undo again'
    notify(turn, turn.call(event.call), [event.by], why, ask)


def _declare(turn: Turn, call: Call, event: Event, text: str) -> None:
    """To all on the call; to Command, with the buttons for what may follow."""
    team = [*command_team(turn, call), event.by]
    notify(turn, call, team, text, buttons=worksheet_buttons(turn, call))
    notify(turn, call, [each for each in everyone(turn, call) if each not in team], text)
