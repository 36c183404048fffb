"""What the schema cannot see: whether the parts of a procedure agree with each other."""

from collections.abc import Collection, Iterator
from dataclasses import dataclass
from enum import StrEnum

from core.files.toml import Key
from core.names import nearest, squash
from core.pages.vocabulary import CONDITIONS, KINDS
from core.procedure.natures import UNKNOWN, Modifier, Place
from core.procedure.schema import Procedure
from core.roster.phones import read_phone


class Named(StrEnum):
    """What a name in the file stands for."""

    ALARM = "alarm"
    NATURE = "nature"
    KIND = "kind of call"
    CONDITION = "condition"
    UNIT = "unit"
    TYPE = "type of unit"
    APPARATUS = "unit or type of unit"
    CITY = "city"


OF_THE_FLEET = (Named.UNIT, Named.TYPE, Named.APPARATUS, Named.CITY)
Reference = tuple[Named, str, Key]


@dataclass(frozen=True)
class Fault:
    key: Key
    problem: str
    of_the_fleet: bool = False
    """Names something that a fleet table may rightly lack."""
    undefined: str = ""
    """The name, if the fault is that nothing defines it."""


def faults(procedure: Procedure) -> Iterator[Fault]:
    yield from _dangling(procedure)
    yield from _natures(procedure)
    yield from _numbers(procedure)
    yield from _lookalikes(procedure)
    for place, contact in enumerate(procedure.escalation.contacts):
        key = ("escalation", "contacts", place)
        if not contact.phone and contact.telegram_id is None:
            yield Fault(key, f"{contact.name} cannot be reached; add a phone or a telegram_id")
        elif contact.phone:
            try:
                read_phone(contact.phone)
            except ValueError as error:
                yield Fault((*key, "phone"), str(error))


def _dangling(procedure: Procedure) -> Iterator[Fault]:
    types = {unit.type for unit in procedure.units.values()}
    known: dict[Named, Collection[str]] = {
        Named.ALARM: procedure.alarms,
        Named.NATURE: procedure.natures,
        Named.KIND: KINDS,
        Named.CONDITION: {*CONDITIONS, *KINDS, *procedure.conditions},
        Named.UNIT: procedure.units,
        Named.TYPE: types,
        Named.APPARATUS: {*procedure.units, *types},
        Named.CITY: procedure.cities,
    }
    for what, name, key in references(procedure):
        if name not in known[what]:
            near = nearest(name, sorted(known[what]))
            fix = f"the nearest are {near}" if near else "define it first"
            yield Fault(key, f"there is no {what} {name!r}; {fix}", what in OF_THE_FLEET, name)


def references(procedure: Procedure) -> Iterator[Reference]:
    """Every name that must be defined somewhere else, with where it is used."""
    for name, unit in procedure.units.items():
        yield from _each(Named.UNIT, unit.stand_ins, "units", name, "stand_ins")
    for name, alarm in procedure.alarms.items():
        yield from _places(alarm.units, "alarms", name, "units")
        if alarm.nature:
            yield Named.NATURE, alarm.nature, ("alarms", name, "nature")
    for name, nature in procedure.natures.items():
        yield Named.ALARM, nature.alarm, ("natures", name, "alarm")
        yield from _places(nature.units, "natures", name, "units")
        yield from _each(Named.KIND, nature.kinds, "natures", name, "kinds")
        yield from _modifiers(nature.when, "natures", name, "when")
    yield from _modifiers(procedure.when, "when")
    for place, swap in enumerate(procedure.swaps):
        yield Named.UNIT, swap.unit, ("swaps", place, "unit")
        yield from _each(Named.UNIT, swap.replaces, "swaps", place, "replaces")
        yield from _each(Named.NATURE, swap.natures, "swaps", place, "natures")
        yield from _each(Named.CONDITION, swap.says, "swaps", place, "says")
    yield from _places(procedure.ems.lone_duty, "ems", "lone_duty")
    yield from _places(procedure.ems.lone_duty_emt, "ems", "lone_duty_emt")
    if district := procedure.ems.district:
        yield from _each(Named.UNIT, district.units, "ems", "district", "units")
    if coverage := procedure.coverage:
        yield from _each(Named.UNIT, coverage.units, "coverage", "units")
        yield from _each(Named.CONDITION, coverage.unless, "coverage", "unless")
    for name, deployment in procedure.deployment.types.items():
        for alarm_name, reduced in deployment.reduces.items():
            key = ("deployment", "types", name, "reduces", alarm_name)
            yield from ((Named.ALARM, alarm_name, key), (Named.ALARM, reduced, key))
    if goal := procedure.goal:
        yield from _each(Named.ALARM, goal.alarms, "goal", "alarms")
        yield from _each(Named.NATURE, goal.natures, "goal", "natures")
    yield from _limited(procedure)
    yield from _incidents(procedure)


def _incidents(procedure: Procedure) -> Iterator[Reference]:
    if command := procedure.command:
        yield from _each(Named.APPARATUS, command.chief_units, "command", "chief_units")
    if patients := procedure.patients:
        for place, level in enumerate(patients.levels):
            yield Named.ALARM, level.alarm, ("patients", "levels", place, "alarm")
        yield from _places(patients.to_scene, "patients", "to_scene")
        yield from _each(Named.APPARATUS, patients.loading_units, "patients", "loading_units")
        yield from _each(Named.APPARATUS, patients.landing_units, "patients", "landing_units")


def _limited(procedure: Procedure) -> Iterator[Reference]:
    for name, rule in procedure.limited.items():
        key = ("limited", name)
        yield Named.TYPE, name, key
        yield from _each(Named.ALARM, rule.alarms, *key, "alarms")
        yield from _each(Named.NATURE, rule.natures, *key, "natures")
        yield from _each(Named.NATURE, rule.crosses_for, *key, "crosses_for")
        for city, natures in rule.natures_by_city.items():
            yield Named.CITY, city, (*key, "natures_by_city", city)
            yield from _each(Named.NATURE, natures, *key, "natures_by_city", city)
        for condition in rule.notes:
            yield Named.CONDITION, condition, (*key, "notes", condition)


def _each(what: Named, names: tuple[str, ...], *key: str | int) -> Iterator[Reference]:
    return ((what, name, (*key, place)) for place, name in enumerate(names))


def _places(places: tuple[Place, ...], *key: str | int) -> Iterator[Reference]:
    for number, place in enumerate(places):
        yield from _each(Named.APPARATUS, place.any, *key, number, "any")
        yield from _each(Named.APPARATUS, place.otherwise, *key, number, "otherwise")


def _modifiers(modifiers: tuple[Modifier, ...], *key: str | int) -> Iterator[Reference]:
    for place, modifier in enumerate(modifiers):
        yield from _each(Named.CONDITION, modifier.says, *key, place, "says")
        yield from _places(modifier.units, *key, place, "units")


def _natures(procedure: Procedure) -> Iterator[Fault]:
    if UNKNOWN not in procedure.natures:
        yield Fault(("natures",), f"add [natures.{UNKNOWN}], for a page that cannot be read")
    for name, nature in procedure.natures.items():
        alarm = procedure.alarms.get(nature.alarm)
        if alarm and not nature.units and not alarm.units:
            problem = f"nothing responds to {name}; list units here or under its alarm"
            yield Fault(("natures", name), problem)
    for name, deployment in procedure.deployment.types.items():
        for larger, smaller in deployment.reduces.items():
            if smaller in procedure.alarms and not procedure.alarms[smaller].units:
                problem = f"nothing responds to {smaller}; list units under that alarm"
                yield Fault(("deployment", "types", name, "reduces", larger), problem)


def _numbers(procedure: Procedure) -> Iterator[Fault]:
    crew, ems = procedure.crew, procedure.ems
    if crew.minimum > crew.seats:
        problem = f"a minimum of {crew.minimum} does not fit {crew.seats} seats; change one of them"
        yield Fault(("crew", "minimum"), problem)
    if ems.emts > ems.licensed:
        problem = f"licensed counts the EMTs too, so make it at least {ems.emts}"
        yield Fault(("ems", "licensed"), problem)
    intervals = {
        ("escalation", "overdue_every"): procedure.escalation.overdue_every,
        ("replies", "furthest"): procedure.replies.furthest,
        ("replies", "shift"): procedure.replies.shift,
        ("calls", "ask_clear"): procedure.calls.ask_clear,
        ("calls", "quiet"): procedure.calls.quiet,
        ("calls", "quiet_minor"): procedure.calls.quiet_minor,
    }
    for key, interval in intervals.items():
        if interval.total_seconds() < 1:
            yield Fault(key, 'this must be longer than zero, such as "2 min"')


def _lookalikes(procedure: Procedure) -> Iterator[Fault]:
    """Names are typed in any case and with any punctuation, so they must differ in more."""
    for table, names in (("units", procedure.units), ("ranks", procedure.ranks)):
        seen: dict[str, str] = {}
        for name in names:
            if not squash(name):
                yield Fault((table, name), "a name needs a letter or a digit")
            elif (first := seen.setdefault(squash(name), name)) != name:
                yield Fault((table, name), f"{name!r} is typed the same as {first!r}; rename one")
