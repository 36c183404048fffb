"""What Twilio's error codes mean."""

import asyncio
from collections.abc import AsyncIterator
from contextlib import asynccontextmanager
from http import HTTPStatus

import aiohttp
from twilio.base.exceptions import TwilioException, TwilioRestException

from bot.channels.channel import TIMEOUT, ChannelError, Fault, Receipt

SUSPENDED = "the Twilio account is out of funds or suspended"

_CODES = {
    20003: (Fault.ACCOUNT, "Twilio refuses the credentials, or the account is out of funds"),
    20005: (Fault.ACCOUNT, SUSPENDED),
    21211: (Fault.ADDRESS, "phone number is not valid"),
    21212: (Fault.ACCOUNT, "Twilio refuses the sending number"),
    21408: (Fault.ADDRESS, "phone number is in a region that the Twilio account may not text"),
    21606: (Fault.ACCOUNT, "Twilio refuses the sending number"),
    21608: (Fault.ADDRESS, "phone number is not verified for the Twilio trial account"),
    21610: (Fault.ADDRESS, "opted out of SMS"),
    21614: (Fault.ADDRESS, "phone number cannot take SMS"),
    21659: (Fault.ACCOUNT, "Twilio refuses the sending number"),
    30002: (Fault.ACCOUNT, SUSPENDED),
    30003: (Fault.MESSAGE, "SMS undelivered: phone off or out of coverage"),
    30004: (Fault.MESSAGE, "SMS undelivered: blocked"),
    30005: (Fault.MESSAGE, "SMS undelivered: number unknown"),
    30006: (Fault.MESSAGE, "SMS undelivered: a landline"),
    30007: (Fault.MESSAGE, "SMS undelivered: filtered by the carrier"),
    30032: (Fault.ACCOUNT, "the toll-free sending number is not verified"),
    30034: (Fault.ACCOUNT, "the sending number is not registered for A2P 10DLC"),
    30036: (Fault.MESSAGE, "SMS undelivered: expired in Twilio's queue"),
}


@asynccontextmanager
async def explained() -> AsyncIterator[None]:
    """Bound a request, which the library's own timeout does not, and explain its failure."""
    try:
        async with asyncio.timeout(TIMEOUT):
            yield
    except TwilioRestException as error:
        raise _meaning(error.status, error.code) from None
    except TimeoutError:
        raise ChannelError(Fault.PASSING, "Twilio does not answer") from None
    except (TwilioException, aiohttp.ClientError, ValueError):
        raise ChannelError(Fault.PASSING, "Twilio cannot be reached") from None


def receipt(sid: str, status: str, code: object) -> Receipt | None:
    """Only a final status counts, so the order in which they come does not matter."""
    if status == "delivered":
        return Receipt(sid)
    if status not in ("undelivered", "failed"):
        return None
    number = int(code) if isinstance(code, int | str) and str(code).isdecimal() else 0
    unknown = (Fault.MESSAGE, f"SMS undelivered (error {number})" if number else "SMS undelivered")
    return Receipt(sid, ChannelError(*_CODES.get(number, unknown)))


def _meaning(status: int, code: int | None) -> ChannelError:
    if code in _CODES:
        return ChannelError(*_CODES[code])
    if status == HTTPStatus.TOO_MANY_REQUESTS:
        return ChannelError(Fault.TOO_FAST, "Twilio asks to slow down", retry_after=1)
    if status in (HTTPStatus.UNAUTHORIZED, HTTPStatus.FORBIDDEN, HTTPStatus.NOT_FOUND):
        return ChannelError(*_CODES[20003])
    if status == HTTPStatus.BAD_REQUEST and code and code != status:
        return ChannelError(Fault.MESSAGE, f"Twilio refused the SMS (error {code})")
    return ChannelError(Fault.PASSING, "Twilio cannot be reached")
