"""All that the board shows at one moment, copied out so that it can be drawn away from the desk."""

from dataclasses import dataclass

from bot.board.calls import Panel, panels
from bot.board.outlook import Outlook, outlook
from bot.board.people import Listing, Turnout, on_duty, turnout
from bot.wording.deployment import deployment_lines
from bot.wording.status import fleet_lines
from bot.wording.worksheet import worksheet_lines
from core.step import Step


@dataclass(frozen=True)
class Worksheet:
    call: int
    lines: list[str]


@dataclass(frozen=True)
class Picture:
    panels: list[Panel]
    turnout: Turnout | None
    worksheets: list[Worksheet]
    on_duty: Listing | None
    outlook: Outlook | None
    """Like `on_duty`, between calls only."""
    deployment: list[str]
    is_deployed: bool
    fleet: list[str]


def take_picture(step: Step) -> Picture:
    situation = step.situation
    sheets = (Worksheet(n, worksheet_lines(step, call)) for n, call in situation.calls.items())
    return Picture(
        panels(step),
        turnout(step),
        [sheet for sheet in sheets if sheet.lines],
        None if situation.calls else on_duty(step),
        None if situation.calls else outlook(step),
        deployment_lines(step),
        bool(situation.deployments or situation.shortages),
        fleet_lines(step),
    )
