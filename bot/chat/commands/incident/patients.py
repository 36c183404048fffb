"""Many patients: triage, a larger alarm, staging, hospitals and transport."""

import re
from collections.abc import Callable
from dataclasses import replace
from functools import wraps

from bot.chat.command import Command
from bot.chat.commands import calls
from bot.chat.commands.incident.entering import ask, entry, own_call, row, short_text
from bot.chat.commands.incident.reading import (
    ACUITIES,
    read_counts,
    read_hospital,
    read_number,
    take_unit,
)
from bot.chat.request import Request
from bot.wording import incident_buttons
from bot.wording.terms import clipped
from core.command import alarms, scene, staging, triage
from core.command.events import UpgradeStopped
from core.command.patient_counts import Acuity
from core.command.rules import is_one_of, patient_rules
from core.command.sectors import sectors
from core.command.state import Position
from core.errors import Refused
from core.names import nearest, squash
from core.response.call import Call

Run = Callable[[Request], None]
_UPGRADED = "upgraded"
_TRANSPORT = "transport UNIT immediate|delayed|minor [COUNT] HOSPITAL"
_FIRST_COUNT = re.compile(r"(?<!\S)(?=[-−–]?\d|[^\W\d]+:?\s+[-−–]?\d)")


def _nameless(run: Run) -> Run:
    """What was typed about patients is not kept, in case it names one. Its counts are logged."""

    @wraps(run)
    def forgetting(request: Request) -> None:
        turn = request.turn
        if turn.incoming:
            turn.incoming = replace(turn.incoming, text=request.text.split()[0])
        run(request)

    return forgetting


def _reporting_call(request: Request, unit: str | None = None) -> Call:
    """Counts are facts, so anybody on the call may give them."""
    call = own_call(
        request,
        lambda call: any(each.unit == unit for each in call.active),
        lambda call: call.incident.patients.reported_at and request.text[:6].lower() != "triage",
    )
    scene.require_on_call(request.turn, call, request.sender)
    return call


def _triage(request: Request) -> None:
    call, totals = _reporting_call(request), read_counts(request.rest)
    if totals is None:
        raise Refused("Not done. Give immediate, delayed and minor in numbers, like: triage 2 3 4")
    with entry(request, call, is_order=False):
        triage.report(request.turn, call, totals, request.sender.id)


def _retriage(request: Request) -> None:
    call = _reporting_call(request)
    words = [word for word in re.findall(r"\w+", request.rest.casefold()) if word != "to"]
    if len(words) != 2 or not all(word in ACUITIES for word in words):
        raise Refused("Not done. It moves one patient, like: retriage delayed immediate")
    with entry(request, call, is_order=False):
        was, now = (ACUITIES[word] for word in words)
        triage.retriage(request.turn, call, was, now, request.sender.id)


def _hospital(request: Request) -> None:
    call, text = _reporting_call(request), request.rest
    for start in _FIRST_COUNT.finditer(text):
        free = read_counts(text[start.start() :])
        if free and (name := read_hospital(call, text[: start.start()])):
            with entry(request, call, is_order=False):
                triage.report_hospital(request.turn, call, name, free, request.sender.id)
            return
    raise Refused("Not done. Give its free immediate, delayed and minor: hospital NAME 2 3 5")


def _transport(request: Request) -> None:
    turn = request.turn
    carrier, by_air = _carrier(request)
    call = _reporting_call(request, carrier)
    count = _take_count(request)
    word = request.take_word(_UPGRADED, *ACUITIES)
    if word is None:
        buttons = incident_buttons.transport_buttons(call, carrier)
        ask(request, f"Not done: which priority? Say: {_TRANSPORT}", buttons)
        return
    count = _take_count(request) if count is None else count
    count, acuity = 1 if count is None else count, ACUITIES.get(word, Acuity.IMMEDIATE)
    if _take_count(request) is not None or request.take_word(*Acuity):
        raise Refused(f"Not done: one priority and one count at a time. Say: {_TRANSPORT}")
    if not (hospital := read_hospital(call, request.remainder())):
        said = f"transport {carrier} {word} {count}"
        buttons = incident_buttons.hospital_buttons(call, said)
        ask(request, f"Not done: to which hospital? Say: {said} HOSPITAL", buttons)
        return
    with entry(request, call, is_order=False):
        by, upgraded = request.sender.id, word == _UPGRADED
        triage.transport(turn, call, carrier, acuity, count, hospital, by, upgraded)
        staging.leave_with_patients(call, carrier, by_air)


def _carrier(request: Request) -> tuple[str, bool]:
    """A unit, or an outside ambulance or helicopter such as "Medic 5"; and whether it flies."""
    rule = patient_rules(request.turn)
    if unit := take_unit(request):
        return unit, is_one_of(request.turn, unit, rule.helicopters)
    for kind in (*rule.ambulances, *rule.helicopters):
        pattern = rf"\s*{re.escape(kind)}(?:[\s-]?(\d{{1,5}}))?\b"
        if found := re.match(pattern, request.rest, re.IGNORECASE):
            request.rest = request.rest[found.end() :]
            name = f"{kind[:1].upper()}{kind[1:]} {found[1] or ''}".strip()
            return name, kind in rule.helicopters
    outside = ", ".join((*rule.ambulances, *rule.helicopters)) or "none"
    raise Refused(f"Not done: there is no such unit. Say: {_TRANSPORT}. Outside units: {outside}.")


def _take_count(request: Request) -> int | None:
    first, _, rest = " ".join(request.rest.replace(",", " ").split()).partition(" ")
    count = read_number(first.removeprefix("x"))
    if count is None and re.fullmatch(r"[-+\d.]*\d[-+\d.]*", first):
        raise Refused("Not done: that cannot be a count of patients.")
    if count is not None:
        request.rest = rest
    return count


def _load(request: Request) -> None:
    turn, sender, unit = request.turn, request.sender, request.unit()
    request.end()
    call = own_call(request, lambda call: any(each.unit == unit for each in call.active))
    sector = sectors(call).get(patient_rules(turn).loading_sector)
    seat = turn.situation.seat(sender.id)
    if not (sector and (sender.id in sector.members or (seat and seat[1].unit in sector.units))):
        scene.require_command_if_any(turn, call, sender)
    with entry(request, call, is_order=False):
        staging.call_to_load(turn, call, unit, sender.id)


def _staging(request: Request) -> None:
    turn, sender, call = request.turn, request.sender, own_call(request)
    if call.incident.positions.get(Position.STAGING) != sender.id:
        scene.require_command_if_any(turn, call, sender)
    request.take_word("at")
    if not squash(place := short_text(request.remainder(), 120, "the place")):
        raise Refused("Where? Say: staging PLACE")
    with entry(request, call, is_order=False):
        staging.name_staging_area(turn, call, place, sender.id)


def _helicopter(request: Request) -> None:
    request.end()
    call = _reporting_call(request)
    with entry(request, call, is_order=False):
        staging.expect_helicopter(request.turn, call, request.sender.id)


def _upgrade(request: Request) -> None:
    turn, call, known = request.turn, own_call(request), request.turn.procedure.alarms
    request.take_word("to")
    typed, anyway = re.subn(r"\banyway\W*$", "", request.remainder(), flags=re.IGNORECASE)
    spellings = {
        squash(words): name
        for name, alarm in known.items()
        for words in (*alarm.words, alarm.label)
    } | {squash(name): name for name in known}
    if not squash(typed):
        advised = alarms.recommended(turn, call)
        buttons = incident_buttons.upgrade_buttons(turn, call, advised)
        ask(request, f"To which alarm? Say: upgrade {advised or 'ALARM'}", buttons)
    elif alarm := spellings.get(squash(typed)):
        _raise_alarm(request, call, alarm, bool(anyway))
    else:
        wrong = clipped(typed.strip(), 30)
        raise Refused(f"There is no alarm {wrong}. Nearest: {nearest(typed, known)}.")


def _raise_alarm(request: Request, call: Call, alarm: str, anyway: bool) -> None:
    """A call for help that a resource limit stops goes on to those who can let it through."""
    turn, sender = request.turn, request.sender
    try:
        with entry(request, call):
            alarms.upgrade(turn, call, alarm, sender, anyway)
    except alarms.PastLimit as stop:
        if turn.rank(sender).deploys:
            raise
        turn.record(UpgradeStopped(call=call.number, by=sender.id, alarm=alarm, why=str(stop)))


def _row(usage: str, help: str, run: Run, *also: str, free_text: bool = False) -> Command:
    command = row(usage, help, run, *also, free_text=free_text)
    return replace(command, section="Patients", offered=lambda procedure: procedure.patients)


COMMANDS = (
    replace(
        row("upgrade ALARM [anyway]", "Raise the call to a larger alarm", _upgrade),
        section=calls.SECTION,
        offered=lambda procedure: True,
    ),
    _row("triage N N N", "Immediate, delayed and minor, with those gone", _nameless(_triage)),
    _row("retriage FROM TO", "Move one patient's priority", _nameless(_retriage), "re triage"),
    _row("staging PLACE", "Name the Level II area, for all still coming", _staging, free_text=True),
    _row("hospital NAME N N N", "Its free immediate, delayed and minor places", _hospital),
    _row("load UNIT", "Call a rescue to the loading area", _load),
    _row(
        "transport UNIT PRIORITY [COUNT] HOSPITAL",
        "Count patients out: immediate, upgraded, delayed or minor",
        _nameless(_transport),
        "tx",
    ),
    _row("helicopter", "One is coming, so a landing zone is needed", _helicopter),
)
