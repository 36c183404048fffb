"""A person on the roster."""

from dataclasses import dataclass
from datetime import date
from enum import StrEnum


class License(StrEnum):
    NONE = ""
    MFR = "MFR"
    EMT = "EMT"
    PARAMEDIC = "paramedic"


@dataclass(frozen=True)
class Member:
    id: int
    name: str
    rank: str
    """A rank of the procedure."""
    position: int = 0
    """Place in the roster, which breaks ties."""
    license: License = License.NONE
    license_expires: date | None = None
    """The last day on which the license counts."""
    phone: str | None = None
    """E.164."""
    telegram_id: int | None = None
    minutes: int | None = None
    """Usual travel time to the station."""
    skills: tuple[str, ...] = ()
    retired: bool = False

    def license_on(self, day: date) -> License:
        expired = self.license_expires is not None and day > self.license_expires
        return License.NONE if expired else self.license
