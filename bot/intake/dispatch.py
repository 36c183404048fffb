"""POST /dispatch: a page by HTTP, as text, JSON or a form."""

import hmac
import json
import re
import uuid
from collections.abc import Awaitable, Callable, Mapping
from contextlib import suppress
from email.message import Message
from urllib.parse import parse_qsl
from zoneinfo import ZoneInfo

from fastapi import APIRouter, HTTPException, Request
from starlette.datastructures import UploadFile

from bot import clock
from bot.incoming import Incoming
from bot.intake.posted import FIELDS, read_fields
from core.files.text import decode

HTTP = "http"
_MOST_FIELDS = 200
_STRAY_AMPERSAND = re.compile(r"&(?![\w.%\[\]-]{1,100}=|$)")
"""One that starts no field, as in an unescaped "Oak & Main"."""


def router(take: Callable[[Incoming], Awaitable[bool]], token: str, zone: ZoneInfo) -> APIRouter:
    routes = APIRouter()

    @routes.post("/dispatch")
    async def dispatch(request: Request) -> dict[str, object]:
        _authorize(request, token)
        fields, now = await _fields(request), clock.now()
        try:
            posted = read_fields(fields, now, zone)
        except ValueError as error:
            raise HTTPException(400, str(error)) from None
        key = request.headers.get("Idempotency-Key")
        # With the page in the id, a key that a sender reuses by mistake loses nothing.
        name = uuid.uuid5(uuid.NAMESPACE_URL, ascii((key, fields))) if key else uuid.uuid4()
        page = posted.page
        new = await take(Incoming(f"{HTTP}:{name}", HTTP, "dispatch", page.text, now, page))
        return {"stored": True, "repeat": not new, "warnings": posted.warnings}

    return routes


def _authorize(request: Request, token: str) -> None:
    scheme, _, given = request.headers.get("Authorization", "").partition(" ")
    if scheme.lower() != "bearer" or not hmac.compare_digest(
        given.strip().encode(), token.encode()
    ):
        problem = "Send the dispatch token as: Authorization: Bearer TOKEN"
        raise HTTPException(401, problem, {"WWW-Authenticate": "Bearer"})


async def _fields(request: Request) -> Mapping[str, object]:
    """Senders mislabel what they post (curl calls anything a form), so the body has its say."""
    if request.headers.get("Content-Encoding", "identity").lower() != "identity":
        raise HTTPException(415, "Send the page uncompressed.")
    header = Message()
    header["Content-Type"] = request.headers.get("Content-Type", "text/plain")
    kind, charset = header.get_content_type(), header.get_content_charset()
    if kind == "multipart/form-data":
        return await _multipart(request)
    body = _text(await request.body(), charset)
    if kind.endswith("json"):
        return _json(body)
    with suppress(HTTPException):
        if body.lstrip().startswith("{") and _has_page(fields := _json(body)):
            return fields
    if kind == "application/x-www-form-urlencoded":
        with suppress(ValueError):
            escaped = _STRAY_AMPERSAND.sub("%26", body)
            pairs = parse_qsl(escaped, True, encoding="latin-1", max_num_fields=_MOST_FIELDS)
            if _has_page(fields := {name: _unquoted(value, charset) for name, value in pairs}):
                return fields
    return {"text": body}


def _has_page(fields: Mapping[str, object]) -> bool:
    return any(name.lower() in FIELDS for name in fields)


def _text(data: bytes, charset: str | None) -> str:
    if charset and charset not in ("utf-8", "us-ascii", "iso-8859-1"):
        with suppress(LookupError, ValueError):
            return data.decode(charset)
    return decode(data)


def _unquoted(value: str, charset: str | None) -> str:
    try:
        return _text(value.encode("latin-1"), charset)
    except UnicodeEncodeError:  # It was sent unescaped, and is text already.
        return value


def _json(body: str) -> Mapping[str, object]:
    try:
        value = json.loads(body, strict=False)
    except (ValueError, RecursionError):
        if not body.lstrip().startswith(("{", "[")):
            return {"text": body}
        raise HTTPException(400, 'The JSON is not valid. Send it like {"text": "..."}.') from None
    if not isinstance(value, dict | str):
        raise HTTPException(400, 'Send one JSON object, like {"text": "..."}.')
    return value if isinstance(value, dict) else {"text": value}


async def _multipart(request: Request) -> Mapping[str, object]:
    async with request.form(max_fields=_MOST_FIELDS, max_files=10) as form:
        return {
            name: decode(await value.read()) if isinstance(value, UploadFile) else value
            for name, value in form.items()
        }
