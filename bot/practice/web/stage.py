"""A practice department, and what each of its members' phones shows."""

import tomllib
from collections import defaultdict, deque
from dataclasses import dataclass, field
from pathlib import Path

from bot.channels.terminal import Printed
from bot.message import Buttons
from bot.practice.cast import Cast
from bot.practice.demo import STORIES
from bot.practice.drill import play
from bot.practice.rehearsal import Rehearsal
from bot.practice.script import read_say, read_script
from core.errors import BadInput

_KEPT = 50


@dataclass(frozen=True)
class Samples:
    phones: list[str]
    hint: str
    pages: dict[str, str]
    before: list[str] = field(default_factory=list)
    """Said before the visitor arrives."""


@dataclass(frozen=True)
class Bubble:
    text: str
    clock: str
    is_own: bool = False
    buttons: Buttons = ()
    picture: bytes | None = None


class Stage:
    def __init__(self, procedure_name: str) -> None:
        offered = tomllib.loads(Path(__file__).with_name("samples.toml").read_text("utf-8"))
        if procedure_name not in offered:
            raise BadInput(f"there is no demo for {procedure_name!r}; use {' or '.join(offered)}")
        self.samples = Samples(**offered[procedure_name])
        story = read_script(STORIES[procedure_name])
        self.cast = Cast(story.procedure, story.roster)
        self.rehearsal = Rehearsal(story.procedure, story.roster, story.start)
        self.threads: dict[int, deque[Bubble]] = defaultdict(lambda: deque(maxlen=_KEPT))
        for line in self.samples.before:
            play(self.rehearsal, read_say(line, self.cast))
        self.rehearsal.on_message.append(self._receive)

    def say(self, member: int, text: str) -> None:
        clock = f"{self.cast.procedure.local(self.rehearsal.now):%H:%M}"
        self.threads[member].append(Bubble(text, clock, is_own=True))
        self.rehearsal.say(member, text)

    def _receive(self, printed: Printed) -> None:
        if printed.member is not None:
            message, clock = printed.message, f"{self.cast.procedure.local(printed.at):%H:%M}"
            bubble = Bubble(message.text, clock, False, message.buttons, message.picture)
            self.threads[printed.member].append(bubble)
