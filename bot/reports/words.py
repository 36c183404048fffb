"""Small pieces of wording that every report shares."""

import re
from datetime import timedelta

from bot.wording import terms
from core.procedure.goal import Goal, Stage
from core.procedure.schema import Procedure
from core.reports.turnout import LATE_PAGE, NO_APPARATUS
from core.response.decision import Reason

STAGES: dict[Stage, str] = {"go": "GO", "enroute": "en route", "onscene": "on scene"}
WEEKDAYS = ("Mon", "Tue", "Wed", "Thu", "Fri", "Sat", "Sun")
_CAUSES: dict[str, str] = {
    Reason.SHORT_CREW: "Below the minimum crew",
    Reason.OFFICER_WAIT: "Waiting for an officer to call",
    Reason.OFFICER_RESPONDING: "Waiting for an officer on the way",
    Reason.FILLING_CREW: "Filling the crew",
    Reason.LONE_EMT: "One EMT waiting for a second",
    Reason.ORDERED: "Held by order",
    NO_APPARATUS: "No apparatus free",
    LATE_PAGE: "The page reached Turnout late",
}
_CONTROLS = re.compile("[\x00-\x1f\x7f-\x9f\u2028-\u202e\u2066-\u2069]+")


def cause(name: str) -> str:
    return _CAUSES.get(name, name)


def span(length: timedelta | None) -> str:
    return (
        "-" if length is None else terms.elapsed(timedelta(seconds=round(length.total_seconds())))
    )


def counted(count: int, noun: str = "call") -> str:
    return f"{count:,} {noun}{'' if count == 1 else 's'}"


def share(part: int, whole: int) -> str:
    return f"{round(100 * part / whole, 1):g}%" if whole else "-"


def goal_text(procedure: Procedure, goal: Goal) -> str:
    stage = "with a GO" if goal.stage == "go" else STAGES[goal.stage]
    kinds = [*map(procedure.alarm_label, goal.alarms), *map(procedure.nature_label, goal.natures)]
    text = f"{counted(goal.staff, 'trained member')} {stage} within {span(goal.within)}"
    return f"{text} ({', '.join(kinds)})" if kinds else text


def one_line(text: str) -> str:
    """People's words cannot move a terminal's cursor or pose as a line of the report."""
    return _CONTROLS.sub(" ", text).strip()
