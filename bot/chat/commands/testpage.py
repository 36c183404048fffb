"""Sending a test page, and answering one."""

from dataclasses import replace

from bot.chat.command import Command, Who
from bot.chat.request import Request
from bot.notices.testpage import is_busy, results, send_test_page
from bot.turn import IN_TRANSIT
from core.errors import Refused
from core.roster.testpage import ANSWERS_COUNT_FOR, LATEST, RESULTS_AFTER, TestPage

SECTION = "Roster"


def answers_test(request: Request) -> bool:
    """Count a reply toward the test page, if there is nothing real that it could be about."""
    turn, test = request.turn, _open_test(request)
    if test is None or is_busy(turn) or request.number is not None:
        return False
    if test.last_call != turn.situation.last_call:
        return False
    _count(request, test)
    return True


def _testpage(request: Request) -> None:
    turn, test = request.turn, request.turn.situation.test_pages.get(LATEST)
    wants_results = request.take_word("results", "result", "status")
    request.end()
    if test and (wants_results or (not test.reported and turn.now < test.sent_at + RESULTS_AFTER)):
        turn.answer(results(turn, test))
    elif wants_results:
        raise Refused("There has been no test page. To send one, say: testpage")
    elif turn.said_at < turn.wall - RESULTS_AFTER:
        raise Refused("Your testpage reached Turnout late, so it was not sent. Say it again.")
    elif is_busy(turn):
        raise Refused("Not during a call: answers to the test would count as responding.")
    else:
        send_test_page(turn, request.sender)
        turn.answer("Test page sent. You will be told who answered. To see now: testpage results")


def _testok(request: Request) -> None:
    """The test page's button. Unlike R, it can never be taken as the answer to a real call."""
    if not (test := _open_test(request)):
        raise Refused("That test page is over.")
    _count(request, test)


def _open_test(request: Request) -> TestPage | None:
    test, said_at = request.turn.situation.test_pages.get(LATEST), request.turn.said_at
    if test and test.sent_at - IN_TRANSIT <= said_at < test.sent_at + ANSWERS_COUNT_FOR:
        return test
    return None


def _count(request: Request, test: TestPage) -> None:
    turn, member = request.turn, request.sender.id
    if member not in test.answered:
        turn.situation.test_pages[LATEST] = replace(test, answered=(*test.answered, member))
    turn.answer("Your answer to the test page is counted. There is no need to come in.")


COMMANDS = (
    Command(
        "testpage [results]",
        "Send everybody a test page, or see who answered it",
        _testpage,
        Who.OFFICER,
        SECTION,
        also=("test page",),
    ),
    Command("testok", "Answer a test page. So does `r`", _testok, section=SECTION),
)
