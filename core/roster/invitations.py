"""One-time links that tie a Telegram account to a member."""

from dataclasses import dataclass
from datetime import datetime


@dataclass(frozen=True)
class Invitation:
    member: int
    expires_at: datetime
