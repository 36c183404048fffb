"""Reading a text, whether a webhook brought it or a listing found it."""

from collections.abc import Collection
from dataclasses import replace
from datetime import datetime

from bot.incoming import NO_WORDS, SMS, Consent, Incoming
from core.pages.page import Page

_OPT_OUT = {"STOP", "STOPALL", "CANCEL", "END", "QUIT", "UNSUBSCRIBE", "OPTOUT", "REVOKE"}
_OPT_IN = {"START", "UNSTOP"}
_ANSWERED_BY_TWILIO = {"HELP", "INFO"}


def read(
    sid: str, sender: str, body: str, at: datetime, dispatchers: Collection[str]
) -> Incoming | None:
    """Twilio acts on its own keywords, so they never reach the chat. YES alone does both."""
    incoming = Incoming(f"{SMS}:{sid}", SMS, sender, body.strip() or NO_WORDS, at)
    word = body.strip().upper()
    if word in _OPT_OUT:
        return replace(incoming, text="", consent=Consent.WITHDRAWN)
    if word in _OPT_IN:
        return replace(incoming, text="", consent=Consent.GIVEN)
    if word in _ANSWERED_BY_TWILIO:
        return None
    if sender in dispatchers:
        return replace(incoming, page=Page(incoming.text))
    return replace(incoming, consent=Consent.GIVEN) if word == "YES" else incoming
