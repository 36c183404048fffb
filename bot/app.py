"""The only place that wires things together."""

from datetime import timedelta

from core.pages.reader import Reader

from bot.channels import terminal
from bot.delivery.routes import Route, Routes
from bot.desk import Desk
from bot.incoming import SMS, TELEGRAM
from bot.settings import Settings
from core.procedure.loading import load_procedure
from core.procedure.schema import Procedure
from core.store.database import Database


def open_desk(settings: Settings) -> Desk:
    """The real desk. What a command says through it, a running server sends."""
    procedure = load_procedure(settings.procedure, settings.fleet)
    reader = Reader(procedure)
    return Desk(Database(settings.database_url), procedure, reader, routes(settings))


def practice_desk(procedure: Procedure, database: Database) -> Desk:
    """The desk of drills and demos, which sends everything to the terminal."""
    return Desk(database, procedure, Reader(procedure), terminal.ROUTES)


def routes(settings: Settings) -> Routes:
    """The channels that are on, in the order in which a page tries them."""
    telegram = Route(
        TELEGRAM,
        "Telegram",
        lambda member: member.telegram_id,
        groups=tuple(map(str, settings.telegram_group or ())),
        answers_strangers=True,
        withdrawal="blocked the bot",
    )
    sms = Route(SMS, "SMS", lambda member: member.phone, withdrawal="opted out of SMS")
    ways = ((telegram, settings.telegram_token), (sms, settings.twilio_auth_token))
    fallback = timedelta(seconds=settings.fallback_seconds)
    return Routes(tuple(way for way, credentials in ways if credentials), fallback)
