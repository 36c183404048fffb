"""A page as it arrived, and as it was understood."""

from dataclasses import dataclass
from datetime import datetime
from enum import StrEnum

from core.procedure.natures import UNKNOWN


@dataclass(frozen=True)
class Page:
    """What dispatch sent. The optional fields, where given, outrank what the text says."""

    text: str
    subject: str = ""
    number: str = ""
    nature: str = ""
    address: str = ""
    dispatched_at: datetime | None = None
    automatic: bool = False
    """Its mail headers show an auto-reply or a bounce."""


class Purpose(StrEnum):
    CALL = "call"
    TONE_OUT = "tone-out"
    """No nature and no address: details may follow."""
    CLOSING_REPORT = "closing-report"
    AUTOMATIC = "automatic"
    """An auto-reply or a bounce."""


@dataclass(frozen=True)
class Reading:
    """Stored with each call, so a new field needs a default."""

    text: str
    """The whole page as plain text."""
    purpose: Purpose = Purpose.CALL
    nature: str = UNKNOWN
    """A nature of the procedure."""
    label: str = ""
    """The nature in a few words for a message, as near the page's own as is clear."""
    assumed: bool = False
    """The page fitted more than one nature, and the larger was taken."""
    alarm: str = ""
    """An alarm of the procedure, if the page names one outright."""
    address: str = ""
    city: str = ""
    cross_streets: str = ""
    coordinates: tuple[float, float] | None = None
    number: str = ""
    """The dispatch center's incident number."""
    notes: str = ""
    """What else the page tells the crew."""
    conditions: tuple[str, ...] = ()
    """What the page says, for the procedure's modifiers: "wire-hazard", "off-road"."""
    requested: tuple[str, ...] = ()
    """Unit names or types that the page asks for, one entry per apparatus."""
    kind: str = ""
    """The built-in kind behind `nature`, before any assumption. Updates are read against it."""
    likely_door: str = ""
    """A bare number after the address. Too doubtful to show, but it keeps two calls apart."""
    likely_town: str = ""
    """Likewise, an unlabelled name in the field after the address."""
