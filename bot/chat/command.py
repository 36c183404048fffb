"""One row of the command table, and who may use it."""

from collections.abc import Callable
from dataclasses import dataclass
from enum import Enum

from bot.chat.request import Request
from core.procedure.schema import Procedure
from core.response.reply import Whereabouts
from core.roster.member import Member
from core.step import Step


class Who(Enum):
    MEMBER = "any member"
    STATION = "those at the station, seated crews and officers"
    OFFICER = "officers and dispatchers"
    DEPUTY = "deputies and dispatchers"
    CHIEF = "chiefs"

    def includes(self, step: Step, member: Member) -> bool:
        if self is Who.CHIEF:
            return step.rank(member).chief
        if self is Who.DEPUTY:
            return step.rank(member).deploys
        if self is Who.MEMBER or step.gives_orders(member):
            return True
        return self is Who.STATION and _is_on_hand(step, member)


@dataclass(frozen=True)
class Command:
    usage: str
    """Its words in lower case, then its arguments: "on duty [UNIT]"."""
    help: str
    run: Callable[[Request], None]
    who: Who = Who.MEMBER
    section: str = ""
    """Its heading in the reference, and what `menu SECTION` shows."""
    also: tuple[str, ...] = ()
    """Other words for it."""
    listed: bool = False
    """Shown in Telegram's command list and in the short menu."""
    free_text: bool = False
    """What follows is somebody's own words, where "#4" may be an apartment."""
    everyday: bool = False
    """Its word can also open a reply: "hold on, 5 min out"."""
    offered: Callable[[Procedure], object] = lambda procedure: True
    """Whether a procedure has any use for it."""

    @property
    def phrase(self) -> str:
        words = self.usage.split()
        count = next((n for n, word in enumerate(words) if not _is_literal(word)), len(words))
        return " ".join(words[:count])

    @property
    def word(self) -> str:
        """The phrase as a Telegram command."""
        return self.phrase.replace(" ", "")


def _is_literal(word: str) -> bool:
    return word.isalpha() and word.islower()


def _is_on_hand(step: Step, member: Member) -> bool:
    situation = step.situation
    reply = situation.replies.get(member.id)
    if reply and reply.where is Whereabouts.AT_STATION:
        return True
    on_duty = member.id in situation.on_duty(step.now) and (reply is None or reply.by_duty)
    return on_duty or member.id in situation.seated()
