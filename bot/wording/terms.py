"""Names, times and needs, as they appear inside a sentence."""

from collections.abc import Iterable
from datetime import datetime, timedelta

from core.response.call import Call
from core.response.decision import Need
from core.response.minimums import EMT, LICENSED, TRAINED
from core.step import Step

_NEEDS = {
    TRAINED: ("trained member", "trained members"),
    EMT: ("EMT", "EMTs"),
    LICENSED: ("EMT or MFR", "EMTs or MFRs"),
}


def name(step: Step, member: int | None) -> str:
    found = step.member(member)
    return f"{step.rank(found).title} {found.name}".strip()


def names(step: Step, members: Iterable[int], most: int = 12) -> str:
    listed = list(members)
    shown = ", ".join(name(step, member) for member in listed[:most])
    return shown + (f" and {len(listed) - most} more" if len(listed) > most else "")


def qualified(step: Step, member: int) -> str:
    """A name with the license that counts today: "Evans (EMT)"."""
    license = step.member(member).license_on(step.procedure.local(step.now).date())
    return name(step, member) + (f" ({license})" if license else "")


def clock(step: Step, moment: datetime) -> str:
    return f"{step.procedure.local(moment):%H:%M}"


def deadline(step: Step, moment: datetime) -> str:
    """With its seconds, so that a crew going by its own watch does not leave early."""
    return f"{step.procedure.local(moment):%H:%M:%S}".removesuffix(":00")


def elapsed(span: timedelta) -> str:
    minutes, seconds = divmod(max(0, int(span.total_seconds())), 60)
    hours, minutes = divmod(minutes, 60)
    return f"{hours}:{minutes:02}:{seconds:02}" if hours else f"{minutes}:{seconds:02}"


def duration(span: timedelta) -> str:
    minutes, seconds = divmod(int(span.total_seconds()), 60)
    return elapsed(span) if seconds else f"{minutes} min"


def needs(missing: Iterable[Need]) -> str:
    return " and ".join(
        f"{need.count} {_NEEDS.get(need.what, (need.what, need.what + 's'))[need.count > 1]}"
        for need in missing
    )


def numbers(calls: Iterable[Call]) -> str:
    return ", ".join(f"#{call.number}" for call in calls)


def sentences(*parts: str) -> str:
    """Join the parts that are not empty, closing each with a full stop if it has none."""
    trimmed = (part.strip() for part in parts)
    return " ".join(part if part[-1] in ".?!:" else part + "." for part in trimmed if part)


def clipped(text: str, length: int) -> str:
    return text if len(text) <= length else text[: max(length - 3, 0)].rstrip() + "..."
