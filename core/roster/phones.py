"""Phone numbers, however they are spelled."""

import re
import unicodedata

import phonenumbers

from core.files.cells import digits

_LABEL = re.compile(r"^(?:tel|cell|mobile|[cm])\b[:. ]*|[ (]*\b(?:cell|mobile|[cm])\)?$", re.I)
_EXAMPLE = "write it like 248-555-0101"


def read_phone(text: str) -> str:
    """The number in E.164, taken as North American unless it starts with a country code."""
    plain = "".join(
        character
        for character in unicodedata.normalize("NFKC", text)
        if unicodedata.category(character) != "Cf"  # direction marks, copied from a contact card
    )
    typed = digits(_LABEL.sub("", plain.strip()[:80]))
    if re.search(r"\d\W*(x|ext\w*|#)\W*\d+$", typed, re.I):
        raise ValueError(f"{text!r} has an extension, which cannot take a text; give a cell number")
    figures = re.sub(r"\D", "", typed)
    if len(figures) >= 20:
        raise ValueError(f"{text!r} looks like two numbers; keep only the cell number")
    if not figures or any(character.isalpha() for character in typed):
        raise ValueError(f"{text!r} is not a phone number; {_EXAMPLE}")
    if len(figures) == 7 and "+" not in typed:
        raise ValueError(f"{text!r} has no area code; {_EXAMPLE}")
    international = "+" in typed or figures.startswith("00")
    try:
        number = phonenumbers.parse(f"+{figures.lstrip('0')}" if international else figures, "US")
    except phonenumbers.NumberParseException:
        raise ValueError(f"{text!r} is not a phone number; {_EXAMPLE}") from None
    e164 = phonenumbers.format_number(number, phonenumbers.PhoneNumberFormat.E164)
    if number.country_code != 1:
        if not phonenumbers.is_valid_number(number):
            raise ValueError(f"{text!r} is not a number in country +{number.country_code}")
    elif len(e164) != len("+12485550101"):
        raise ValueError(f"{text!r} does not have ten digits; {_EXAMPLE}")
    elif e164[2] in "01":
        raise ValueError(f"{text!r} has no valid area code; {_EXAMPLE}")
    return e164


def show_phone(e164: str) -> str:
    """248-555-0101 in North America, which a spreadsheet leaves alone; elsewhere E.164."""
    return re.sub(r"^\+1(\d{3})(\d{3})(\d{4})$", r"\1-\2-\3", e164)
