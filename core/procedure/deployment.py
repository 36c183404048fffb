"""Emergency deployment: what each type does, and how much one incident may take."""

from datetime import timedelta
from typing import Annotated

from pydantic import Field

from core.procedure.resources import Staffing
from core.procedure.values import Duration, Rule, Table

Percent = Annotated[int, Field(ge=1, le=100)]


class DeploymentType(Rule):
    summary: str
    """What it means, in a few words, for the page that announces it."""
    reduces: dict[str, str] = Field(default_factory=dict)
    """The alarm that a new non-EMS call gets in place of its own."""
    calls_back: Staffing | None = None
    """Off-duty members are called back for the units staffed this way."""
    crew: int = Field(default=2, ge=1)
    officer: bool = False
    furthest: Duration = timedelta(hours=1)


class ResourceLimits(Rule):
    shares: tuple[Percent, ...] = Field(min_length=1)
    """What each large incident may use when there are one, two, three of them."""
    beyond: Percent
    """What they share when there are more."""


class ShortageStep(Table):
    action: str
    pages: tuple[str, ...] = ()
    """Who is paged: "officers", "dispatchers", "on-duty", "off-duty", a rank or a skill."""


class Shortage(Rule):
    steps: tuple[ShortageStep, ...] = Field(min_length=1)


class Deployment(Rule):
    types: dict[str, DeploymentType] = Field(default_factory=dict)
    limits: ResourceLimits | None = None
    shortage: Shortage | None = None
