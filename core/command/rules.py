"""The procedure's tables for an incident. An open call outlives an edit that removes them."""

from collections.abc import Collection

from core.procedure.command import IncidentCommand, ManyPatients
from core.step import Step

_COMMAND, _PATIENTS = IncidentCommand(), ManyPatients()


def command_rules(step: Step) -> IncidentCommand:
    return step.procedure.command or _COMMAND


def patient_rules(step: Step) -> ManyPatients:
    return step.procedure.patients or _PATIENTS


def is_one_of(step: Step, unit: str, names: Collection[str]) -> bool:
    """By its own name or by its type."""
    return unit in names or step.procedure.unit(unit).type in names


def is_chief_unit(step: Step, unit: str) -> bool:
    return is_one_of(step, unit, command_rules(step).chief_units)
