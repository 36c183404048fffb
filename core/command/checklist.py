"""What the procedure still asks of an incident with many patients."""

from core.command.alarms import has_many_patients, levels_reached
from core.command.rules import is_one_of, patient_rules
from core.command.sectors import sectors
from core.command.staging import uses_helicopter
from core.names import squash
from core.procedure.command import ManyPatients
from core.response.call import Call
from core.step import Step


def standard_sectors(rule: ManyPatients) -> list[str]:
    """Every sector that the procedure names."""
    of_levels = (sector for level in rule.levels for sector in level.sectors)
    named = (*rule.sectors, *rule.later_sectors, *of_levels, rule.landing_sector)
    return list(dict.fromkeys(filter(None, named)))


def missing_sectors(step: Step, call: Call) -> list[str]:
    """The basic sectors, then the later ones, and those of the alarm. The officer of a role
    stands for the sector of the same name."""
    if not has_many_patients(step, call):
        return []
    rule = patient_rules(step)
    staffed = {squash(name) for name in (*sectors(call), *call.incident.positions)}

    def missing(names: tuple[str, ...]) -> list[str]:
        return [name for name in names if squash(name) not in staffed]

    of_alarm = tuple(sector for level in levels_reached(step, call) for sector in level.sectors)
    return (missing(rule.sectors) or missing(rule.later_sectors)) + missing(of_alarm)


def missing_branches(step: Step, call: Call) -> list[str]:
    formed = {squash(name) for name in call.incident.organization.branches}
    wanted = (branch for level in levels_reached(step, call) for branch in level.branches)
    return [branch for branch in wanted if squash(branch) not in formed]


def lacks_staging_area(step: Step, call: Call) -> bool:
    required = any(level.level_two_staging for level in levels_reached(step, call))
    return required and not call.incident.staging.place


def lacks_landing_zone(step: Step, call: Call) -> bool:
    """A helicopter is used or a zone has been opened, and the zone has no unit of its kind."""
    rule = patient_rules(step)
    zone = sectors(call).get(rule.landing_sector)
    if zone is None:
        return bool(rule.landing_sector) and uses_helicopter(step, call)
    kinds = rule.landing_units
    return bool(kinds) and not any(is_one_of(step, unit, kinds) for unit in zone.units)
