"""Buttons for gloved hands. Each names its call, so an old one cannot touch another incident."""

import re
from collections.abc import Iterable

from bot.message import Button, Buttons
from core.command.alarms import recommended
from core.command.patient_counts import Acuity
from core.command.staging import loading_units, may_load, staged_units
from core.command.state import Benchmark, Strategy
from core.response.call import Call
from core.step import Step

_LONGEST = 64
"""Bytes of chat words that a button can carry."""
_MOST = 9
_HOUSE_NUMBER = re.compile(r"^\d+\s+(?:[NSEW]\.?\s+)?")
_SECTORS = ("Interior", "Roof", "North", "South", "East", "West")


def buttons(call: Call, choices: Iterable[tuple[str, str]], across: int = 3) -> Buttons:
    """From labels and their words. One whose words do not fit is left to be typed."""
    made = (Button(label, f"#{call.number} {words}") for label, words in choices)
    fit = [each for each in made if len(each.says.encode()) <= _LONGEST][:_MOST]
    return tuple(tuple(fit[start : start + across]) for start in range(0, len(fit), across))


def choice_buttons(call: Call, word: str, choices: Iterable[str]) -> Buttons:
    return buttons(call, ((c.replace("-", " ").capitalize(), f"{word} {c}") for c in choices))


def name_buttons(call: Call) -> Buttons:
    street = _HOUSE_NUMBER.sub("", call.reading.address.split(",")[0]).strip()
    return buttons(call, [(f"{street} Command", f"command {street}")] if street else [])


def assume_buttons(call: Call, officer: str) -> Buttons:
    return buttons(call, [("Cannot reach Command", f"assume {officer} cannot reach Command")])


def unit_choice_buttons(call: Call, word: str, units: Iterable[str]) -> Buttons:
    return buttons(call, ((f"{word.capitalize()} {unit}", f"{word} {unit}") for unit in units))


def sector_buttons(call: Call, units: str, sectors: Iterable[str]) -> Buttons:
    choices = dict.fromkeys((*sectors, *_SECTORS))
    return buttons(call, ((sector, f"assign {units} {sector}") for sector in choices))


def staffing_buttons(call: Call, sector: str) -> Buttons:
    choices = ((f"{unit} to {sector}", f"assign {unit} {sector}") for unit in staged_units(call))
    return buttons(call, choices, across=2)[:2]


def count_buttons(call: Call, unit: str | None, expected: int | None) -> Buttons:
    """Every likely count looks alike, so that the crew is counted and not confirmed."""
    most = max(expected or 0, 4) + 1 if unit else 1
    counts = range(max(1, most - 5), most + 1)
    return buttons(call, ((f"PAR {n}", f"par {unit or 'me'} {n}") for n in counts))


def upgrade_buttons(step: Step, call: Call, alarm: str | None) -> Buttons:
    label = step.procedure.alarm_label(alarm or "")
    return buttons(call, [(f"Upgrade to {label}", f"upgrade {alarm}")] if alarm else [])


def transport_buttons(call: Call, carrier: str) -> Buttons:
    left = call.incident.patients.left
    waiting = [each for each in Acuity if left[each]] or list(Acuity)
    return buttons(call, ((f"{carrier}: {a}", f"transport {carrier} {a}") for a in waiting))


def hospital_buttons(call: Call, said: str) -> Buttons:
    return buttons(call, ((each, f"{said} {each}") for each in call.incident.patients.hospitals))


def loading_buttons(step: Step, call: Call) -> Buttons:
    waiting = [unit for unit in staged_units(call) if may_load(step, unit)]
    choices = [(f"Transport {unit}", f"transport {unit}") for unit in loading_units(call)]
    choices += [(f"Load {unit}", f"load {unit}") for unit in waiting]
    return buttons(call, choices)[:1] if call.incident.patients.left.total else ()


def worksheet_buttons(step: Step, call: Call) -> Buttons:
    """What Command is likely to want next."""
    tactics = call.incident.tactics
    choices = [("PAR", "par"), ("Assign", "assign"), ("Status", "status")]
    if not call.incident.patients.totals.total or tactics.strategy:
        others = (each for each in Strategy if each is not tactics.strategy)
        choices += [(each.capitalize(), f"strategy {each}") for each in others]
        pending = (each for each in Benchmark if each not in tactics.benchmarks)
        choices += [(e.replace("-", " ").capitalize(), f"benchmark {e}") for e in pending]
    upgrade = upgrade_buttons(step, call, recommended(step, call))
    return upgrade + loading_buttons(step, call) + buttons(call, choices)
