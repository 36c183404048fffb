"""The two things that a touch can say. Neither is an order, and neither holds free text."""

from datetime import datetime
from typing import Annotated, Literal
from uuid import uuid4

from pydantic import BaseModel, ConfigDict, Field, TypeAdapter

from bot.board.people import yet_to_arrive
from bot.incoming import BOARD, Incoming
from bot.wording import terms
from core.deployment.callback import callback_units
from core.errors import Refused
from core.response.reply import Whereabouts
from core.step import Step

_NOT_RECORDED = "That was not recorded. Say it by phone or on the radio."


class Here(BaseModel):
    model_config = ConfigDict(extra="forbid", strict=True)

    says: Literal["here"]
    member: int
    call: int | None
    """None answers a callback."""

    def check(self, step: Step) -> None:
        if self.call is not None:
            _require_open(step, self.call)
        elif not callback_units(step):
            raise Refused("The callback is over.")
        member = step.situation.members.get(self.member)
        if member is None or member.retired or step.is_dispatcher(member):
            raise Refused("That name is not one of those who ride.")
        if member not in yet_to_arrive(step):
            raise Refused(f"{terms.name(step, self.member)} is already counted.")

    def incoming(self, now: datetime) -> Incoming:
        return _incoming(str(self.member), f"here #{self.call}" if self.call else "here", now)

    def outcome(self, step: Step) -> str:
        situation, name = step.situation, terms.name(step, self.member)
        if seat := situation.seat(self.member):
            return f"{name} is on {seat[1].unit}."
        reply = situation.replies.get(self.member)
        called_back = any(self.member in crew.members for crew in situation.called_back.values())
        if called_back or (reply and reply.where is Whereabouts.AT_STATION):
            return f"{name} is at the station."
        raise Refused(_NOT_RECORDED)


class Enroute(BaseModel):
    model_config = ConfigDict(extra="forbid", strict=True)

    says: Literal["enroute"]
    unit: str = Field(max_length=100)
    call: int

    def check(self, step: Step) -> None:
        _require_open(step, self.call)
        assignment = step.call(self.call).assignment(self.unit)
        if assignment is None or not assignment.active:
            raise Refused(f"{self.unit} is not on #{self.call}.")
        if assignment.enroute_at:
            raise Refused(f"{self.unit} is already en route to #{self.call}.")

    def incoming(self, now: datetime) -> Incoming:
        return _incoming("", f"enroute {self.unit} #{self.call}", now)

    def outcome(self, step: Step) -> str:
        engaged = step.situation.engagement(self.unit)
        if engaged and engaged[0].number == self.call and engaged[1].enroute_at:
            return f"{self.unit} is en route to #{self.call}."
        raise Refused(_NOT_RECORDED)


TOUCH: TypeAdapter[Here | Enroute] = TypeAdapter(
    Annotated[Here | Enroute, Field(discriminator="says")]
)


def _require_open(step: Step, call: int) -> None:
    if call not in step.situation.calls:
        raise Refused(f"#{call} is not open.")


def _incoming(sender: str, text: str, now: datetime) -> Incoming:
    return Incoming(f"{BOARD}:{uuid4()}", BOARD, sender, text, now)
