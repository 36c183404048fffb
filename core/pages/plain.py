"""A page's text without what mail programs and gateways add to it."""

import re

from core.pages.markup import without_markup
from core.pages.vocabulary import load

READ_AT_MOST = 8000
"""Characters that are searched for a nature and an address. The rest still goes out."""

_ESCAPE_CODES = re.compile(r"\x1b\[[0-9;]{0,20}[A-Za-z]")
_LINE_BREAKS = re.compile("\r\n?|[\x0b\x0c\x1c-\x1e\x85\u2028\u2029]")
_SPACES = re.compile("[\xa0\u2000-\u200a\u202f\u3000]")
_INVISIBLE = re.compile(
    "[\x00-\x08\x0e-\x1f\x7f-\x9f\xad\u200b\u200e\u200f\u202a-\u202e\u2060-\u2069\ufeff\ud800-\udfff]"
)
_FORWARDED = re.compile(r"[-_ ]*(?:begin )?(?:forwarded|original) message[-_: ]*", re.I)
_MAIL_HEADER = re.compile(r"\*?(from|sent|date|to|cc|reply-to|subject):\*?(.*)", re.I)
_SUBJECT_PREFIX = re.compile(r"^(?:\s?(?:fwd?:|re:|\[ext(?:ernal)?\]))+", re.I)
_FOOTER = re.compile(
    r"(?:^|(?<=[.*] ))[^\w\n]{0,80}+(?:"
    + "|".join(
        opening.replace(" ", r"\W{1,3}") for opening in load("layout")["footers"]["openings"]
    )
    + r")\b",
    re.I | re.M,
)


def plain(text: str) -> str:
    """The whole page as text that is safe to store and to show."""
    text = without_markup(_LINE_BREAKS.sub("\n", text))
    text = _INVISIBLE.sub("", _SPACES.sub(" ", _ESCAPE_CODES.sub("", _LINE_BREAKS.sub("\n", text))))
    return "\n".join(line.rstrip() for line in text.split("\n")).strip()


def one_line(text: str) -> str:
    return " ".join(plain(text[:READ_AT_MOST]).split())


def unwrap(text: str, subject: str) -> tuple[str, str]:
    """What dispatch itself wrote, and under which subject: no forwarding, quoting or footer."""
    text = text[:READ_AT_MOST]
    if text.count(":~") > 2:  # a printed report, whose hard spaces arrive as tildes
        text = text.replace("~", " ")
    lines = [line.lstrip("> ") for line in text.split("\n")]
    kept, in_headers = [], False
    for line, following in zip(lines, [*lines[1:], ""], strict=True):
        header = _MAIL_HEADER.match(line)
        if _FORWARDED.fullmatch(line[:100]):
            in_headers = True
        elif header and (in_headers or _opens_headers(header, following)):
            in_headers = header[1].lower() != "subject" or bool(_MAIL_HEADER.match(following))
            subject = header[2] if header[1].lower() == "subject" else subject
        elif line:
            in_headers = False
            kept.append(line)
        elif kept:
            kept.append(line)
    return _without_footers("\n".join(kept)), _SUBJECT_PREFIX.sub("", one_line(subject)).strip()


def _opens_headers(header: re.Match[str], following: str) -> bool:
    return header[1].lower() == "from" and "@" in header[2] and bool(_MAIL_HEADER.match(following))


def _without_footers(text: str) -> str:
    """A notice above the page ends with its line; one below it, with its paragraph."""
    kept, at = "", 0
    while notice := _FOOTER.search(text, at):
        kept += text[at : notice.start()]
        below_page = any(map(str.isdigit, kept))
        end = text.find("\n\n" if below_page else "\n", notice.end())
        if end < 0 and not below_page:
            return text.strip()
        at = end if end >= 0 else len(text)
    return (kept + text[at:]).strip()
