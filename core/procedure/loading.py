"""From a procedure file to a `Procedure`, or to one error with the line and the fix."""

from collections import Counter
from pathlib import Path
from typing import Any, get_args
from zoneinfo import available_timezones

from pydantic import BaseModel, ValidationError
from pydantic_core import ErrorDetails

from core.errors import BadInput
from core.files.toml import Key, TomlFile
from core.names import nearest, squash
from core.procedure.checking import OF_THE_FLEET, Fault, faults, references
from core.procedure.fleet import read_fleet
from core.procedure.schema import Procedure

_HERE = Path(__file__).parent
BUILT_IN: dict[str, Path] = {
    path.stem.replace("_", "-"): path for path in sorted(_HERE.glob("*.toml"))
}
_MOST_LISTED = 8
_FIXES = {
    "tuple_type": 'write a list in square brackets, like ["a", "b"]',
    "string_type": "put the value in quotation marks",
    "dict_type": "write a table here, like { key = value }",
    "model_type": "write a table here, like { key = value }",
    "too_short": "list at least one",
}


def example_roster(name: str) -> Path:
    """The made-up roster that goes with a built-in procedure."""
    return _HERE.parent / "examples" / f"{name}-roster.csv"


def procedure_path(name_or_path: str | Path) -> Path:
    for name, path in BUILT_IN.items():
        if squash(str(name_or_path)) == squash(name) and not Path(name_or_path).is_file():
            return path
    path = Path(name_or_path)
    if not path.suffix and len(path.parts) == 1 and not path.exists():
        choices = ", ".join(BUILT_IN)
        raise BadInput(f"there is no procedure {str(path)!r}; use {choices} or a file's path")
    return path


def load_procedure(name_or_path: str | Path, fleet: Path | None = None) -> Procedure:
    """`fleet` takes the place of the fleet table that the file names, and adds to its units."""
    file = TomlFile(procedure_path(name_or_path))
    procedure = _validated(file)
    if fleet is None and procedure.fleet:
        fleet = file.path.parent / procedure.fleet
        if not fleet.is_file():
            raise file.error(f"there is no fleet table {fleet}; correct the name", ("fleet",))
    if fleet is not None:
        procedure = _with_fleet(procedure, fleet)
    if found := [fault for fault in faults(procedure) if not (fault.of_the_fleet and fleet)]:
        first = found[0]
        raise file.error(f"{_dotted(first.key)}: {first.problem}{_undefined(found)}", first.key)
    return procedure


def fleet_warnings(procedure: Procedure) -> list[str]:
    """What the rules name and the fleet table lacks, each once. Such a place stays unfilled."""
    first_uses: dict[str, Key] = {}
    for fault in faults(procedure):
        first_uses.setdefault(fault.problem, fault.key)
    return [f"{_dotted(key)}: {problem}" for problem, key in first_uses.items()]


def _undefined(found: list[Fault]) -> str:
    """A renamed unit leaves dozens of uses behind, too many to meet one run at a time."""
    uses = Counter(fault.undefined for fault in found if fault.undefined)
    if uses.total() < 2:
        return ""
    listed = ", ".join(f"{name} ({count})" for name, count in uses.most_common(_MOST_LISTED))
    more = " and others" if len(uses) > _MOST_LISTED else ""
    return f". Replace or remove every use of {listed}{more}"


def _with_fleet(procedure: Procedure, fleet: Path) -> Procedure:
    known = [name for what, name, _ in references(procedure) if what in OF_THE_FLEET]
    units = dict(procedure.units)
    for name, unit in read_fleet(fleet, [*known, *units, procedure.city]).items():
        given = unit.model_dump(exclude_unset=True)
        units[name] = units[name].model_copy(update=given) if name in units else unit
    return procedure.model_copy(update={"units": units})


def _validated(file: TomlFile) -> Procedure:
    try:
        return Procedure.model_validate(file.data)
    except ValidationError as invalid:
        # A misspelled key also shows up as a missing one, and the misspelling is the cause.
        error = min(invalid.errors(), key=lambda error: error["type"] != "extra_forbidden")
        raise file.error(_explained(error), error["loc"]) from None
    except OSError:  # zoneinfo, given the name of a folder such as "America"
        raise file.error(_no_zone(file.data["timezone"]), ("timezone",)) from None


def _explained(error: ErrorDetails) -> str:
    key = error["loc"]
    table = f"[{_dotted(key[:-1])}]" if len(key) > 1 else "the file"
    if error["type"] == "extra_forbidden":
        valid = _keys_of(key[:-1])
        return (
            f"{table} has no key {key[-1]!r}; did you mean {nearest(str(key[-1]), valid, 1)!r}? "
            f"Its keys are {', '.join(valid)}"
        )
    if error["type"] == "missing":
        return f"{table} lacks {key[-1]!r}; add it"
    if error["type"] == "zoneinfo_str":
        return _no_zone(str(error["input"]))
    cause = error["msg"].removeprefix("Value error, ").replace("Input should", "it should")
    return f"{_dotted(key)}: {_FIXES.get(error['type'], cause)}"


def _no_zone(typed: str) -> str:
    """`Chicago` and `Central` each end a zone's name."""
    ending = squash(typed.removesuffix(" Time").rpartition("/")[2])
    meant = [zone for zone in available_timezones() if squash(zone.rpartition("/")[2]) == ending]
    example = max(meant, default="America/Chicago")  # US/Central rather than Canada/Central
    return f'timezone: {typed!r} is not a time zone; write it like "{example}"'


def _keys_of(table: Key) -> list[str]:
    shape: Any = Procedure
    for step in table:
        if isinstance(shape, type) and issubclass(shape, BaseModel):
            shape = shape.model_fields[str(step)].annotation
        else:  # a dict's values, or a tuple's items
            shape = [each for each in get_args(shape) if each is not ...][-1]
        if type(None) in get_args(shape):
            shape = get_args(shape)[0]
    return list(shape.model_fields)


def _dotted(key: Key) -> str:
    """Without `any`, which a place that is written as a plain name does not show."""
    return ".".join(step for step in key if isinstance(step, str) and step != "any")
