"""SMS from the member's side, through the twilio library."""

import asyncio

import pytest

from bot.channels.sms import channel
from bot.delivery.reach import unreachable
from tests.standins.provider import eventually


def replies(live):
    return live.look(lambda turn: {turn.member(each).name for each in turn.situation.replies})


async def test_pages_fit_a_segment_expire_soon_and_are_tracked_to_delivery(live):
    live.twilio.webhooks.repeated, live.twilio.webhooks.status_delay = 0.5, 0.1
    await live.start()
    await live.dispatch("dumpster fire behind O’Brien’s “diner”, 410 Alder Ct")
    await live.quiet()
    assert {(sms.segments, sms.validity) for sms in live.twilio.sent} == {(1, 300)}
    states = "SELECT DISTINCT state FROM outbox WHERE channel = 'sms'"
    await eventually(lambda: live.query(states) == [("delivered",)])


async def test_the_numbers_rate_is_kept_on_our_side_so_a_go_passes_the_pages(live):
    live.twilio.rate = 5
    await live.start(sms_rate=5, telegram_token=None)
    await live.dispatch()
    await live.phone("Davis").say("here")
    await live.phone("Jones").say("here")
    await live.phone("Jones").wait_for("GO E71")
    assert not live.phone("Novak").received
    assert live.twilio.longest_queue <= 2


@pytest.mark.parametrize("path", ["/sms/inbound", "/sms/status"])
async def test_a_webhook_must_be_signed_for_the_public_address(live, path):
    await live.start()
    form = {"MessageSid": "SM1", "From": "+12485550104", "Body": "page fire at 410 Alder Ct"}
    for signature in ("", "wrong", "é", live.twilio.signature(live.url + path, form)):
        response = await live.post(path, data=form, headers={"X-Twilio-Signature": signature})
        assert response.status == 403
    assert not live.query("SELECT 1 FROM inbox")


async def test_a_redelivered_text_counts_once(live):
    await live.start()
    await live.phone("Flores").say("menu")
    await live.twilio.announce(live.twilio.messages[0])
    await live.stop()
    await live.start()
    await live.twilio.announce(live.twilio.messages[0])
    await live.quiet()
    assert len(live.phone("Flores").received) == 1


async def test_a_text_whose_webhook_was_lost_is_found(live, monkeypatch):
    monkeypatch.setattr(channel, "_LIST_SECONDS", 0.1)
    live.twilio.max_page_size = 1
    await live.start()
    await live.dispatch()
    for name in ("Flores", "Jones"):
        live.phone(name).say("5", webhook=False)
    await eventually(lambda: replies(live) == {"Flores", "Jones"})


async def test_sms_works_with_no_public_address(live, monkeypatch):
    monkeypatch.setattr(channel, "_LIST_SECONDS_WITHOUT_WEBHOOKS", 0.1)
    await live.start(public_url=None)
    await live.dispatch()
    live.phone("Flores").say("5")
    await eventually(lambda: replies(live) == {"Flores"})
    assert (await live.post("/sms/inbound", data={})).status == 404


async def test_a_bare_cancel_is_an_opt_out_and_yes_both_ends_it_and_responds(live):
    await live.start()
    await live.dispatch()
    await live.quiet()
    await live.phone("Davis").say(" Cancel ")
    await live.chat("Adams").wait_for("Davis: opted out of SMS. Turnout cannot page them.")
    assert live.look(lambda turn: turn.situation.calls[1].units)

    await live.phone("Davis").say("Yes")
    assert replies(live) == {"Davis"}
    assert not live.look(unreachable)


async def test_an_old_stop_found_late_does_not_undo_a_newer_start(live, monkeypatch):
    monkeypatch.setattr(channel, "_LIST_SECONDS", 0.1)
    await live.start()
    live.phone("Jones").say("STOP", ago=20, webhook=False)
    await live.phone("Jones").say("START")
    await eventually(lambda: len(live.query("SELECT 1 FROM inbox")) == 2)
    assert not live.look(unreachable)


async def test_strangers_keywords_and_automatic_replies_get_no_answer(live):
    await live.start()
    live.phone("Jones").driving = True
    await live.dispatch()
    page = await live.phone("Flores").wait_for("#1")
    await live.phone("Flores").tapback(page)
    await live.phone("Flores").say("HELP")
    await live.twilio.phone("+12485550199").say("status")
    await live.quiet()
    assert not live.twilio.phone("+12485550199").received
    assert len(live.phone("Flores").received) == len(live.phone("Jones").received) == 1
    assert not replies(live)


async def test_a_text_from_a_listed_number_is_a_page_and_gets_no_answer(live):
    await live.start(dispatch_phones="248-555-0190")
    dispatch, stranger = live.twilio.phone("+12485550190"), live.twilio.phone("+12485550199")
    await asyncio.gather(stranger.say("fire at 22 Birch St"), dispatch.say("fire at 410 Alder Ct"))
    await live.phone("Flores").wait_for("#1", "410 Alder Ct")
    await live.quiet()
    assert live.look(lambda turn: turn.situation.last_call) == 1
    assert not dispatch.received
