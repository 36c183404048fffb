"""What a page would get, were nothing else going on."""

from datetime import UTC, datetime

from core.pages.page import Reading
from core.procedure.schema import Procedure
from core.response.call import Call
from core.response.calls import open_call
from core.settle import settle
from core.situation import Situation
from core.step import Step


def preview(procedure: Procedure, reading: Reading) -> Call:
    step = Step(procedure, Situation(), datetime.now(UTC))
    call = open_call(step, reading)
    settle(step)
    return call
