"""Pages: a new call, news of it, a second page, and its end."""

from collections.abc import Iterable

from bot.message import Group, Message, Priority
from bot.notices import audiences
from bot.notices.decisions import topic
from bot.notices.registry import tell
from bot.turn import Turn
from bot.wording import terms
from bot.wording.buttons import reply_buttons
from bot.wording.calls import ASK_IF_COMING, heading, map_link, page_notes, page_wordings
from core.procedure.natures import UNKNOWN
from core.procedure.resources import Role
from core.response import plan
from core.response.call import Call
from core.response.events import (
    CallClosed,
    CallOpened,
    CallUpdated,
    Cleared,
    Closing,
    Decided,
    Repaged,
)
from core.response.muster import Responder, responders
from core.response.reply import Whereabouts
from core.roster.member import Member

_COMING = (ASK_IF_COMING, "Reply R or minutes.")
_HERE_ONLY = ("At the station, reply HERE.", "")
_NO_QUESTION = ("", "")
_SET_NATURE = "Officers: set it with NATURE NAME."


@tell.register
def _opened(event: CallOpened, turn: Turn) -> None:
    call = turn.call(event.call)
    lead, notes = heading(turn, call), page_notes(call)
    volunteers = audiences.pageable(turn) if plan.needs_volunteers(turn.procedure, call) else []
    _page(turn, call, volunteers, lead, notes)
    copied = audiences.dispatchers(turn)
    if not volunteers:
        # Staffed units get the page with their GO. If none has a crew in chat, somebody must know.
        unheard = not audiences.on_the_call(turn, call) and not copied
        copied += audiences.officers(turn) if unheard or call.nature == UNKNOWN else []
        notes = terms.sentences(f"Units: {' '.join(call.units) or 'none free'}", notes)
    _inform(turn, call, copied, lead, notes)


@tell.register
def _updated(event: CallUpdated, turn: Turn) -> None:
    call = turn.call(event.call)
    lead = f"UPDATE {heading(turn, call)}"
    if event.old_address:
        lead = terms.sentences(lead, f"NEW ADDRESS, was {event.old_address}")
    news = event.news
    if event.reclassified:
        news = terms.sentences(news, f"Units: {' '.join(call.units) or 'none free'}")
    told = audiences.on_the_call(turn, call)
    if event.reclassified or call.waiting or not told:
        told += audiences.overseers(turn, call)
    told += audiences.dispatchers(turn) if event.reclassified else []
    silent: list[Member] = []
    if plan.needs_volunteers(turn.procedure, call):
        told += audiences.turning_out(turn)
        if call.waiting or (event.reclassified and call.next_out):
            silent = _silent(turn, call)
    just_sent = {member for each in call.active if each.go_at == turn.now for member in each.seated}
    if not plan.needs_volunteers(turn.procedure, call) and event.reclassified:
        told = [member for member in told if member.id not in just_sent or member == turn.sender]
    _page(turn, call, silent, lead, news)
    _inform(turn, call, [member for member in told if member not in silent], lead, news)


@tell.register
def _repaged(event: Repaged, turn: Turn) -> None:
    call = turn.call(event.call)
    need = f"Need {terms.needs(event.missing)}" if event.missing else ""
    lead = terms.sentences(f"2ND PAGE {heading(turn, call)}", need)
    with_away = turn.procedure.alarm(call.alarm).repages_away
    _page(turn, call, _silent(turn, call, with_away), lead, page_notes(call))


@tell.register
def _cleared(event: Cleared, turn: Turn) -> None:
    """A crew that comes free is paged for a call that still has nobody."""
    assignment = turn.call(event.call).assignment(event.unit or "")
    crew = assignment.decision.crew if assignment else ()
    freed = [turn.member(member) for member in crew if member not in turn.situation.replies]
    for call in turn.situation.calls.values():
        if call.waiting and plan.needs_volunteers(turn.procedure, call):
            _page(turn, call, freed, f"STILL WAITING {heading(turn, call)}", page_notes(call))
            return


@tell.register
def _closed(event: CallClosed, turn: Turn) -> None:
    call = turn.call(event.call)
    turn.outdated.update(topic(call, each.unit) for each in call.assignments)
    members = list(event.responding)
    if event.how is not Closing.CLEAR:
        cut_short = {
            each.unit
            for each in turn.events
            if isinstance(each, Cleared) and each.call == event.call
        }
        members += [n for each in call.assignments if each.unit in cut_short for n in each.rode]
    # Somebody whose own unit is stood down hears that instead.
    stood_down = {
        member
        for each in turn.events
        if isinstance(each, Decided) and each.call == event.call and each.previous
        for member in each.previous.crew
    }
    how = {Closing.QUIET: "closed after a long quiet", Closing.CLEAR: "over"}.get(
        event.how, "closed"
    )
    by = f" by {terms.name(turn, event.by)}" if event.by else ""
    message = Message(
        f"STAND DOWN: #{call.number} is {how}{by}.", Priority.URGENT, call=call.number
    )
    told = (turn.member(member) for member in members if member not in stood_down)
    turn.send([member for member in told if member != turn.sender], message)
    if event.how is Closing.STOOD_DOWN:
        turn.send(Group.CHAT, message)


def _silent(turn: Turn, call: Call, with_away: bool = False) -> list[Member]:
    """Those who have not answered, and whom no reply or seat already accounts for."""
    situation, seated = turn.situation, turn.situation.seated()

    def is_accounted_for(member: Member) -> bool:
        reply = situation.replies.get(member.id)
        if member.id in seated:
            seat = situation.seat(member.id)
            return seat is not None and seat[1].newest_call >= call.number
        return reply is not None and reply.where is not Whereabouts.EXCUSED

    return [
        member
        for member in audiences.pageable(turn, with_away)
        if member.id not in call.answered and not is_accounted_for(member)
    ]


def _page(turn: Turn, call: Call, members: list[Member], lead: str, notes: str) -> None:
    """Ask members to turn out, starting with those who can complete the first crew."""
    ems, messages = plan.is_ems(turn.procedure, call), dict[object, Message]()
    people = responders(turn.procedure, members, turn.now)
    for each in sorted(people, key=lambda each: not (each.emt if ems else each.officer)):
        first = each.licensed if ems else each.trained
        kind = (_question(turn, call, each), each.role, first)
        if kind not in messages:
            asks = kind[0]
            if each.officer and call.nature == UNKNOWN:
                asks = (f"{asks[0]} {_SET_NATURE}", f"{asks[1]} {_SET_NATURE}")
            text, *shorter = page_wordings(turn, call, lead, notes, asks)
            messages[kind] = Message(
                text,
                Priority.FIRST_PAGE if first else Priority.PAGE,
                tuple(shorter),
                call=call.number,
                buttons=reply_buttons(call, each.role is Role.SENIOR_OFFICER) if kind[0][0] else (),
                map_link=map_link(turn, call),
                is_page=True,
                wants_answer=True,
            )
        turn.send(turn.member(each.id), messages[kind])


def _question(turn: Turn, call: Call, responder: Responder) -> tuple[str, str]:
    reply = turn.situation.replies.get(responder.id)
    if reply and reply.by_duty and reply.where is Whereabouts.AT_STATION:
        seat = turn.situation.seat(responder.id)
        if seat is None or seat[1].newest_call >= call.number:
            return _NO_QUESTION
    return _COMING if responder.trained or responder.emt else _HERE_ONLY


def _inform(turn: Turn, call: Call, members: Iterable[Member], lead: str, notes: str) -> None:
    ask = _SET_NATURE if call.nature == UNKNOWN else ""
    text, *shorter = page_wordings(turn, call, lead, notes, (ask, ask))
    link = map_link(turn, call)
    turn.send(
        members,
        Message(text, Priority.PAGE, tuple(shorter), call.number, map_link=link, is_page=True),
    )
