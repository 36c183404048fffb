"""Running a drill."""

from dataclasses import dataclass

from bot.practice.expectations import Expectation
from bot.practice.record import Fact, Record
from bot.practice.rehearsal import Rehearsal
from bot.practice.script import Line, Restart, Say, Script
from core.pages.page import Page


@dataclass(frozen=True)
class Result:
    facts: list[Fact]
    expectations: int
    failures: list[tuple[Line, str]]
    """Each line that did not hold, with what was found instead."""


def run_drill(script: Script) -> Result:
    rehearsal = Rehearsal(script.procedure, script.roster, script.start)
    record, failures, since = Record(rehearsal), [], 0
    for line in script.lines:
        rehearsal.advance(rehearsal.start + line.at)
        action = line.action
        if isinstance(action, Expectation):
            if found := action.failure(record, since):
                failures.append((line, found))
            continue
        since = len(record.facts)
        if isinstance(action, Restart):
            rehearsal.restart()
        else:
            play(rehearsal, action)
    rehearsal.database.close()
    expectations = sum(isinstance(line.action, Expectation) for line in script.lines)
    return Result(record.facts, expectations, failures)


def play(rehearsal: Rehearsal, say: Say) -> None:
    if say.member is None:
        rehearsal.dispatch(Page(say.text))
    else:
        rehearsal.say(say.member, say.text)
