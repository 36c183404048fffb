"""One-time links that tie a Telegram account to a member."""

import hashlib
import secrets
from dataclasses import dataclass
from datetime import datetime

Invitations = dict[str, "Invitation"]
"""By the digest of the code, which is itself shown once and not kept here."""


@dataclass(frozen=True)
class Invitation:
    member: int
    expires_at: datetime


def invite(invitations: Invitations, member: int, expires_at: datetime) -> str:
    """A new code for the member, which voids their earlier one."""
    withdraw(invitations, member)
    code = secrets.token_hex(12)
    invitations[_digest(code)] = Invitation(member, expires_at)
    return code


def invited(invitations: Invitations, code: str, now: datetime) -> int | None:
    """Whom the code is for, while it is good."""
    invitation = invitations.get(_digest(code))
    return invitation.member if invitation and now < invitation.expires_at else None


def withdraw(invitations: Invitations, member: int) -> None:
    for key in [key for key, invitation in invitations.items() if invitation.member == member]:
        del invitations[key]


def _digest(code: str) -> str:
    return hashlib.sha256(code.lower().encode()).hexdigest()
