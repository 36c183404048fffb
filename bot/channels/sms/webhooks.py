"""Twilio's two signed webhooks."""

from collections.abc import Collection
from urllib.parse import parse_qsl

from fastapi import APIRouter, HTTPException, Request, Response
from starlette.datastructures import FormData
from twilio.request_validator import RequestValidator

from bot import clock
from bot.channels.channel import Door
from bot.channels.sms import errors, inbound
from bot.incoming import SMS

INBOUND = "/sms/inbound"
STATUS = "/sms/status"

_NO_ANSWER = '<?xml version="1.0" encoding="UTF-8"?><Response></Response>'
_MOST_FIELDS = 200


def router(door: Door, auth_token: str, public_url: str, dispatchers: Collection[str]) -> APIRouter:
    routes = APIRouter()
    validator = RequestValidator(auth_token)

    async def signed(request: Request, path: str) -> dict[str, str]:
        """The form, if it was signed for the public address, which a proxy hides from us."""
        refusal = HTTPException(403, "The signature is wrong.")
        if not (signature := request.headers.get("X-Twilio-Signature")):
            raise refusal
        query = request.scope["query_string"].decode("latin-1")
        url = f"{public_url}{path}?{query}" if query else public_url + path
        body = (await request.body()).decode(errors="replace")
        try:
            fields = parse_qsl(body, keep_blank_values=True, max_num_fields=_MOST_FIELDS)
        except ValueError:
            raise refusal from None
        if not validator.validate(url, FormData(list(fields)), signature):
            raise refusal
        form = dict(fields)
        if not form.get("MessageSid"):
            raise HTTPException(400, "MessageSid is missing.")
        return form

    @routes.post(INBOUND)
    async def take_text(request: Request) -> Response:
        form = await signed(request, INBOUND)
        sender, body, now = form.get("From", ""), form.get("Body", ""), clock.now()
        if incoming := inbound.read(form["MessageSid"], sender, body, now, dispatchers):
            await door.take(incoming)
        return Response(_NO_ANSWER, media_type="text/xml")

    @routes.post(STATUS)
    async def take_status(request: Request) -> Response:
        form = await signed(request, STATUS)
        status = form.get("MessageStatus", "")
        if receipt := errors.receipt(form["MessageSid"], status, form.get("ErrorCode")):
            await door.report(SMS, receipt)
        return Response(status_code=204)

    return routes
