"""Everything that differs between installations, from the environment or `.env`."""

import os
from datetime import time
from pathlib import Path
from typing import Any

from pydantic import Field, SecretStr, ValidationError
from pydantic_settings import BaseSettings, SettingsConfigDict

from bot.setting_values import (
    Addresses,
    ChatIds,
    Clock,
    DatabaseUrl,
    File,
    ImapUrl,
    RootUrl,
    Sender,
    Senders,
    Token,
    Url,
    WeeklyOrOff,
)
from core.errors import BadInput
from core.files.env import read_env
from core.names import nearest

PREFIX = "TURNOUT_"
ENV_FILE = Path(".env")


class Settings(BaseSettings):
    """`.env.example` explains each of these."""

    model_config = SettingsConfigDict(
        env_prefix=PREFIX, env_ignore_empty=True, frozen=True, allow_inf_nan=False
    )

    database_url: DatabaseUrl = Field(default="sqlite:///turnout.db", repr=False)
    procedure: str = "south-lyon"
    fleet: File | None = None
    public_url: RootUrl | None = None
    dispatch_token: Token | None = None
    board_token: Token | None = None

    telegram_token: Token | None = None
    telegram_group: ChatIds = ()
    telegram_api_url: RootUrl = "https://api.telegram.org"

    twilio_account_sid: str | None = None
    twilio_auth_token: Token | None = None
    twilio_from: Sender | None = None
    twilio_api_url: RootUrl = "https://api.twilio.com"
    sms_rate: float = Field(default=1, gt=0)
    fallback_seconds: float = Field(default=60, ge=0)

    codes: File | None = None
    page_template: str | None = None
    dispatch_phones: Senders = ()
    dispatch_emails: Addresses = ()
    imap_url: ImapUrl | None = None
    imap_user: str | None = None
    imap_password: SecretStr | None = None
    imap_authserv: str | None = None

    heartbeat_url: Url | None = Field(default=None, repr=False)
    test_page: WeeklyOrOff = None
    retention_days: int = Field(default=90, ge=1, le=36500)
    digest_time: Clock = time(7)
    messages_per_minute: int = Field(default=60, ge=1)


_TWILIO = ("twilio_account_sid", "twilio_auth_token", "twilio_from")
_IMAP = ("imap_url", "imap_user", "imap_password")
_NEEDS = {
    **dict.fromkeys(_TWILIO, _TWILIO),
    **dict.fromkeys(_IMAP, (*_IMAP, "dispatch_emails")),
}
"""Settings that do nothing without the others named."""


def variable(field: str) -> str:
    return PREFIX + field.upper()


def load_settings(env_file: Path = ENV_FILE) -> Settings:
    """The environment wins over the file. An empty value counts as not set."""
    saved = _saved(env_file)
    exported = {
        field: value
        for field in Settings.model_fields
        if (value := os.environ.get(variable(field), "").strip())
    }

    def error(field: str, problem: str) -> BadInput:
        if field in exported or field not in saved:
            return BadInput(f"{variable(field)} (in the environment){problem}")
        return BadInput(variable(field) + problem, env_file, saved[field][1])

    values: dict[str, Any] = {field: value for field, (value, _) in saved.items() if value}
    values |= exported
    try:
        settings = Settings(**values)
    except ValidationError as invalid:
        first = invalid.errors()[0]
        cause = first["msg"].removeprefix("Value error, ").replace("Input should", "it should")
        raise error(str(first["loc"][0]), f": {cause.split(', unable to')[0]}") from None
    for field, needed in _NEEDS.items():
        missing = [variable(other) for other in needed if not getattr(settings, other)]
        if getattr(settings, field) and missing:
            raise error(field, f" is set, so set {' and '.join(missing)} too")
    return settings


def _saved(env_file: Path) -> dict[str, tuple[str, int]]:
    if not env_file.is_file():  # `.env` is also a common name for a virtual environment
        return {}
    fields = {variable(field): field for field in Settings.model_fields}
    saved = read_env(env_file, PREFIX)
    for name, (_, line) in saved.items():
        if name not in fields:
            problem = f"there is no setting {name}; did you mean {nearest(name, fields, 1)}?"
            raise BadInput(problem, env_file, line)
    return {fields[name]: found for name, found in saved.items()}
