"""Matching what somebody typed to a name that Turnout knows."""

import re
import unicodedata
from collections.abc import Iterable

from rapidfuzz import fuzz, process


def squash(text: str) -> str:
    """Reduce a name to its letters and digits, so that `E-71` and `e71` compare equal."""
    return re.sub(r"[\W_]+", "", unicodedata.normalize("NFKD", text).casefold())


def nearest(typed: str, names: Iterable[str], limit: int = 3) -> str:
    """The valid names most like a wrong one, for an error message."""
    found = process.extract(typed, list(names), scorer=fuzz.ratio, processor=squash, limit=limit)
    return ", ".join(name for name, _, _ in found)
