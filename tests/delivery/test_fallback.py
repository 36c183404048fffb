"""Reaching members when a channel fails or stays silent."""

import asyncio

import pytest

from bot.channels.telegram import transport
from bot.delivery import outage
from bot.delivery.reach import unreachable, unreached
from bot.message import Priority
from bot.serving import courier
from tests.standins.provider import eventually


def names(found):
    return {member.name: why for member, why in found}


async def test_an_unanswered_page_goes_by_sms_after_a_minute_and_an_answered_one_does_not(live):
    await live.start()
    await live.dispatch()
    await live.chat("Irwin").wait_for("#1")
    live.chat("Irwin").say("no")
    await live.quiet()
    live.skip(seconds=50)
    await live.quiet()
    assert not live.phone("Evans").received

    live.skip(seconds=10)
    await live.phone("Evans").wait_for("#1", "410 Alder Ct")
    await live.quiet()
    assert len(live.phone("Evans").received) == 1
    assert not live.phone("Irwin").received


async def test_a_fallback_still_in_the_queue_is_dropped_when_the_member_answers(live):
    await live.start()
    await live.dispatch()
    await live.quiet()
    live.twilio.down = True
    live.skip(seconds=61)
    await eventually(lambda: live.query("SELECT 1 FROM outbox WHERE origin IS NOT NULL"))
    live.chat("Evans").say("no")
    await eventually(lambda: not live.telegram.unconfirmed)
    await asyncio.sleep(0.1)
    live.twilio.down = False
    await live.phone("Irwin").wait_for("#1")
    await live.quiet()
    assert not live.phone("Evans").received


async def test_a_page_outside_any_call_falls_back_unless_the_member_has_written(live):
    await live.start()
    for name in ("Evans", "Irwin"):
        live.send(name, "Test page", priority=Priority.PAGE, is_page=True, wants_answer=True)
    live.chat("Irwin").say("status")
    await live.quiet()
    live.skip(seconds=61)
    await live.phone("Evans").wait_for("Test page")
    await live.quiet()
    assert not live.phone("Irwin").received


async def test_who_answers_by_sms_gets_the_go_by_sms(live):
    await live.start()
    await live.dispatch()
    await live.phone("Evans").say("here")
    live.chat("Clark").say("here")
    await live.phone("Evans").wait_for("GO E71")
    await live.chat("Clark").wait_for("GO E71")
    assert not live.chat("Evans").matching("GO E71")


async def test_a_member_who_never_started_the_bot_is_paged_by_sms_and_officers_hear_once(live):
    await live.start()
    live.chat("Evans").started = False
    await live.dispatch()
    await live.phone("Evans").wait_for("#1")
    await live.dispatch("car fire at 22 Birch St")
    await live.phone("Evans").wait_for("#2")
    await live.quiet()
    assert len(live.chat("Adams").matching("Evans: never started the bot. Still paged by SMS")) == 1
    assert names(live.look(unreachable)) == {"Evans": "never started the bot (still paged by SMS)"}

    live.chat("Evans").say("/start")
    await eventually(lambda: not live.look(unreachable))


async def test_officers_hear_of_a_blocked_bot_before_any_page_fails(live):
    await live.start()
    live.chat("Evans").block()
    await live.phone("Davis").wait_for("Evans: blocked the bot")
    live.chat("Evans").unblock()
    await eventually(lambda: not live.look(unreachable))


async def test_status_names_who_was_not_reached_and_why(live):
    await live.start()
    live.phone("Flores").refused_with = 21614
    live.phone("Jones").undelivered_with = 30003
    await live.dispatch()
    expected = {
        "Flores": "phone number cannot take SMS",
        "Jones": "SMS undelivered: phone off or out of coverage",
    }
    await eventually(lambda: names(live.look(lambda turn: unreached(turn, 1))) == expected)
    live.chat("Adams").say("status")
    await live.chat("Adams").wait_for("Jones", "phone off")


async def test_an_undelivered_go_goes_by_the_other_channel(live):
    await live.start()
    await live.dispatch()
    live.phone("Evans").undelivered_with = 30003
    await live.phone("Evans").say("here")
    live.chat("Clark").say("here")
    await live.chat("Evans").wait_for("GO E71")


async def test_an_outdated_message_is_not_repeated_when_its_failure_is_reported_late(live):
    await live.start()
    await live.phone("Evans").say("status")
    await live.quiet()
    live.phone("Evans").undelivered_with = 30003
    live.send("Evans", "HOLD", topic="E71")
    await eventually(lambda: any(sms.text == "HOLD" for sms in live.twilio.sent))
    live.send("Evans", "GO", topic="E71")
    await live.chat("Evans").wait_for("GO")
    await live.quiet()
    assert live.chat("Evans").texts == ["GO"]


async def test_reports_that_no_webhook_brought_are_fetched(live, monkeypatch):
    monkeypatch.setattr(courier, "_RECEIPT_SECONDS", 0.1)
    live.twilio.webhooks.lost = 1
    await live.start()
    live.phone("Jones").undelivered_with = 30003
    await live.dispatch()
    await eventually(lambda: "phone off" in str(live.look(lambda turn: unreached(turn, 1))))


@pytest.mark.parametrize("fault", ["5xx", "429", "dropped", "timeout"])
async def test_a_passing_fault_is_tried_again(live, monkeypatch, fault):
    monkeypatch.setattr(transport, "TIMEOUT", 0.3)
    await live.start()
    live.telegram.fail_next(fault)
    live.send("Evans", "first")
    live.send("Evans", "second")
    await live.chat("Evans").wait_for("second")
    assert set(live.chat("Evans").texts[:-1]) == {"first"}
    assert not live.phone("Evans").received


async def test_an_outdated_hold_is_never_sent_after_its_go(live):
    await live.start()
    live.telegram.fail_next("5xx")
    live.send("Evans", "HOLD", priority=Priority.HOLD, topic="E71")
    await eventually(lambda: live.telegram.injected)
    live.send("Evans", "GO", priority=Priority.URGENT, topic="E71")
    await asyncio.sleep(0.5)
    assert live.chat("Evans").texts == ["GO"]


async def test_with_telegram_down_pages_go_by_sms_and_officers_hear_of_it(live, monkeypatch):
    monkeypatch.setattr(outage, "_SENDING_PATIENCE", 0.5)
    monkeypatch.setattr(courier, "_PROBE_SECONDS", 0.2)
    await live.start()
    live.telegram.down = True
    await live.dispatch()
    await live.phone("Evans").wait_for("#1", timeout=3)
    await live.phone("Adams").wait_for("Telegram is failing")
    await live.quiet()

    live.telegram.down = False
    await live.chat("Adams").wait_for("Telegram works again")
    assert not live.chat("Evans").received
    assert len(live.phone("Adams").matching("Telegram is failing")) == 1


async def test_an_exhausted_account_is_reported_by_telegram_and_its_pages_are_kept(live):
    await live.start()
    live.twilio.exhausted = True
    await live.dispatch()
    await live.chat("Adams").wait_for("SMS is failing", "out of funds")
    assert "out of funds" in names(live.look(lambda turn: unreached(turn, 1)))["Flores"]

    live.twilio.exhausted = False
    await live.phone("Flores").wait_for("#1")
    await live.chat("Adams").wait_for("SMS works again")


async def test_a_page_that_went_out_late_still_falls_back_if_it_stays_unanswered(live):
    await live.start()
    live.telegram.down = live.twilio.down = True
    live.send("Evans", "Page", priority=Priority.PAGE, is_page=True, wants_answer=True)
    live.skip(seconds=61)
    await eventually(lambda: live.query("SELECT 1 FROM outbox WHERE origin IS NOT NULL"))
    live.telegram.down = False
    await live.quiet()
    live.twilio.down = False
    assert live.chat("Evans").matching("Page")

    live.skip(seconds=61)
    await live.phone("Evans").wait_for("(2 min ago) Page")
