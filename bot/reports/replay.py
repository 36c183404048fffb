"""A replay's results, for people."""

from collections.abc import Iterator
from datetime import timedelta

from bot.reports import sections, words
from bot.reports.document import Document, Section
from bot.reports.words import counted, share, span
from core.reports.figures import Figures
from core.reports.replay.assumptions import WORKDAY, Assumptions
from core.reports.replay.comparison import Comparison, Pair, Shift, compare, differences
from core.reports.replay.results import Replay, Trial
from core.reports.turnout import Ending, Turnout

_MOST_LISTED = 10
_RECORDED = "Replies, shifts and orders are the department's own, as recorded."


def replay_document(replay: Replay) -> Document:
    base, against = replay.base, replay.against
    title = f"Replay under {base.name}" + (f", against {against.name}" if against else "")
    if not base.turnouts:
        return Document(title, ["No calls.", *replay.notes])
    source = _simulated(replay.assumed) if replay.assumed else _RECORDED
    paragraphs = [sections.overview(base.figures), source, *replay.notes]
    if replay.unknown:
        commonest = replay.unknown.most_common(_MOST_LISTED)
        listed = ", ".join(f"{nature or '(empty)'} ({count})" for nature, count in commonest)
        paragraphs.append(f"Commonest unknown natures, for a --codes table: {listed}.")
    if against is None:
        parts = sections.standard(base.procedure, base.figures, base.turnouts)
    else:
        comparison = compare(base.turnouts, against.turnouts)
        parts = [
            Section("What would have changed", list(_findings(against.name, comparison))),
            _rules(base, against),
            _side_by_side(base, against),
            *([_examples(base, against, comparison)] if comparison.changed else []),
        ]
    return Document(title, paragraphs, parts)


def _simulated(assumed: Assumptions) -> str:
    return (
        f"Replies are simulated (seed {assumed.seed}), so these are not the department's figures. "
        f"Each free member answers {assumed.rate * 100:g}% of pages "
        f"({assumed.workday_rate * 100:g}% on weekdays {WORKDAY}) within "
        f"{assumed.reply_seconds} s, and travels the roster's minutes or else "
        f"{assumed.travel_minutes}, give or take {assumed.travel_spread * 100:g}%. "
        f"Nobody is on duty. A crew is en route {assumed.roll_seconds} s after its GO, and "
        f"on scene {assumed.drive_minutes} min later. A call with no clear time lasts "
        f"{assumed.call_minutes} min."
    )


def _findings(name: str, comparison: Comparison) -> Iterator[str]:
    if not comparison.changed:
        yield f"On identical replies, {name} would have changed no GO."
        return
    for way, shift in (("sooner", comparison.sooner), ("later", comparison.later)):
        if shift.by:
            yield (
                f"On identical replies, {name} would have sent the first apparatus "
                f"{span(shift.by.median)} {way} (median) on {counted(shift.calls)}, {_cost(shift)}"
            )
    if comparison.gained_go:
        yield f"{counted(comparison.gained_go)} with no GO would have had one."
    if comparison.lost_go:
        yield f"{counted(comparison.lost_go)} with a GO would have had none."
    counts = (comparison.sooner.calls, comparison.later.calls)
    if rest := len(comparison.changed) - sum(counts) - comparison.gained_go - comparison.lost_go:
        yield f"On {counted(rest)} only the units, the crews or a later GO would have differed."


def _cost(shift: Shift) -> str:
    effects = {
        "lost an officer": shift.lost_officer,
        "gained an officer": shift.gained_officer,
        "had a smaller crew": shift.smaller_crew,
    }
    said = ", ".join(f"{count:,} {effect}" for effect, count in effects.items() if count)
    return f"{shift.without_officer:,} of them without an officer" + (
        f" ({said})." if said else "."
    )


def _rules(base: Trial, against: Trial) -> Section:
    found = differences(base.procedure, against.procedure)
    more = len(found) - _MOST_LISTED
    return Section(
        "Rules that differ",
        [] if found else ["None."],
        ("Key", base.name, against.name),
        [(key, _value(before), _value(after)) for key, before, after in found[:_MOST_LISTED]],
        words=3,
        note=f"And {more:,} more." if more > 0 else "",
    )


def _value(value: object) -> str:
    if isinstance(value, timedelta):
        return span(value)
    if isinstance(value, dict):
        return " ".join(filter(None, map(_value, value.values())))
    if isinstance(value, tuple):
        return ", ".join(map(_value, value))
    if isinstance(value, bool):
        return str(value).lower()
    return "(not set)" if value is None else str(value)


def _side_by_side(base: Trial, against: Trial) -> Section:
    before, after = _measures(base.figures), _measures(against.figures)
    rows = [(name, before.get(name, "-"), after.get(name, "-")) for name in before | after]
    return Section("Side by side", header=("", base.name, against.name), rows=rows)


def _measures(figures: Figures) -> dict[str, str]:
    measures = {
        "Calls with a GO": f"{figures.endings[Ending.WENT]:,}",
        "Calls with no crew": f"{figures.endings[Ending.NO_CREW]:,}",
        "First out without an officer, not EMS": f"{figures.without_officer:,}",
    }
    for stage in ("go", "enroute"):
        if times := figures.times[stage]:
            measures[f"To {words.STAGES[stage]}, median"] = span(times.median)
            measures[f"To {words.STAGES[stage]}, 90th percentile"] = span(times.p90)
    if goal := figures.attainment:
        measures["Met its goal"] = share(goal.met, goal.calls)
    for loss in figures.losses:
        measures[f"Minutes lost to {loss.cause}"] = f"{loss.total / timedelta(minutes=1):,.1f}"
    return measures


def _examples(base: Trial, against: Trial, comparison: Comparison) -> Section:
    def row(pair: Pair) -> tuple[str, ...]:
        call = pair.before
        when = f"{base.procedure.local(call.opened_at):%Y-%m-%d %H:%M}"
        return f"#{call.number}", when, call.nature, _first_go(call), _first_go(pair.after)

    header = ("Call", "Dispatched", "Nature", base.name, against.name)
    rows = [row(pair) for pair in comparison.changed[:_MOST_LISTED]]
    return Section("The greatest changes", header=header, rows=rows, words=len(header))


def _first_go(turnout: Turnout) -> str:
    if (first := turnout.first) is None:
        return "no GO"
    crew = f", crew of {first.staff}" if first.staff else ""
    return f"{first.unit} at {span(turnout.to_go)}{crew}{', no officer' * turnout.without_officer}"
