"""An incident's parts, as they appear inside a sentence."""

from bot.wording import terms
from core.command.patient_counts import Acuity, Counts
from core.command.sectors import Sector
from core.command.state import Benchmark, Party, Position, Tenure
from core.response.call import Call
from core.step import Step

ALL_IMMEDIATES = "All IMMEDIATES transported"
POSITIONS = {
    Position.SUPPORT: "Support Officer",
    Position.ADVISOR: "Senior Advisor",
    Position.SAFETY: "Safety Officer",
    Position.STAGING: "Staging Officer",
    Position.OPERATIONS: "Operations Section",
    Position.PLANNING: "Planning Section",
    Position.LOGISTICS: "Logistics Section",
    Position.ADMINISTRATION: "Administration Section",
}
OBJECTIVES = {
    Benchmark.ALL_CLEAR: "rescue",
    Benchmark.UNDER_CONTROL: "fire control",
    Benchmark.LOSS_STOPPED: "property conservation",
}


def lead(call: Call) -> str:
    """Opens every notice, and so gives each the name of Command."""
    title = call.incident.title if call.incident.post.name else ""
    return f"{title} #{call.number}:".lstrip()


def spoken(value: str) -> str:
    return value.replace("-", " ")


def holder(step: Step, tenure: Tenure) -> str:
    return str(tenure.unit) if tenure.member is None else terms.name(step, tenure.member)


def sector_title(name: str) -> str:
    """As on the radio: "Roof Sector", but "Sector 2" and "Sector A". Retention erases the name."""
    if not name:
        return "Sector (name erased)"
    first = name.split()[0]
    return f"Sector {name}" if len(first) == 1 or first.isdigit() else f"{name} Sector"


def sector_crew(step: Step, sector: Sector) -> str:
    return ", ".join(filter(None, (terms.names(step, sector.members), " ".join(sector.units))))


def on_channel(channel: str) -> str:
    return f", channel {channel}" if channel else ""


def counts(patients: Counts) -> str:
    return ", ".join(f"{patients[each]} {each}" for each in Acuity)


def patients_left(call: Call) -> str:
    patients = call.incident.patients
    upgraded = f" ({patients.upgraded} upgraded)" if patients.upgraded else ""
    return counts(patients.left).replace(",", f"{upgraded},", 1)


def party_name(step: Step, party: Party) -> str:
    return party.unit or terms.name(step, party.member)


def with_crew(step: Step, call: Call, unit: str) -> str:
    """As in "E2 (Capt Shaw, Vega)"."""
    assignment = call.assignment(unit)
    crew = terms.names(step, assignment.rode) if assignment else ""
    return f"{unit} ({crew})" if crew else unit
