"""The Twilio stand-in behaves, through the real client, as the product must expect."""

from datetime import UTC, datetime, timedelta

import pytest
from aiohttp import web
from aiohttp.test_utils import TestServer as LoopbackServer
from twilio.base.exceptions import TwilioRestException
from twilio.http.async_http_client import AsyncTwilioHttpClient
from twilio.request_validator import RequestValidator
from twilio.rest import Client

from tests.standins.provider import eventually
from tests.standins.twilio import TwilioStandIn
from tests.standins.twilio_phones import segments

DAVIS = "+12485550104"


@pytest.fixture
async def twilio():
    async with TwilioStandIn() as server:
        yield server


@pytest.fixture
async def messages(twilio):
    async with AsyncTwilioHttpClient() as http:
        client = Client(twilio.account_sid, twilio.auth_token, http_client=http)
        client.api.base_url = twilio.url
        yield client.messages


@pytest.fixture
async def webhooks(twilio):
    """The signed forms that a server behind a proxy got. It fails on the text `fail`."""
    forms = []

    async def take(request):
        form = dict(await request.post())
        url, signature = twilio.public_url + request.path, request.headers["X-Twilio-Signature"]
        assert RequestValidator(twilio.auth_token).validate(url, form, signature)
        forms.append(form)
        return web.Response(status=500 if form.get("Body") == "fail" else 200)

    app = web.Application()
    app.router.add_post("/sms/{kind}", take)
    async with LoopbackServer(app) as server:
        twilio.public_url = "https://turnout.example"
        twilio.proxy_to = f"http://127.0.0.1:{server.port}"
        yield forms


async def send(messages, body="page", to=DAVIS, **options):
    return await messages.create_async(to=to, from_=TwilioStandIn.number, body=body, **options)


async def refusal(messages, **options):
    with pytest.raises(TwilioRestException) as refused:
        await send(messages, **options)
    return refused.value.code


@pytest.mark.parametrize(
    ("body", "count"),
    [("a" * 160, 1), ("a" * 161, 2), ("a" * 159 + "[", 2), ("’" * 70, 1), ("a" * 70 + "’", 2)],
)
def test_segments(body, count):
    assert segments(body) == count


async def test_refusals(twilio, messages):
    assert await refusal(messages, to="555") == 21211
    assert await refusal(messages, body="a" * 1601) == 21617
    twilio.phone(DAVIS).refused_with = 21614
    assert await refusal(messages) == 21614
    twilio.exhausted = True
    assert await refusal(messages) == 20005
    twilio.auth_token = "rotated"
    assert await refusal(messages) == 20003


async def test_opting_out_and_in(twilio, messages):
    await twilio.phone(DAVIS).say("Cancel")
    assert await refusal(messages) == 21610
    await twilio.phone(DAVIS).say("yes")
    await send(messages)
    await twilio.phone(DAVIS).wait_for("page")


async def test_the_queue_keeps_order_and_drops_what_has_expired(twilio, messages):
    twilio.rate = 1.6
    await send(messages, "a" * 161)
    await send(messages, "short-lived", validity_period=1)
    await send(messages, "GO")
    await twilio.phone(DAVIS).wait_for("GO")
    assert [sms.status for sms in twilio.sent] == ["delivered", "failed", "delivered"]


async def test_a_failed_webhook_is_retried_once(twilio, webhooks):
    assert await twilio.phone(DAVIS).say("omw") == 200
    assert await twilio.phone(DAVIS).say("fail") == 500
    assert [form["Body"] for form in webhooks] == ["omw", "fail", "fail"]


async def test_accepted_is_not_delivered(twilio, messages, webhooks):
    twilio.webhooks.repeated = 1
    twilio.phone(DAVIS).undelivered_with = 30003
    await send(messages, status_callback=f"{twilio.public_url}/sms/status")
    await eventually(lambda: len(webhooks) == 4)
    assert sorted(form["MessageStatus"] for form in webhooks) == ["sent"] * 2 + ["undelivered"] * 2
    assert twilio.phone(DAVIS).received == []


async def test_inbound_messages_are_listed_newest_first_in_pages(twilio, messages):
    twilio.max_page_size = 2
    await send(messages)
    for minutes in (90, 5, 4, 3, 2, 1):
        await twilio.phone(DAVIS).say(str(minutes), ago=60 * minutes)
    since = datetime.now(UTC) - timedelta(hours=1)
    listed = await messages.list_async(to=twilio.number, date_sent_after=since)
    assert [sms.body for sms in listed] == ["1", "2", "3", "4", "5"]
    assert listed[0].date_sent > since
