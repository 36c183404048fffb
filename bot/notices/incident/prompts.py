"""Asking Command for the next thing that the procedure wants, and warning of its limits."""

from bot.message import Buttons
from bot.notices.incident.sending import command_team, notify
from bot.notices.registry import tell
from bot.turn import Turn
from bot.wording import incident as words
from bot.wording import incident_buttons as keys
from bot.wording import terms
from core.command import scene
from core.command.events import Order
from core.command.prompt import Prompt, Prompted
from core.command.rules import command_rules, patient_rules
from core.command.state import Mode, Strategy
from core.response.call import Call


@tell.register
def _prompted(event: Prompted, turn: Turn) -> None:
    call = turn.call(event.call)
    if event.prompt is Prompt.TRANSFER:
        _suggest_transfer(turn, call, event.member)
    elif event.prompt is Prompt.LEFT_SCENE:
        _tell_of_absence(turn, call)
    else:
        text, buttons = _wording(turn, call, event)
        entering = [e.by for e in turn.events if isinstance(e, Order) and e.call == call.number]
        notify(turn, call, [*command_team(turn, call), *entering], text, buttons=buttons)


def _wording(turn: Turn, call: Call, event: Prompted) -> tuple[str, Buttons]:
    first = event.names[0] if event.names else ""
    match event.prompt:
        case Prompt.NAME:
            ask = "Name it: command NAME. Then your size-up report: sizeup TEXT"
            return ask, keys.name_buttons(call)
        case Prompt.SIZEUP:
            return "Next, your size-up report: sizeup TEXT", keys.worksheet_buttons(turn, call)
        case Prompt.STRATEGY:
            return f"Next, say: strategy {' or '.join(Strategy)}", keys.choice_buttons(
                call, "strategy", Strategy
            )
        case Prompt.MODE:
            return f"Next, say: mode {', '.join(Mode)}", keys.choice_buttons(call, "mode", Mode)
        case Prompt.FAST_ATTACK:
            lasted = terms.duration(command_rules(turn).fast_attack_review)
            ask = "stabilized, transfer Command, or move outside and say: mode command"
            choices = [("Command mode", "mode command"), ("Still fast attack", "mode fast-attack")]
            text = f"Review: fast attack mode has lasted {lasted}. If it is not {ask}"
            return text, keys.buttons(call, choices)
        case Prompt.TRIAGE:
            return "When you have counted the patients, say: triage IMMEDIATE DELAYED MINOR", ()
        case Prompt.LEVEL_TWO:
            return "Level II staging is required. Say: staging PLACE", ()
        case Prompt.SECTORS:
            ask = "Next sector" if len(event.names) == 1 else "Sectors to staff"
            text = f"{ask}: {', '.join(event.names)}. Say: assign UNIT SECTOR"
            return text, keys.staffing_buttons(call, first)
        case Prompt.BRANCHES:
            branches = " and ".join(f"{name} Branch" for name in event.names)
            return f"Consider a {branches}: branch NAME SECTORS channel X", ()
        case Prompt.LANDING_ZONE:
            rule = patient_rules(turn)
            kinds = " or ".join(rule.landing_units) or "unit"
            text = f"The landing zone (LZ) needs one {kinds}: assign UNIT {rule.landing_sector}"
            return text, ()
        case Prompt.SECTOR_CHIEF:
            has = f"{words.sector_title(first)} has {event.count} companies"
            return f"{has}. Consider a chief for it: assign MEMBER {first}", ()
        case Prompt.COMPANIES:
            has = f"{words.sector_title(first)} has {event.count} companies"
            return f"Warning: {has}, past a span of control of {event.limit}. Split it", ()
        case _:
            has = f"{f'{first} Branch' if first else 'Command'} has {event.count} sectors"
            fix = "Consider: branch NAME SECTORS channel X"
            return f"Warning: {has}, past a span of control of {event.limit}. {fix}", ()


def _suggest_transfer(turn: Turn, call: Call, senior: int | None) -> None:
    """Rank and arrival move nothing, so both are told how Command does move."""
    incident, member = call.incident, turn.member(senior)
    assert incident.holder is not None
    holder = words.holder(turn, incident.holder)
    what = "chief" if turn.rank(member).chief else "officer"
    how = "Ask for a transfer of Command, then accept"
    if incident.commander is None:
        how = "Once there is a transfer of Command by radio, say: command"
    notify(turn, call, [senior], f"You are the first {what} on scene. {holder} has Command", how)
    name = terms.name(turn, senior)
    notify(
        turn,
        call,
        [each for each in command_team(turn, call) if each != senior],
        f"{name} is on scene. To hand over Command: transfer {member.name}",
        buttons=keys.buttons(call, [(f"Transfer to {name}", f"transfer {member.name}")]),
    )


def _tell_of_absence(turn: Turn, call: Call) -> None:
    assert call.incident.holder is not None
    team, present = command_team(turn, call), scene.members_on_scene(turn, call)
    gone = f"{words.holder(turn, call.incident.holder)} has left the scene and still has Command"
    buttons = keys.buttons(call, [("Terminate Command", "terminate")])
    notify(turn, call, team, gone, "Say: transfer MEMBER, or terminate", buttons=buttons)
    officers = [n for n in present if turn.is_officer(turn.member(n))] or present
    buttons = keys.buttons(call, [("Take Command", "command")])
    others = [member for member in officers if member not in team]
    notify(turn, call, others, gone, "To take it, say: command", buttons=buttons)
