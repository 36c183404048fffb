"""The only place that wires things together.

The providers' libraries and the web stack are slow to import, so only the functions that need them
do, and drills and other commands start quickly.
"""

from datetime import timedelta
from functools import partial
from typing import TYPE_CHECKING

from bot import clock
from bot.channels import terminal
from bot.channels.channel import Channel
from bot.chat.table import COMMANDS
from bot.delivery.purging import purge_old_words
from bot.delivery.routes import Route, Routes
from bot.desk import Chore, Desk
from bot.digest.daily import daily_digest
from bot.incoming import SMS, TELEGRAM
from bot.notices.testpage import weekly_test_page
from bot.settings import Settings
from core.pages.reader import Reader
from core.procedure.loading import load_procedure
from core.procedure.schema import Procedure
from core.store.database import Database

if TYPE_CHECKING:
    from bot.channels.telegram.channel import TelegramChannel
    from bot.serving.server import Server


def open_desk(settings: Settings) -> Desk:
    """The real desk. What a command says through it, a running server sends."""
    procedure = load_procedure(settings.procedure, settings.fleet)
    reader = Reader(procedure, settings.codes, settings.page_template or "")
    chores: dict[str, Chore] = {
        "purge": partial(purge_old_words, days=settings.retention_days),
        "digest": partial(daily_digest, at=settings.digest_time),
    }
    if settings.test_page:
        chores["test-page"] = partial(weekly_test_page, when=settings.test_page)
    return Desk(Database(settings.database_url), procedure, reader, routes(settings), chores)


def practice_desk(procedure: Procedure, database: Database) -> Desk:
    """The desk of drills and demos, which sends everything to the terminal."""
    return Desk(database, procedure, Reader(procedure), terminal.ROUTES, {"digest": daily_digest})


def routes(settings: Settings) -> Routes:
    """The channels that are on, in the order in which a page tries them."""
    telegram = Route(
        TELEGRAM,
        "Telegram",
        lambda member: member.telegram_id,
        groups=tuple(map(str, settings.telegram_group)),
        answers_strangers=True,
        withdrawal="blocked the bot",
    )
    sms = Route(SMS, "SMS", lambda member: member.phone, withdrawal="opted out of SMS")
    ways = ((telegram, settings.telegram_token), (sms, settings.twilio_auth_token))
    fallback = timedelta(seconds=settings.fallback_seconds)
    return Routes(tuple(way for way, credentials in ways if credentials), fallback)


def open_channels(settings: Settings) -> list[Channel]:
    """Call it inside the event loop that will use them."""
    return [each for each in (open_telegram(settings), open_sms(settings)) if each]


def open_telegram(settings: Settings) -> "TelegramChannel | None":
    if not settings.telegram_token:
        return None
    from bot.channels.telegram.channel import TelegramChannel

    token = settings.telegram_token.get_secret_value()
    commands = [(command.word, command.help) for command in COMMANDS if command.listed]
    return TelegramChannel(token, settings.telegram_api_url, settings.telegram_group, commands)


def open_sms(settings: Settings) -> Channel | None:
    if not (settings.twilio_account_sid and settings.twilio_auth_token and settings.twilio_from):
        return None
    from bot.channels.sms.channel import Account, SmsChannel

    token = settings.twilio_auth_token.get_secret_value()
    account = Account(
        settings.twilio_account_sid, token, settings.twilio_from, settings.twilio_api_url
    )
    return SmsChannel(account, settings.sms_rate, settings.public_url, settings.dispatch_phones)


def open_server(settings: Settings) -> "Server":
    """Call it inside the event loop that will run it."""
    from bot.intake import dispatch
    from bot.serving.health import send_heartbeats
    from bot.serving.server import Server

    desk = open_desk(settings)
    server = Server(desk, settings.messages_per_minute)
    server.channels = open_channels(settings)
    if settings.dispatch_token:
        token = settings.dispatch_token.get_secret_value()
        server.routers.append(dispatch.router(server.entrance.take, token, desk.procedure.timezone))
    if settings.board_token:
        from bot.board import routes as board
        from bot.board.feed import Feed

        feed = Feed(desk, clock.now, server.thread.run)
        token = settings.board_token.get_secret_value()
        server.routers.append(board.router(feed, server.entrance.take, token))
        server.on_stop.append(feed.close)
    if settings.imap_url:
        from bot.serving.mail import watch_mailbox

        server.duties.append(partial(watch_mailbox, settings, server))
    if settings.heartbeat_url:
        server.duties.append(partial(send_heartbeats, settings.heartbeat_url, server.health))
    return server
