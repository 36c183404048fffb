"""A call in words: its heading, its place and what its page says."""

from bot.delivery import maps
from bot.wording.terms import clipped, sentences
from core.procedure.natures import UNKNOWN, Traffic
from core.response import plan
from core.response.call import Call
from core.response.crews import swaps_allowed
from core.response.nearness import city_of, location_is_assumed
from core.step import Step

ASK_IF_COMING = "Coming? Reply R or your minutes to the station."
SEGMENT = 160
_SHORTEST_NOTES = 40


def heading(step: Step, call: Call) -> str:
    """As in "#12 BOX: fire alarm, 410 Alder Ct"."""
    reading, alarm = call.reading, step.procedure.alarm_label(call.alarm).upper()
    label = reading.label or step.procedure.nature_label(call.nature)
    what = f"{label} (assumed)" if reading.assumed else label
    return f"#{call.number} {alarm}: " + ", ".join(filter(None, (what, place(step, call))))


def place(step: Step, call: Call) -> str:
    """The address as written, with its city when that is not the department's own."""
    address, city = call.reading.address, call.reading.city
    at_home = city.casefold() in (step.procedure.city.casefold(), "")
    return (
        address if at_home or city.casefold() in address.casefold() else f"{address} {city}".strip()
    )


def instructions(step: Step, call: Call) -> str:
    """What the procedure adds to a page. Never cut."""
    procedure, parts = step.procedure, plan.notes(step.procedure, call)
    if call.full_alarm:
        full = procedure.alarm_label(call.full_alarm)
        parts.append(f"Modified from {full} (Type {call.reduced_by}); BALANCE restores it")
    if call.queued_for:
        parts.append(f"Queued for Type {call.queued_for} units")
    if location_is_assumed(procedure, call.reading):
        city = city_of(procedure, call.reading)
        assumed = f"assumed {city}" if city in procedure.cities else "assumed fleet order"
        parts.append(f"No usable location: {assumed}")
    if plan.traffic(procedure, call) is Traffic.NORMAL:
        parts.append("Normal traffic")
    return sentences(*parts)


def swap_offer(step: Step, call: Call) -> str:
    waiting = [each.unit for each in call.active if not each.enroute_at]
    for rule in swaps_allowed(step, call):
        old = next((unit for unit in reversed(waiting) if unit in rule.replaces), None)
        free = rule.unit not in step.situation.out_of_service
        if old and free and not step.situation.engagement(rule.unit):
            return f"May take {rule.unit}: swap {old} {rule.unit}"
    return ""


def is_unread(call: Call) -> bool:
    """Too little was understood to summarize it, so the page goes out as it came."""
    return call.nature == UNKNOWN or not call.reading.address


def page_wordings(
    step: Step, call: Call, lead: str, notes: str, asks: tuple[str, str]
) -> list[str]:
    """A page in full, then ever shorter. The lead and the instructions are never cut."""
    fixed, (ask, brief_ask) = instructions(step, call), asks
    cross, offer = call.reading.cross_streets, swap_offer(step, call)
    wordings = [
        sentences(lead, notes, f"Cross: {cross}" if cross else "", fixed, offer, ask),
        sentences(lead, notes, fixed, offer, ask),
        sentences(lead, notes, fixed, offer, brief_ask),
        sentences(lead, notes, fixed, brief_ask),
    ]
    if not is_unread(call):
        room = SEGMENT - len(sentences(lead, fixed, brief_ask)) - 2
        # Where little would be left of the notes, a second segment is worth more than brevity.
        room = room if room >= _SHORTEST_NOTES else room + SEGMENT - 14
        wordings.append(
            sentences(lead, clipped(notes, max(room, _SHORTEST_NOTES)), fixed, brief_ask)
        )
    return list(dict.fromkeys(wordings))


def page_notes(call: Call) -> str:
    return call.reading.text if is_unread(call) else call.reading.notes


def map_link(step: Step, call: Call) -> str:
    return maps.map_link(call.reading, step.procedure.city)
