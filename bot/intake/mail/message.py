"""An e-mail as it comes, turned into a page."""

import re
from collections.abc import Iterator
from email import message_from_bytes
from email.errors import HeaderParseError
from email.header import decode_header
from email.message import Message
from email.parser import BytesHeaderParser

from core.files.text import decode
from core.pages.page import Page

_HEADER = re.compile(rb"^([!-9;-~]+):", re.M)
_ONLY_IN_MAIL = {b"message-id", b"mime-version", b"received", b"return-path", b"content-type"}
_CONTAINER = re.compile(rb"^content-type:\s{0,80}(?:multipart|message)/", re.I | re.M)
_MOST_CONTAINERS = 50
_UNTRUSTED_CHARSETS = (None, "us-ascii", "ascii", "utf-8", "iso-8859-1", "latin1", "latin-1")
"""Senders often declare these wrongly, and `decode` tells them apart by the bytes."""


def is_mail(data: bytes) -> bool:
    """Tell a saved message from a page whose lines have labels."""
    head = re.split(rb"\r?\n\r?\n", data[:65536], maxsplit=1)[0]
    names = {name.lower() for name in _HEADER.findall(head)}
    starts_right = bool(_HEADER.match(head)) or head.startswith(b"From ")
    addressed = {b"from", b"subject"} <= names and b"@" in head
    return starts_right and (addressed or not names.isdisjoint(_ONLY_IN_MAIL))


def parse(data: bytes) -> Message:
    """With the lenient legacy policy, as the modern one raises on some malformed headers."""
    if len(_CONTAINER.findall(data)) <= _MOST_CONTAINERS:
        return message_from_bytes(data)
    # Nested deeper than the parser can follow, so the body is taken as it stands.
    message = BytesHeaderParser().parsebytes(data)
    del message["Content-Type"]
    return message


def page_of(message: Message) -> Page:
    """A message forwarded as an attachment brings its own subject."""
    forwarded = [part for part in message.walk() if part is not message and part["Subject"]]
    automatic = _is_automatic(message)
    subject = header(forwarded[-1] if forwarded and not automatic else message, "Subject")
    text = "\n\n".join(filter(None, map(str.strip, _texts(message))))
    return Page(text=text, subject=subject, automatic=automatic)


def header(message: Message, name: str) -> str:
    value = message.get(name, "")
    try:
        pieces = decode_header(" ".join(value.split()) if isinstance(value, str) else value)
    except HeaderParseError:
        pieces = [(str(value), None)]
    text = "".join(p if isinstance(p, str) else _decoded(p, charset) for p, charset in pieces)
    return " ".join(text.split())


def _is_automatic(message: Message) -> bool:
    """Dispatch systems mark their own pages auto-generated, so that is no sign."""
    replied = header(message, "Auto-Submitted").lower().startswith("auto-replied")
    flagged = "X-Autoreply" in message or "X-Autorespond" in message
    return replied or flagged or message.get_content_type() == "multipart/report"


def _texts(part: Message) -> Iterator[str]:
    payload = part.get_payload()
    if not isinstance(payload, list):
        if _holds_text(part) and isinstance(data := part.get_payload(decode=True), bytes):
            yield _as_displayed(_decoded(data, part.get_content_charset()), part)
        return
    children = [child for child in payload if isinstance(child, Message)]
    texts = ["\n\n".join(_texts(child)) for child in children]
    if part.get_content_subtype() != "alternative":
        yield from texts
    elif texts:
        # Plain text comes first, but may only say "view this message as HTML".
        yield max(texts, key=lambda text: (any(map(str.isdigit, text)), bool(text.strip())))


def _holds_text(part: Message) -> bool:
    """A multipart whose boundary is missing is read as text rather than lost."""
    named_as_text = (part.get_filename() or "").lower().endswith((".txt", ".htm", ".html"))
    readable = part.get_content_type() in ("text/plain", "text/html", "text/xml")
    return readable or named_as_text or part.get_content_maintype() == "multipart"


def _decoded(data: bytes, charset: str | None) -> str:
    if charset is not None and charset not in _UNTRUSTED_CHARSETS:
        try:
            return data.decode(charset).replace("\r\n", "\n")
        except (LookupError, ValueError):
            pass
    return decode(data)


def _as_displayed(text: str, part: Message) -> str:
    """Mark a scrap of HTML as such, and rejoin the lines that format=flowed wrapped."""
    if part.get_content_type() == "text/html" and "<html" not in text[:2000].lower():
        return f"<html>{text}</html>"
    if str(part.get_param("format", "")).lower() != "flowed":
        return text
    return text.replace(" \n", "" if str(part.get_param("delsp", "")).lower() == "yes" else " ")
