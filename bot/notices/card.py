"""The live card of each call in the group chat."""

from bot.message import Buttons, Group, Message, Priority
from bot.turn import Turn
from bot.wording.buttons import reply_buttons, unit_buttons
from bot.wording.calls import map_link
from bot.wording.status import call_lines, muster_lines
from bot.wording.worksheet import worksheet_lines
from core.response import plan
from core.response.call import Call
from core.response.events import CallOpened, Replied, Withdrew
from core.response.muster import muster


def refresh(turn: Turn) -> None:
    if not turn.events or not turn.routes.groups():
        return
    situation = turn.situation
    touched = {event.call for event in turn.events}
    pool_changed = any(isinstance(event, Replied | Withdrew) for event in turn.events)
    opened = {event.call for event in turn.events if isinstance(event, CallOpened)}
    people = None
    for call in (*turn.closed.values(), *situation.calls.values()):
        if call.number not in touched and not (pool_changed and call.next_out):
            continue
        lines = call_lines(turn, call) + worksheet_lines(turn, call)
        if call.next_out:
            people = people or muster_lines(turn, muster(turn.procedure, situation, turn.now))
            lines += people
        card = Message(
            "\n".join(lines),
            Priority.PAGE if call.number in opened else Priority.ROUTINE,
            call=call.number,
            topic=f"card:{call.number}",
            buttons=_buttons(turn, call),
            map_link=map_link(turn, call),
            is_card=True,
        )
        turn.send(Group.CHAT, card)


def _buttons(turn: Turn, call: Call) -> Buttons:
    if call.closed_at or not plan.needs_volunteers(turn.procedure, call):
        return ()
    buttons = reply_buttons(call) if call.next_out else ()
    for each in call.active:
        if each is call.next_out:
            buttons += unit_buttons(call, each.unit, "go", "hold")
        elif each.out and not each.enroute_at:
            buttons += unit_buttons(call, each.unit, "enroute", "hold")
    return buttons
