"""A replay's results as one JSON object. Its keys are public."""

import json
from dataclasses import asdict
from typing import Any

from bot.reports.report import seconds, stamp
from bot.reports.words import WEEKDAYS
from core.reports.figures import Spread
from core.reports.replay.comparison import Shift, compare
from core.reports.replay.results import Replay, Trial
from core.reports.turnout import Ending


def replay_json(replay: Replay) -> str:
    result = {
        **_trial(replay.base),
        "replies": "simulated" if replay.assumed else "recorded",
        "assumptions": asdict(replay.assumed) if replay.assumed else None,
        "unknown_natures": dict(replay.unknown.most_common()),
        "notes": replay.notes,
    }
    if replay.against:
        result |= {
            "against": _trial(replay.against),
            "change": _change(replay.base, replay.against),
        }
    return json.dumps(result) + "\n"


def _trial(trial: Trial) -> dict[str, Any]:
    figures, goal = trial.figures, trial.figures.attainment
    return {
        "calls": figures.calls,
        "unknown_nature": figures.unknown_nature,
        "procedure": trial.procedure.name,
        "went": figures.endings[Ending.WENT],
        "no_crew": figures.endings[Ending.NO_CREW],
        "called_off": figures.endings[Ending.CALLED_OFF],
        "without_officer": figures.without_officer,
        **{f"seconds_to_{stage}": _spread(times) for stage, times in figures.times.items()},
        "seconds_lost": {loss.cause: seconds(loss.total) for loss in figures.losses},
        "no_crew_by_hour": {
            name.lower(): [figures.no_crew_by_hour[day, hour] for hour in range(24)]
            for day, name in enumerate(WEEKDAYS)
        },
        "goal": {"calls": goal.calls, "met": goal.met} if goal else None,
    }


def _change(base: Trial, against: Trial) -> dict[str, Any]:
    comparison = compare(base.turnouts, against.turnouts)
    return {
        "sooner": _shift(comparison.sooner),
        "later": _shift(comparison.later),
        "gained_go": comparison.gained_go,
        "lost_go": comparison.lost_go,
        "changed": [
            {
                "call": pair.before.number,
                "dispatched_at": stamp(base.procedure, pair.before.opened_at),
                "nature": pair.before.nature,
                "seconds_to_go": [seconds(pair.before.to_go), seconds(pair.after.to_go)],
            }
            for pair in comparison.changed
        ],
    }


def _shift(shift: Shift) -> dict[str, Any]:
    counts = {name: count for name, count in vars(shift).items() if name != "by"}
    return counts | {"seconds": _spread(shift.by)}


def _spread(times: Spread | None) -> dict[str, int | None] | None:
    return {"median": seconds(times.median), "p90": seconds(times.p90)} if times else None
