"""The kinds of value that a setting can have. Each reader's error says how to write it."""

import re
from datetime import time
from pathlib import Path
from typing import Annotated, Any, NamedTuple
from urllib.parse import SplitResult, urlsplit

from pydantic import AfterValidator, BeforeValidator, SecretStr
from pydantic_settings import NoDecode

from core.roster.phones import read_phone

_DAYS = ("monday", "tuesday", "wednesday", "thursday", "friday", "saturday", "sunday")
_LOOPBACK = ("localhost", "127.0.0.1", "::1")
_OFF = ("off", "no", "none", "never", "false")


class Weekly(NamedTuple):
    weekday: int
    """Monday is 0."""
    at: time


def _split(url: str, schemes: tuple[str, ...], example: str) -> SplitResult:
    try:
        parts = urlsplit(url)
        if parts.scheme in schemes and parts.hostname and parts.port != 0:
            return parts
    except ValueError:
        pass
    raise ValueError(f"write a whole address, like {example}")


def _url(url: str) -> str:
    if " " in _split(url, ("http", "https"), "https://turnout.example.org").geturl():
        raise ValueError("an address has no spaces")
    return url


def _root_url(url: str) -> str:
    if "?" in url or "#" in url:
        raise ValueError("give the server's address without a ? or # part")
    return _url(url).rstrip("/")


def _imap_url(url: str) -> str:
    parts = _split(url, ("imap", "imaps"), "imaps://imap.example.org/INBOX")
    if parts.scheme == "imap" and parts.hostname not in _LOOPBACK:
        raise ValueError("imap:// would send the password in the clear; use imaps://")
    if parts.username:
        raise ValueError("put the login in TURNOUT_IMAP_USER and TURNOUT_IMAP_PASSWORD")
    return url


def _database_url(url: str) -> str:
    if not re.match(r"sqlite(\+\w+)?://(/|$)|postgres(ql)?(\+\w+)?://", url):
        raise ValueError("write it like sqlite:///turnout.db or postgresql://user@host/turnout")
    return url


def _token(token: SecretStr) -> SecretStr:
    if not re.fullmatch(r"[!-~]+", token.get_secret_value()):
        raise ValueError("a token has no spaces, accents or line breaks; copy it again")
    return token


def _sender(text: str) -> str:
    """A phone number, or a short code as providers and dispatch centers use."""
    return text if re.fullmatch(r"\d{5,6}|\+\d{11,15}", text) else read_phone(text)


def _items(value: Any) -> list[str]:
    items = value if isinstance(value, tuple | list) else re.split(r"[,;\n]", str(value or ""))
    return [item for each in items if (item := str(each).strip(" \"'[]"))]


def _senders(value: Any) -> tuple[str, ...]:
    spaced = (re.split(r"(?<=\d{4})\s+(?=[+(]|\d{3}\D|\d{5})", item) for item in _items(value))
    return tuple(_sender(number) for numbers in spaced for number in numbers)


def _chat_ids(value: Any) -> tuple[int, ...]:
    ids = [each for item in _items(value) for each in re.sub("[−–]", "-", item).split()]
    if not all(re.fullmatch(r"-?\d{1,18}", each) for each in ids):
        raise ValueError("a group's id is a number, like -1001234567890, and not its name or link")
    return tuple(dict.fromkeys(map(int, ids)))


def _addresses(value: Any) -> tuple[str, ...]:
    bare = (re.sub(r"^.*<(.*)>$", r"\1", item).lower() for item in _items(value))
    addresses = tuple(address for item in bare for address in item.split())
    for address in addresses:
        if not re.fullmatch(r"[^@]*@[\w.-]+", address):
            raise ValueError(f"{address!r} is not an address; write it like cad@example.org")
    return addresses


def _clock(value: Any) -> Any:
    if not isinstance(value, str):
        return value
    found = re.fullmatch(r"(\d\d?)(?:[:.]?([0-5]\d))?(?::00)? ?(?:([ap])\.?m?\.?)?", value.lower())
    if not found or int(found[1]) > (12 if found[3] else 23):
        raise ValueError(f"{value!r} is not a time of day; write it like 07:00 or 7 pm")
    hour = int(found[1]) % 12 + 12 * (found[3] == "p") if found[3] else int(found[1])
    return time(hour, int(found[2] or 0))


def _weekly(value: Any) -> Any:
    if not isinstance(value, str):
        return value
    if value.lower() in _OFF:
        return None
    if found := re.fullmatch(r"([a-z]{3,}?)s?[.,]? +(?:at )?(.+)", value.lower()):
        for weekday, name in enumerate(_DAYS):
            if name.startswith(found[1]):
                return Weekly(weekday, _clock(found[2]))
    raise ValueError(f"{value!r} is not a day and a time; write it like mon 19:00")


def _at_home(path: Path) -> Path:
    return path.expanduser() if path.parts[:1] == ("~",) else path


Url = Annotated[str, AfterValidator(_url)]
RootUrl = Annotated[str, AfterValidator(_root_url)]
ImapUrl = Annotated[str, AfterValidator(_imap_url)]
DatabaseUrl = Annotated[str, AfterValidator(_database_url)]
Token = Annotated[SecretStr, AfterValidator(_token)]
File = Annotated[Path, AfterValidator(_at_home)]
Sender = Annotated[str, AfterValidator(_sender)]
Senders = Annotated[tuple[str, ...], NoDecode, BeforeValidator(_senders)]
ChatIds = Annotated[tuple[int, ...], NoDecode, BeforeValidator(_chat_ids)]
Addresses = Annotated[tuple[str, ...], NoDecode, BeforeValidator(_addresses)]
Clock = Annotated[time, BeforeValidator(_clock)]
WeeklyOrOff = Annotated[Weekly | None, NoDecode, BeforeValidator(_weekly)]
