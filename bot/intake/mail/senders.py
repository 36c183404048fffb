"""Whose e-mail may page the department."""

import re
from collections.abc import Collection
from email.message import Message
from email.utils import getaddresses

_ASIDE = re.compile(r'"(?:[^"\\]|\\.)*+"|\((?:[^()\\]|\\.)*+\)')
_IDENTITIES = {
    "dmarc": ("header.from",),
    "dkim": ("header.d", "header.i"),
    "spf": ("smtp.mailfrom",),
}


def sender_of(message: Message) -> str:
    """The one address in From, whatever its display name claims. Empty if there is not just one."""
    lines = [str(line)[:1000] for line in message.get_all("From", [])]
    addresses = [address for _, address in getaddresses(lines) if "@" in address]
    return addresses[0].lower() if len(lines) == len(addresses) == 1 else ""


def objection(message: Message, listed: Collection[str], authserv: str | None) -> str:
    """Why this message may not page, or nothing. `@example.org` lists a whole domain."""
    sender = sender_of(message)
    domain = sender.rpartition("@")[2]
    if not sender or (sender not in listed and f"@{domain}" not in listed):
        return "the sender is not in TURNOUT_DISPATCH_EMAILS"
    if authserv and not _is_vouched_for(domain, message, authserv):
        return f"{authserv} did not confirm the sender by DMARC, DKIM or SPF"
    return ""


def _is_vouched_for(domain: str, message: Message, authserv: str) -> bool:
    """Only the top Authentication-Results is the receiving server's; a sender can write others."""
    results = str(message.get("Authentication-Results", ""))[:8000].lower()
    for _ in range(3):  # comments nest
        results = _ASIDE.sub("", results)
    server, *checks = results.split(";")
    return server.split()[:1] == [authserv.lower()] and any(_passes(c, domain) for c in checks)


def _passes(check: str, domain: str) -> bool:
    """A pass counts only for the domain in From, or one that it belongs to."""
    pairs = [word.partition("=")[::2] for word in check.split()]
    if not pairs or pairs[0][1] != "pass":
        return False
    names = _IDENTITIES.get(pairs[0][0], ())
    checked = (value.rpartition("@")[2] for name, value in pairs[1:] if name in names)
    return any("." in name and f".{domain}".endswith(f".{name}") for name in checked)
