"""POST /dispatch."""

import json
from datetime import timedelta

import aiohttp
import pytest

from tests.serving import running
from tests.serving.running import AUTHORIZED

live = running.live
NO_CHANNELS = {"telegram_token": None, "twilio_auth_token": None}


async def post(live, data, kind="text/plain", **headers):
    headers = AUTHORIZED | headers | ({"Content-Type": kind} if kind else {})
    return await live.post("/dispatch", data=data, headers=headers)


def texts(live):
    return [text for (text,) in live.query("SELECT text FROM inbox ORDER BY received_at")]


async def test_a_page_is_read_however_it_is_posted(live):
    await live.start(**NO_CHANNELS)
    page = "fire at Peña & Oak, 50% + wind=10"
    form = "application/x-www-form-urlencoded"
    multipart = aiohttp.FormData({"text": page}, default_to_multipart=True)
    ways = [
        (page, "text/plain"),
        (page.encode("utf-8-sig"), "text/plain; charset=utf-8"),
        (page.encode("cp1252"), "text/plain"),
        (page.encode("utf-16"), "text/plain; charset=utf-16"),
        (page, "text/plain; charset=nonsense"),
        (page, form),
        (f"text={page.replace('+', '%2B')}&number=7", form),
        (page, "application/json"),
        (json.dumps({"text": page, "number": 26001, "subject": None}), "application/json"),
        (json.dumps({"Message": page}), form),
        (json.dumps(page), "application/json"),
        ({"text": page, "other": "x"}, None),
        (multipart, None),
    ]
    for data, kind in ways:
        assert (await post(live, data, kind)).status == 200, (data, kind)
    assert texts(live) == [page] * len(ways)


async def test_fields_outrank_the_text_and_an_old_page_says_so(live):
    await live.start()
    local = live.desk.procedure.local(live.now() - timedelta(minutes=12, seconds=5))
    dispatched = local.replace(tzinfo=None).isoformat()
    await live.dispatch("", nature="car fire", address="22 Birch St", dispatched_at=dispatched)
    await live.phone("Flores").wait_for("12 min", "car fire", "22 Birch St")


async def test_a_bad_field_or_an_overlong_text_is_named_and_the_page_still_goes_out(live):
    await live.start()
    text = "dumpster fire at 410 Alder Ct. " + "\x00\ud83d more " * 10_000
    fields = {"text": text, "dispatched_at": "soon", "number": [1]}
    answer = await (await post(live, json.dumps(fields), "application/json")).json()
    assert sorted(each.split()[0] for each in answer["warnings"]) == sorted(fields)
    await live.phone("Flores").wait_for("410 Alder Ct")
    await live.chat("Evans").wait_for("410 Alder Ct")


async def test_what_is_no_page_is_refused_with_the_cause(live):
    await live.start(**NO_CHANNELS)
    for data, cause in [
        (" \n", "no page"),
        ("{}", "no page"),
        ('{"text": {"a": 1}}', "must be text"),
        ('{"text": "fire', "not valid"),
        ("[" * 100_000, "not valid"),
        ("[1]", "one JSON object"),
    ]:
        response = await post(live, data, "application/json")
        assert response.status == 400
        assert cause in (await response.json())["detail"]
    assert not texts(live)


async def test_a_wrong_token_changes_nothing(live):
    await live.start(**NO_CHANNELS)
    for given in ("", "Bearer", "Bearer wrong", "Bearer é", "Basic dispatch-secret"):
        assert (await post(live, "fire", Authorization=given)).status == 401
    assert not texts(live)


async def test_with_no_token_set_the_door_is_shut(live):
    await live.start(dispatch_token=None, **NO_CHANNELS)
    assert (await post(live, "fire", Authorization="Bearer ")).status == 404


@pytest.mark.parametrize("declared", [True, False])
async def test_a_request_over_a_megabyte_is_refused(live, declared):
    async def chunks():
        for _ in range(17):
            yield b"x" * 2**16

    await live.start(**NO_CHANNELS)
    length = {"Content-Length": str(17 * 2**16)} if declared else {}
    response = await post(live, chunks(), **length)
    assert response.status == 413
    assert "1 MB" in (await response.json())["detail"]
    assert not texts(live)


async def test_an_idempotency_key_makes_a_retry_harmless_and_loses_no_other_page(live):
    await live.start(**NO_CHANNELS)
    pages = ["fire at 410 Alder Ct", "fire at 410 Alder Ct", "fire at 22 Birch St"]
    answers = [await post(live, page, **{"Idempotency-Key": "1"}) for page in pages]
    assert [(await each.json())["repeat"] for each in answers] == [False, True, False]
