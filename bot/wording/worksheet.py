"""The tactical worksheet, a fact a line, and the briefing that is made from it."""

from bot.wording import incident as words
from bot.wording import terms
from bot.wording.calls import heading
from bot.wording.status import unfilled, unit_line
from core.command import checklist, scene
from core.command.alarms import recommended
from core.command.roll_call import unaccounted
from core.command.rules import patient_rules
from core.command.sectors import postings, sectors
from core.command.staging import loading_units, staged_units
from core.command.state import Benchmark, Position
from core.command.triage import scale
from core.response.call import Call
from core.step import Step

_SIZEUP = 120
Facts = list[tuple[str, str]]


def worksheet_lines(step: Step, call: Call) -> list[str]:
    incident = call.incident
    if not (incident.post.tenures or incident.patients.totals.total or incident.staging.place):
        return []
    facts = _command(step, call) + _objectives(step, call) + _organization(step, call)
    facts += [("PAR", _roll_call(step, call)), *_patients(step, call)]
    return _lines(facts)


def commander_lines(step: Step, call: Call) -> list[str]:
    """The worksheet in place of a line for each unit, so that forty units fit a phone."""
    holding = [unit_line(step, call, each) for each in call.assignments if each.holding]
    facts = [("Coming", _coming(call)), ("To do", _needs(step, call))]
    return [heading(step, call), *worksheet_lines(step, call), *holding[:1], *_lines(facts)]


def briefing_lines(step: Step, call: Call) -> list[str]:
    """What the procedure has the outgoing commander tell the incoming one."""
    incident, tactics = call.incident, call.incident.tactics
    patients = _lines(_patients(step, call))
    officer = incident.positions.get(Position.SAFETY)
    safety = (
        f"PAR {_roll_call(step, call) or 'not yet taken'}",
        f"Safety Officer {terms.name(step, officer)}" if officer else "",
    )
    pending = [words.spoken(each) for each in Benchmark if each not in tactics.benchmarks]
    is_medical = incident.patients.totals.total and not tactics.strategy
    objectives = (
        *_lines(_objectives(step, call)),
        "" if tactics.strategy or is_medical else "No strategy declared",
        f"Still to reach: {', '.join(pending)}" if pending and not is_medical else "",
        "Transport the immediates" if incident.patients.left.immediate else "",
    )
    deployed = _lines([*_organization(step, call), ("Coming", _coming(call))])
    situation = (heading(step, call).partition(" ")[2], tactics.sizeup, *patients)
    return [
        f"Situation: {terms.sentences(*situation)}",
        f"Objectives: {terms.sentences(*objectives) or 'none open.'}",
        f"Safety: {terms.sentences(*safety)}",
        f"Assignments: {terms.sentences(*deployed) or 'none yet.'}",
        f"Needs: {_needs(step, call) or 'none recorded'}.",
    ]


def _lines(facts: Facts) -> list[str]:
    return [f"{label}: {text}" for label, text in facts if text]


def _command(step: Step, call: Call) -> Facts:
    incident, post = call.incident, call.incident.post
    held = words.holder(step, incident.holder) if incident.holder else ""
    if post.offered_to is not None:
        held += f", offered to {terms.name(step, post.offered_to)}"
    if post.ended_at:
        held = f"terminated {terms.clock(step, post.ended_at)}"
    return [(incident.title, held), ("Size-up", terms.clipped(incident.tactics.sizeup, _SIZEUP))]


def _objectives(step: Step, call: Call) -> Facts:
    tactics = call.incident.tactics
    reached = (f"{words.spoken(b)} {terms.clock(step, at)}" for b, at in tactics.benchmarks.items())
    return [
        ("Strategy", tactics.strategy or ""),
        ("Mode", words.spoken(tactics.mode or "")),
        ("Benchmarks", ", ".join(reached)),
    ]


def _organization(step: Step, call: Call) -> Facts:
    organization, staffed = call.incident.organization, sectors(call)

    def under(branch: str | None) -> Facts:
        return [
            ("- " * bool(branch) + words.sector_title(name), words.sector_crew(step, sector))
            for name, sector in staffed.items()
            if sector.branch == branch
        ]

    facts = [(words.POSITIONS[p], terms.name(step, n)) for p, n in call.incident.positions.items()]
    facts += under(None)
    for name, branch in organization.branches.items():
        officer = terms.name(step, branch.officer) if branch.officer else "no officer"
        facts += [(f"{name} Branch", officer + words.on_channel(branch.channel)), *under(name)]
    return facts + _unassigned(call)


def _unassigned(call: Call) -> Facts:
    staged, loading = staged_units(call), loading_units(call)
    away = [each.unit for each in call.active if each.unit in call.incident.staging.transporting]
    placed = {*postings(call), *staged, *loading, *away}
    working = [each.unit for each in scene.units_on_scene(call) if each.unit not in placed]
    return [
        ("At the scene", " ".join(working)),
        ("Staged", " ".join(staged)),
        ("Level II staging", call.incident.staging.place),
        ("Loading", " ".join(loading)),
        ("Transporting", " ".join(away)),
    ]


def _coming(call: Call) -> str:
    coming = (each.unit for each in call.assignments if each.out and not each.onscene_at)
    return " ".join(unit for unit in coming if unit not in call.incident.staging.transporting)


def _roll_call(step: Step, call: Call) -> str:
    roll_call = call.incident.roll_call
    if roll_call.started_at is None:
        return ""
    missing = unaccounted(step, call)
    silent = [words.party_name(step, party) for party in missing if party.silent]
    found = [
        f"{words.party_name(step, party)} counted {party.counted} of {party.expected}"
        for party in missing
        if party.miscounted
    ]
    found += [f"no answer from {', '.join(silent)}"] if silent else []
    result = "; ".join(found) or "all accounted for"
    return f"{terms.clock(step, roll_call.started_at)} roll call, {result}"


def _patients(step: Step, call: Call) -> Facts:
    incident, patients = call.incident, call.incident.patients
    total, gone = patients.totals.total, patients.transported.total
    if not total:
        return []
    size = scale(patient_rules(step), patients.totals) if patients.reported_at else None
    summary = [str(total), size or "", f"{gone} transported" if gone else ""]
    free = [
        f"{name} {each.free.immediate}/{each.free.delayed}/{each.free.minor}"
        for name, each in patients.hospitals.items()
        if each.free
    ]
    declared = incident.immediates_gone_at
    return [
        ("Patients", ", ".join(filter(None, summary))),
        ("Left", words.patients_left(call) if patients.reported_at else "no triage report yet"),
        (words.ALL_IMMEDIATES, terms.clock(step, declared) if declared else ""),
        ("Hospital places", ", ".join(free)),
    ]


def _needs(step: Step, call: Call) -> str:
    alarm = recommended(step, call)
    needs = [
        f"upgrade to {step.procedure.alarm_label(alarm)}" if alarm else "",
        "Level II staging" if checklist.lacks_staging_area(step, call) else "",
        *map(words.sector_title, checklist.missing_sectors(step, call)),
        *(f"{name} Branch" for name in checklist.missing_branches(step, call)),
        "landing zone" if checklist.lacks_landing_zone(step, call) else "",
        f"no unit free for {unfilled(call.vacancies)}" if call.vacancies else "",
    ]
    return ", ".join(filter(None, needs))
