"""Telegram from the member's side, through python-telegram-bot."""

import asyncio

from bot.channels.checking import bot_username, check_channels
from bot.message import Group
from tests.standins.provider import eventually

GROUP = -4001


async def test_a_call_is_answered_with_buttons_and_go_is_a_new_message(live):
    await live.start()
    await live.dispatch()
    presses = []
    for name in ("Evans", "Clark"):
        page = await live.chat(name).wait_for("#1", "410 Alder Ct", "Map: https://")
        presses.append(live.chat(name).press("here", page))
    go = await live.chat("Evans").wait_for("GO E71")
    assert not go.earlier
    await eventually(lambda: all(press.answered for press in presses))


async def test_a_forged_button_gives_no_rights_but_is_answered(live):
    await live.start()
    await live.dispatch()
    presses = [live.chat("Evans").forge("go E71 #1"), live.telegram.user(99).forge("go E71 #1")]
    await eventually(lambda: all(press.answered for press in presses))
    assert live.look(lambda turn: turn.situation.calls[1].waiting)
    assert not live.telegram.user(99).matching("Alder")


async def test_a_button_on_an_old_page_does_not_answer_a_new_one(live):
    await live.start()
    await live.dispatch()
    old = await live.chat("Evans").wait_for("#1")
    await live.phone("Davis").say("close")
    await live.dispatch("car fire at 22 Birch St")
    press = live.chat("Evans").press("here", old)
    await eventually(lambda: press.answered)
    assert not live.look(lambda turn: turn.situation.replies)


async def test_an_edit_runs_nothing_and_the_member_is_told(live):
    await live.start()
    said = live.chat("Adams").say("page dumpster fire at 410 Alder Ct")
    live.chat("Adams").edit(said, "page car fire at 22 Birch St")
    await live.chat("Adams").wait_for("Edits are not read")
    assert live.look(lambda turn: turn.situation.last_call) == 1


async def test_updates_are_heard_after_their_ids_restart_lower(live):
    await live.start()
    live.chat("Evans").say("menu")
    await live.quiet()
    live.telegram.restart_update_ids()
    live.chat("Irwin").say("menu")
    await eventually(lambda: live.chat("Irwin").received)


async def test_markup_stays_text_and_a_long_message_comes_whole(live):
    await live.start()
    lines = [f"<b>*{n}_[x](y) & 🔥" for n in range(400)]
    live.send("Evans", "\n".join(lines))
    await live.chat("Evans").wait_for(lines[-1])
    assert "\n".join(live.chat("Evans").texts).splitlines() == lines


async def test_a_picture_and_the_contact_key_are_shown(live):
    await live.start()
    live.send("Evans", "Scan this", picture=b"\x89PNG\xff\x00")
    live.send("Evans", "Who are you?", asks_contact=True)
    asked = await live.chat("Evans").wait_for("Who are you?")
    assert live.chat("Evans").received[0].photo == b"\x89PNG\xff\x00"
    assert asked.markup["keyboard"][0][0]["request_contact"]


async def test_only_ones_own_contact_enrolls(live):
    await live.start()
    live.telegram.user(98).share_contact("12485550106", user_id=97)
    live.telegram.user(99).share_contact("12485550110")
    await live.quiet()
    ids = live.look(lambda turn: {each.name: each.telegram_id for each in turn.situation.roster})
    assert (ids["Flores"], ids["Jones"]) == (None, 99)
    assert live.telegram.user(99).received[0].markup == {"remove_keyboard": True}


async def test_a_sticker_gets_a_hint_and_changes_nothing(live):
    await live.start()
    await live.dispatch()
    live.chat("Evans").send_sticker()
    await eventually(lambda: len(live.chat("Evans").received) == 2)
    assert not live.look(lambda turn: turn.situation.replies)


async def test_the_command_list_is_published(live):
    await live.start()
    await eventually(lambda: live.telegram.commands)
    assert {"status", "why"} <= {entry["command"] for entry in live.telegram.commands}


async def test_a_card_is_edited_in_place_even_after_a_restart(live):
    group = live.telegram.group(GROUP)
    await live.start(telegram_group=str(GROUP))
    for text in ("one", "two", "two"):
        live.send(Group.CHAT, text, topic="card:9", is_card=True)
        await live.quiet()
    await live.stop()
    await live.start()
    live.send(Group.CHAT, "three", topic="card:9", is_card=True)
    card = await group.wait_for("three")
    assert (group.received, card.earlier) == ([card], ["one", "two"])

    group.received.clear()
    live.send(Group.CHAT, "four", topic="card:9", is_card=True)
    await group.wait_for("four")


async def test_only_members_in_a_listed_group_are_heard_and_they_are_answered_privately(live):
    group, elsewhere = live.telegram.group(GROUP), live.telegram.group(-5)
    await live.start(telegram_group=str(GROUP))
    await live.dispatch()
    group.command(None, "go E71")
    group.command(live.telegram.user(99), "go E71")
    group.say(live.chat("Adams"), "/go@OtherBot E71")
    elsewhere.command(live.chat("Adams"), "go E71")
    group.command(live.chat("Evans"), "why E71")
    await live.chat("Evans").wait_for("E71", after=1)
    await live.quiet()
    assert live.look(lambda turn: turn.situation.calls[1].waiting)
    assert len(group.received) == 1
    assert not elsewhere.received
    assert not live.telegram.user(99).received


async def test_a_group_is_followed_when_it_becomes_a_supergroup_unannounced(live):
    supergroup = live.telegram.group(GROUP).migrate(announce=False)
    await live.start(telegram_group=str(GROUP))
    supergroup.command(live.chat("Adams"), "page dumpster fire at 410 Alder Ct")
    await supergroup.wait_for("#1")


async def test_pages_find_a_group_that_has_moved(live):
    supergroup = live.telegram.group(GROUP).migrate(announce=False)
    await live.start(telegram_group=str(GROUP))
    await live.dispatch()
    await supergroup.wait_for("#1")


async def test_credentials_are_checked(live):
    good = await asyncio.to_thread(check_channels, live.settings)
    assert [(each.channel, each.ok) for each in good] == [("Telegram", True), ("SMS", True)]
    assert await asyncio.to_thread(bot_username, live.settings) == "TurnoutTestBot"

    live.values |= {"telegram_group": "-77", "twilio_auth_token": "wrong-secret"}
    group, sms = await asyncio.to_thread(check_channels, live.settings)
    assert not group.ok and "not in group -77" in group.detail
    assert not sms.ok and "credentials" in sms.detail

    live.values |= {"telegram_token": "1:wrong-secret"}
    token, _ = await asyncio.to_thread(check_channels, live.settings)
    assert not token.ok and "secret" not in token.detail


async def test_officers_hear_of_a_group_that_the_bot_is_not_in(live):
    await live.start(telegram_group="-77")
    await live.dispatch()
    await live.chat("Adams").wait_for("cannot write to Telegram group -77")
