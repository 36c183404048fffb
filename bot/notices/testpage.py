"""The test page, its results, and the weekly one."""

from dataclasses import replace
from datetime import UTC, datetime, timedelta

from bot.message import Button, Message
from bot.setting_values import Weekly
from bot.turn import Turn
from bot.wording import terms
from core.deployment.callback import callback_units
from core.roster.member import Member
from core.roster.testpage import LATEST, RESULTS_AFTER, TestPage

TOPIC = "test-page"
_PAGE = Message(
    "TEST page, not a call. Do not come in. Reply R to show that it reached you.",
    topic=TOPIC,
    buttons=((Button("Got it", "testok"),),),
    wants_answer=True,
)
_LATE_AT_MOST = timedelta(hours=2)
"""A weekly test that could not go out by then is skipped, and never sent in the small hours."""
_TRY_AGAIN = timedelta(minutes=10)
_WEEK = timedelta(days=7)


def is_busy(turn: Turn) -> bool:
    """Whether a reply would count toward something real."""
    return bool(turn.situation.calls or callback_units(turn))


def send_test_page(turn: Turn, by: Member | None = None) -> None:
    situation = turn.situation
    asked = [each for each in situation.roster if not situation.is_away(each.id, turn.now)]
    situation.test_pages[LATEST] = TestPage(
        turn.now,
        tuple(member.id for member in asked),
        by=by.id if by else None,
        last_call=situation.last_call,
    )
    turn.send(asked, _PAGE)


def report(turn: Turn) -> None:
    """Give the results once all have answered or the time is up, but not during a call."""
    test = turn.situation.test_pages.get(LATEST)
    if test is None or test.reported:
        return
    if is_busy(turn):
        turn.outdated.add(TOPIC)  # an unsent "not a call" must not follow a real page
    elif not test.silent or turn.reached(test.sent_at + RESULTS_AFTER, TOPIC):
        turn.situation.test_pages[LATEST] = replace(test, reported=True)
        roster = turn.situation.roster
        told = [each for each in roster if each.id == test.by] or filter(turn.is_officer, roster)
        turn.send(told, results(turn, test))


def results(turn: Turn, test: TestPage) -> Message:
    answered = [member for member in test.asked if member in test.answered]
    lead = f"Test page of {turn.procedure.local(test.sent_at):%a %H:%M}"
    return Message(
        terms.sentences(
            f"{lead}: {len(answered)} of {len(test.asked)} answered",
            f"No answer: {terms.names(turn, test.silent, most=40)}" if test.silent else "",
            f"Answered: {terms.names(turn, answered, most=40)}" if answered else "",
        )
    )


def weekly_test_page(turn: Turn, when: Weekly) -> datetime:
    """A chore. Each test is recorded by its local date, so a restart never repeats it."""
    zone, today = turn.procedure.timezone, turn.procedure.local(turn.now).date()
    day = today - timedelta(days=(today.weekday() - when.weekday) % 7)
    if datetime.combine(day, when.at, zone).astimezone(UTC) > turn.now:
        day -= _WEEK
    late = turn.now - datetime.combine(day, when.at, zone)
    if late <= _LATE_AT_MOST and turn.situation.last_done.get(TOPIC) != day:
        if is_busy(turn):
            return turn.now + _TRY_AGAIN
        send_test_page(turn)
        turn.situation.last_done[TOPIC] = day
    return datetime.combine(day + _WEEK, when.at, zone)
