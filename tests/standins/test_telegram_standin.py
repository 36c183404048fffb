"""The Telegram stand-in behaves, through the real client, as the product must expect."""

import asyncio

import pytest
from telegram import Bot, InlineKeyboardButton, InlineKeyboardMarkup, error
from telegram.request import HTTPXRequest

from tests.standins.provider import Faults, eventually
from tests.standins.telegram import TelegramStandIn


@pytest.fixture
async def telegram():
    async with TelegramStandIn() as server:
        yield server


def client(telegram, token=None):
    polls = HTTPXRequest(connection_pool_size=2)
    return Bot(token or telegram.token, f"{telegram.url}/bot", get_updates_request=polls)


@pytest.fixture
async def bot(telegram):
    async with client(telegram) as bot:
        yield bot


def button(data):
    return InlineKeyboardMarkup([[InlineKeyboardButton("Responding", callback_data=data)]])


async def test_updates_repeat_until_an_offset_confirms_them(telegram, bot):
    poll = asyncio.create_task(bot.get_updates(timeout=5))
    await eventually(lambda: telegram.polling)
    telegram.user(7).say("omw")
    (update,) = await poll
    assert await bot.get_updates() == (update,)
    assert await bot.get_updates(offset=update.update_id + 1) == ()
    assert telegram.unconfirmed == []


async def test_a_stale_offset_swallows_ids_that_restarted_lower(telegram, bot):
    stale = telegram.next_update_id
    telegram.restart_update_ids()
    telegram.user(7).say("omw")
    assert len(await bot.get_updates()) == 1
    assert await bot.get_updates(offset=stale) == ()


async def test_two_pollers_conflict(telegram, bot):
    first = asyncio.create_task(bot.get_updates(timeout=5))
    await eventually(lambda: telegram.polling)
    await bot.get_updates()
    with pytest.raises(error.Conflict):
        await first


async def test_messages_wait_a_day_and_presses_minutes(telegram, bot):
    user = telegram.user(7)
    await bot.send_message(7, "page", reply_markup=button("r"))
    user.say("too old", ago=25 * 3600)
    user.press("responding", ago=151)
    user.edit(user.say("kept", ago=3600), "edited")
    press = user.press("responding")
    said, edited, pressed = await bot.get_updates()
    assert (said.message.text, edited.edited_message.text) == ("kept", "edited")
    await pressed.callback_query.answer("ok")
    assert (pressed.callback_query.data, press.answer) == ("r", "ok")


@pytest.mark.parametrize(
    "message",
    [
        {"text": "x" * 4097},
        {"text": "a < b", "parse_mode": "HTML"},
        {"text": "410 Alder Ct.", "parse_mode": "MarkdownV2"},
        {"text": "page", "reply_markup": button("é" * 33)},
    ],
)
async def test_a_malformed_message_is_rejected_whole(telegram, bot, message):
    with pytest.raises(error.BadRequest):
        await bot.send_message(7, **message)
    assert telegram.user(7).received == []


async def test_an_edit_is_no_new_message_and_must_change_something(telegram, bot):
    sent = await bot.send_message(7, "HOLD")
    await sent.edit_text("GO")
    with pytest.raises(error.BadRequest, match="not modified"):
        await sent.edit_text("GO")
    assert telegram.user(7).texts == ["GO"]


@pytest.mark.filterwarnings("ignore:.*retry_after")
@pytest.mark.parametrize(("chats", "allowed"), [([7] * 5, 3), ([-4001] * 22, 20)])
async def test_a_chat_has_a_rate_limit(telegram, bot, chats, allowed):
    telegram.group()
    sends = [bot.send_message(chat, "x") for chat in chats]
    results = await asyncio.gather(*sends, return_exceptions=True)
    assert sum(isinstance(r, error.RetryAfter) for r in results) == len(chats) - allowed


async def test_some_chats_cannot_be_written_to(telegram, bot):
    telegram.user(7).block()
    telegram.user(8).started = False
    supergroup = telegram.group().migrate()
    for chat in (7, 8):
        with pytest.raises(error.Forbidden):
            await bot.send_message(chat, "x")
    with pytest.raises(error.ChatMigrated) as moved:
        await bot.send_message(-4001, "x")
    assert (await bot.get_chat(moved.value.new_chat_id)).id == supergroup.id


async def test_a_group_passes_on_commands_only(telegram, bot):
    telegram.group().say(telegram.user(7), "chatter")
    telegram.group().command(None, "go E71")
    (update,) = await bot.get_updates()
    assert update.message.text == "/go@TurnoutTestBot E71"
    assert update.message.sender_chat.id == -4001


async def test_a_send_that_timed_out_may_have_arrived(telegram, bot):
    telegram.fail_next("timeout", "dropped", "5xx")
    with pytest.raises(error.TimedOut):
        await bot.send_message(7, "one", read_timeout=0.2)
    for text in ("two", "three"):
        with pytest.raises(error.NetworkError):
            await bot.send_message(7, text)
    assert telegram.user(7).texts == ["one", "two"]


async def test_photos_contacts_and_commands(telegram, bot):
    await bot.send_photo(7, b"png", caption="coverage")
    await bot.set_my_commands([("why", "The rule behind a decision")])
    telegram.user(7).share_contact("12485550105")
    (update,) = await bot.get_updates()
    assert update.message.contact.user_id == 7
    assert telegram.user(7).received[0].photo == b"png"
    assert telegram.commands[0]["command"] == "why"


async def test_a_wrong_token_is_refused(telegram):
    with pytest.raises(error.InvalidToken):
        async with client(telegram, "1:wrong"):
            pass


def test_faults_follow_their_seed():
    first, second = (Faults(seed=3, timeout=0.3, too_many=0.3) for _ in range(2))
    drawn = [first.draw() for _ in range(50)]
    assert drawn == [second.draw() for _ in range(50)]
    assert set(drawn) == {"timeout", "429", None}
