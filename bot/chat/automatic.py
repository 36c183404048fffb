"""Messages that a phone sends by itself. None is an answer, and replying to one can loop."""

import re

from core.files.text import straighten

_REACTION = (
    r"liked|loved|disliked|laughed at|emphasi[sz]ed|questioned|reacted\b[^\"]{0,40}"
    r"|removed\b[^\"]{0,40} from|added\b[^\"]{0,40} to|le (?:gustó|gusta|encantó|encanta)"
)
_ATTACHMENT = r"(?:an?|your) (?:image|photo|message|attachment|movie|video|link|location|sticker)"
_TAPBACK = re.compile(
    rf"(?:{_REACTION}):? ?(?:[\"'«]|#\d|{_ATTACHMENT}\W*$)"  # iPhone
    r"|(?:[^\w\s\"]|\s){1,16}to [\"'«]"  # Android: an emoji, then what it is on
    r"|reacted (?:with )?[^\w\s]"
)
_AUTO_REPLY = re.compile(
    r"focus turned on|do not disturb|driving (?:focus|mode)|drive ?mode|android auto"
    r"|auto(?:matic|mated)?[- ]?(?:reply|response|responder|text|message)|out of (?:the )?office"
    r"|see your message when|not receiving notifications|notifications (?:are )?silenced"
    r"|driving\b.{0,60}(?:get back to you|(?:reply|respond|text|call)\w* (?:you |back )*"
    r"(?:later|when|as soon|once|shortly)|(?:can'?t|cannot|unable to) (?:text|talk|reply|read))"
    r"|(?:can'?t|cannot) (?:text|talk|reply)\b.{0,40}driving"
    r"|driving\b.{0,30}(?:can'?t|cannot|unable to) respond"
    r"|^\W*i(?:'?m| am) (?:currently )?driving(?: right now| at the moment)?\W*$"
)
_FROM_A_CAR = re.compile(r"^\W*i(?:'?m| am) driving\W+sent from my")
_FROM_A_CARRIER = re.compile(r"^free ?msg|message blocking is active|is a landline")
# An officer's own words can mention any of the above: "broadcast I am out of the office".
_OWN_WORDS = re.compile(
    r"/|(?:#\d+ )?(?!(?:i|i'm|im|sorry|hi|hey|hello|thanks|thank|this|the|auto\w*|driv\w+|do|out|"
    r"can'?t|cannot|currently|you|your|free\w*|android|message|notifications)\b)\w"
)
# So can a member's answer: "had Do Not Disturb on, coming now".
_AN_ANSWER = re.compile(
    r"\b(?:omw|otw|\d+ ?mins?|(?:to|at) (?:the )?(?:station|hall|firehouse))\b"
    r"|(?<!not )\b(?:responding|coming|en ?route|on my way)(?: in)?(?: now)?\W*$"
)


def is_automatic(text: str) -> bool:
    """Whether this is a tapback, or an automatic reply such as a phone sends while driving."""
    start = " ".join(re.sub("[\u200b-\u200f\ufeff]", "", straighten(text[:400])).lower().split())
    if _TAPBACK.match(start):
        return True
    if _OWN_WORDS.match(start) or _AN_ANSWER.search(start):
        return False
    return any(pattern.search(start) for pattern in (_AUTO_REPLY, _FROM_A_CAR, _FROM_A_CARRIER))
