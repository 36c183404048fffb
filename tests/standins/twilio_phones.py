"""SMS from the member's side: a phone, its messages and their segments."""

import asyncio
import math
import uuid
from dataclasses import dataclass, field
from datetime import UTC, datetime, timedelta
from typing import TYPE_CHECKING

from tests.standins.provider import Phone, Received

if TYPE_CHECKING:
    from tests.standins.twilio import TwilioStandIn

OPT_OUT = {"STOP", "STOPALL", "CANCEL", "END", "QUIT", "UNSUBSCRIBE", "OPTOUT", "REVOKE"}
OPT_IN = {"START", "UNSTOP", "YES"}
HELP = {"HELP", "INFO"}
_GSM_DOUBLE = set("^{}\\[~]|€\f")
_GSM = _GSM_DOUBLE | (set(map(chr, range(32, 127))) - {"`"})
_GSM |= set("\n\r£¥èéùìòÇØøÅåΔΦΓΛΩΠΨΣΘΞÆæßÉ¤¡ÄÖÑÜ§¿äöñüà")


def segments(body: str) -> int:
    """How many SMS segments a body takes."""
    if set(body) <= _GSM:
        size, alone, joined = len(body) + sum(c in _GSM_DOUBLE for c in body), 160, 153
    else:
        size, alone, joined = len(body.encode("utf-16-le")) // 2, 70, 67
    return 1 if size <= alone else math.ceil(size / joined)


@dataclass(kw_only=True)
class Sms(Received):
    """A message in either direction. `at` becomes the moment that it reached the phone."""

    to: str
    sender: str
    status: str
    sid: str = field(default_factory=lambda: f"SM{uuid.uuid4().hex}")
    date: datetime = field(default_factory=lambda: datetime.now(UTC))
    validity: int = 36_000
    status_callback: str | None = None
    error_code: int | None = None

    @property
    def segments(self) -> int:
        return segments(self.text)


class Mobile(Phone):
    """A member's phone."""

    def __init__(self, server: "TwilioStandIn", number: str) -> None:
        super().__init__(number)
        self.server, self.number = server, number
        self.opted_out = False
        self.refused_with: int | None = None
        """21211 (not a number) or 21614 (a landline): sends are refused."""
        self.undelivered_with: int | None = None
        """Such as 30003 (switched off): sends are accepted, and later reported undelivered."""
        self.driving = False
        """Answers every message automatically."""
        self.from_twilio: list[str] = []
        """Twilio's own answers to STOP, START and HELP."""

    def say(self, text: str, *, ago: float = 0, webhook: bool = True) -> asyncio.Task:
        """Send an SMS. Await the result, if you like, for the webhook's HTTP status or None."""
        sms = Sms(text=text, to=self.server.number, sender=self.number, status="received")
        sms.date -= timedelta(seconds=ago)
        self.server.messages.append(sms)
        word = text.strip().upper()
        if word in OPT_OUT | HELP or (word in OPT_IN and self.opted_out):
            self.from_twilio.append(word)
        self.opted_out = word in OPT_OUT or (self.opted_out and word not in OPT_IN)
        return self.server.spawn(self.server.announce(sms) if webhook else asyncio.sleep(0))

    def tapback(self, message: Sms) -> asyncio.Task:
        return self.say(f"Liked “{message.text}”")

    def receive(self, message: Received) -> None:
        super().receive(message)
        if self.driving:
            self.say("I’m driving with Focus turned on. I’ll see your message when I get there.")
