"""Notices of deployments, callbacks and shortages."""

from bot.message import Group, Message, Priority
from bot.notices import audiences
from bot.notices.registry import tell
from bot.turn import Turn
from bot.wording import terms
from bot.wording.buttons import reply_buttons
from bot.wording.calls import ASK_IF_COMING
from bot.wording.deployment import scope, staffed_text
from core.deployment.callback import callback_units
from core.deployment.events import (
    Deployed,
    DeploymentEnded,
    NotNeeded,
    ShortageStepTaken,
    UnitStaffed,
    UnitUnavailable,
)
from core.deployment.shortage import paged_at
from core.roster.member import Member


@tell.register
def _deployed(event: Deployed, turn: Turn) -> None:
    rule, title = turn.procedure.deployment.types[event.type], _title(event.type)
    natures = ", ".join(map(turn.procedure.nature_label, event.natures))
    news = f"{title} {scope(event.cities)}: {rule.summary}{natures and ' for ' + natures}"
    text = terms.sentences(news, f"By {terms.name(turn, event.by)}")
    units = [unit for unit, kind in callback_units(turn).items() if kind == event.type]
    called = _call_back(turn, units, f"{title} {scope(event.cities)}")
    if rule.calls_back and not units:
        text = terms.sentences(text, "No unit there needs a crew")
    _announce(turn, text, f"{news}.", skip=called)


@tell.register
def _ended(event: DeploymentEnded, turn: Turn) -> None:
    news = f"{_title(event.type)} has ended {scope(event.cities)}."
    _announce(turn, terms.sentences(news, f"By {terms.name(turn, event.by)}"), news)


@tell.register
def _staffed(event: UnitStaffed, turn: Turn) -> None:
    text = f"{event.unit} is in service. Crew: {terms.names(turn, event.crew)}."
    told = [*map(turn.member, event.crew), *_alarm_room(turn)]
    turn.send([*told, Group.CHAT], Message(text, Priority.HOLD))


@tell.register
def _unavailable(event: UnitUnavailable, turn: Turn) -> None:
    left = f"{terms.name(turn, event.member)} has left" if event.member else "Its crew is released"
    text = terms.sentences(f"{event.unit} is unavailable (UNV)", left)
    turn.send([*map(turn.member, event.crew), *_alarm_room(turn)], Message(text, Priority.HOLD))
    if event.unit in callback_units(turn):
        _call_back(turn, [event.unit], "A seat has opened", skip=(event.member, *event.crew))


@tell.register
def _not_needed(event: NotNeeded, turn: Turn) -> None:
    text = "You are not needed for the callback: no seat is left. Released, with thanks."
    turn.send(turn.member(event.member), Message(text, Priority.HOLD))


@tell.register
def _shortage(event: ShortageStepTaken, turn: Turn) -> None:
    rule = turn.procedure.deployment.shortage
    assert rule is not None
    sender = turn.member(event.by)
    if event.number == 0:
        text = terms.sentences("The workforce shortage has ended", staffed_text(turn))
        turn.send([sender, *_alarm_room(turn), Group.CHAT], Message(text, Priority.PAGE))
        return
    stage, count = rule.steps[event.number - 1], len(rule.steps)
    news = terms.sentences(
        f"Workforce shortage, step {event.number} of {count}: {stage.action}", staffed_text(turn)
    )
    paged = [member for member in paged_at(turn, stage) if member != sender]
    turn.send([*paged, Group.CHAT], Message(news, Priority.PAGE, is_page=True))
    following = rule.steps[event.number].action if event.number < count else ""
    guide = f"If that is not enough, say SHORTAGE to {following}" if following else ""
    summary = terms.sentences(news, f"Paged {len(paged)}", guide, "To end it: shortage off")
    turn.send(sender, Message(summary, Priority.PAGE))


def _title(kind: str) -> str:
    return f"Type {kind} emergency deployment"


def _announce(turn: Turn, text: str, spoken: str, skip: list[Member] | None = None) -> None:
    """Page every jurisdiction, and give the alarm room the words to announce."""
    dispatchers = audiences.dispatchers(turn)
    left_out = {member.id for member in (*dispatchers, *(skip or ()))}
    everyone = [member for member in turn.situation.roster if member.id not in left_out]
    turn.send([*everyone, Group.CHAT], Message(text, Priority.PAGE, is_page=True))
    script = f'Announce to all stations: "Attention all stations. {spoken}"'
    turn.send(dispatchers, Message(script, Priority.PAGE, is_page=True))


def _call_back(
    turn: Turn, units: list[str], lead: str, skip: tuple[int | None, ...] = ()
) -> list[Member]:
    if not units:
        return []
    situation = turn.situation
    busy = {*situation.on_duty(turn.now), *situation.seated(), *skip}
    busy.update(member for crew in situation.called_back.values() for member in crew.members)
    off_duty = [
        member
        for member in audiences.pageable(turn)
        if member.id not in busy and member != turn.sender
    ]
    message = Message(
        terms.sentences(
            f"{lead}: callback for {terms.clipped(' '.join(units), 200)}", ASK_IF_COMING
        ),
        Priority.PAGE,
        (terms.sentences(f"{lead}: callback", ASK_IF_COMING),),
        buttons=reply_buttons(None),
        is_page=True,
        wants_answer=True,
    )
    turn.send(off_duty, message)
    return off_duty


def _alarm_room(turn: Turn) -> list[Member]:
    """The dispatchers, and whoever ordered what is in force."""
    ordered = (turn.member(each.by) for each in turn.situation.deployments.values())
    return [*audiences.dispatchers(turn), *ordered]
