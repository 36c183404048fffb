"""The parts of a report. A replay shows the same ones."""

from collections.abc import Sequence
from datetime import timedelta

from bot.reports import words
from bot.reports.charts import Bars, Week, by_minute
from bot.reports.document import Section
from bot.reports.words import counted, share, span
from core.procedure.schema import Procedure
from core.reports.figures import Figures, Participation
from core.reports.turnout import Ending, Turnout

_ENDINGS = {
    Ending.WENT: "got a GO",
    Ending.NO_CREW: "had no crew",
    Ending.CALLED_OFF: "ended before a GO",
    Ending.WAITING: "still waiting",
}


def overview(figures: Figures) -> str:
    endings = (
        f"{figures.endings[ending]:,} {said}"
        for ending, said in _ENDINGS.items()
        if figures.endings[ending] or ending is Ending.NO_CREW
    )
    text = f"{counted(figures.calls)}: {', '.join(endings)}."
    if unknown := figures.unknown_nature:
        text += f" Nature unknown on {unknown:,} ({share(unknown, figures.calls)})."
    return text


def headlines(figures: Figures) -> list[tuple[str, str]]:
    go, goal = figures.times["go"], figures.attainment
    return [
        ("Calls", f"{figures.calls:,}"),
        ("Median to GO", span(go.median if go else None)),
        ("90th percentile", span(go.p90 if go else None)),
        ("Calls with no crew", f"{figures.endings[Ending.NO_CREW]:,}"),
        *([("Met the goal", share(goal.met, goal.calls))] if goal else []),
    ]


def standard(procedure: Procedure, figures: Figures, turnouts: Sequence[Turnout]) -> list[Section]:
    return [
        _goal(procedure, figures),
        _times(figures, turnouts),
        _losses(figures),
        _no_crew(figures),
    ]


def participation(members: Sequence[Participation], calls: int) -> Section:
    rows = [
        [
            each.member.name + " (retired)" * each.member.retired,
            *(f"{each.answered:,}", share(each.answered, calls)),
            *(f"{each.rode:,}", share(each.rode, calls), f"{each.direct:,}", f"{each.withdrew:,}"),
        ]
        for each in members
    ]
    active = sorted(members, key=lambda each: (-each.answered, -each.rode))
    bars = [(each.member.name, (each.answered, each.rode)) for each in active]
    return Section(
        "Participation",
        header=("Member", "Answered", "Of calls", "Rode", "Of calls", "Direct", "Withdrew"),
        rows=rows,
        note="Answered: said they were coming, or came. Rode: had a seat. "
        "Those on duty ride without answering.",
        chart=Bars("Calls", ("Answered", "Rode"), bars),
    )


def _goal(procedure: Procedure, figures: Figures) -> Section:
    if figures.attainment is None:
        return Section("Goal", ["None is set. Add a [goal] table to the procedure."])
    result, goal = figures.attainment, figures.attainment.goal
    text = f"{words.goal_text(procedure, goal)}: "
    if not result.calls:
        return Section("Goal", [text + "no call to judge."])
    text += f"met on {result.met:,} of {counted(result.calls)}, {share(result.met, result.calls)}."
    if goal.percent:
        reached = result.met * 100 >= goal.percent * result.calls
        text += f" That {'meets' if reached else 'is short of'} the aim of {goal.percent}%."
    silent = (
        f"On {result.unreported:,} that missed it, a unit went and never reported "
        f"{words.STAGES[goal.stage]}."
    )
    return Section("Goal", [text, silent] if result.unreported else [text])


def _times(figures: Figures, turnouts: Sequence[Turnout]) -> Section:
    rows = [
        [f"To {words.STAGES[stage]}", f"{each.count:,}", span(each.median), span(each.p90)]
        if each
        else [f"To {words.STAGES[stage]}", "0", "-", "-"]
        for stage, each in figures.times.items()
    ]
    chart = by_minute(
        "Calls by minutes from the dispatch",
        {
            "To GO": (each.to_go for each in turnouts),
            "To en route": (each.time_to("enroute") for each in turnouts),
        },
    )
    return Section(
        "Time from the dispatch",
        header=("First apparatus", "Calls", "Median", "90th percentile"),
        rows=rows,
        chart=chart if figures.times["go"] else None,
    )


def _losses(figures: Figures) -> Section:
    title = "Minutes lost to each rule"
    if not figures.losses:
        return Section(title, ["No first apparatus was held."])
    minutes = [round(loss.total / timedelta(minutes=1), 1) for loss in figures.losses]
    pairs = list(zip(figures.losses, minutes, strict=True))
    return Section(
        title,
        header=("Cause", "Reason", "Calls", "Minutes", "Per call"),
        rows=[
            [
                *(words.cause(loss.cause), loss.cause),
                *(f"{loss.calls:,}", f"{total:,.1f}", span(loss.total / loss.calls)),
            ]
            for loss, total in pairs
        ],
        words=2,
        note="Until the first GO; with none, until the call closed or mutual aid was due.",
        chart=Bars("Minutes", [""], [(words.cause(loss.cause), [total]) for loss, total in pairs]),
    )


def _no_crew(figures: Figures) -> Section:
    title, counts = "Calls with no crew, by hour and weekday", figures.no_crew_by_hour
    if not counts:
        return Section(title, ["None."])
    days, hours = range(len(words.WEEKDAYS)), sorted({hour for _, hour in counts})
    grid = {f"{hour:02}:00": [counts[day, hour] for day in days] for hour in hours}
    grid["All"] = [sum(counts[day, hour] for hour in hours) for day in days]
    return Section(
        title,
        header=("Hour", *words.WEEKDAYS, "All"),
        rows=[[name, *(str(n or ".") for n in (*row, sum(row)))] for name, row in grid.items()],
        chart=Week("Local hour of the dispatch", counts, figures.by_hour),
    )
