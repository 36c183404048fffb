"""The words of a reply, and what each is a sign of. Apostrophes are left out throughout."""

from enum import Enum, auto
from itertools import product


class Sign(Enum):
    COMING = auto()
    """Says so outright, whatever follows: "omw from work"."""
    GOING = auto()
    """A verb that means coming unless it goes on to say otherwise: "leaving for Ohio"."""
    YES = auto()
    ACKNOWLEDGED = auto()
    """Means coming only when nothing else is said: "ok"."""
    ATTEND = auto()
    """A bare verb, which needs "will" or "can't": "make it"."""
    WILL = auto()
    HERE = auto()
    STATION = auto()
    NOT_YET = auto()
    NOT_COMING = auto()
    NO = auto()
    CANNOT = auto()
    NOT = auto()
    EXCUSE = auto()
    """Usually why somebody cannot come, but not a no by itself: "at work"."""
    DOUBT = auto()
    RETRACT = auto()
    """Takes something back without saying what: "never mind"."""
    ELSEWHERE = auto()
    LONG = auto()
    """Hours, or some other time than now."""
    QUESTION = auto()
    NUMBER = auto()
    MINUTES = auto()
    SELF = auto()
    """What follows is about the sender, whatever came before: "I"."""
    TO = auto()
    FILLER = auto()
    UNKNOWN = auto()


_STATION = (
    "station|stn|sta|hall|firehall|firehouse|firestation|fire station|fire hall|fire house|quarters"
    "|barn|fd|dept|department|fire dept|fire department|hq"
)
_TO = "to|2|to the|2 the|for|for the|toward|towards|toward the|towards the"


def _joined(*parts: str) -> str:
    return "|".join(" ".join(words) for words in product(*(part.split("|") for part in parts)))


_PHRASES = {
    Sign.COMING: [
        "omw|otw|omy|onw|owm|oomw|onmyway|ontheway|omway|otway|responding|resp|rsp|rspndg|inbound",
        _joined("on|om|in|ob|o", "my|the|teh|th|mt|me|our|ma|m", "way|wat|wy|wau|wayy|wag|wya|qay"),
        "omq|responding to|making my way|working my way in|working my way there",
        _joined("en|in|on|n", "route|rte|rout|rt|root"),
        "enroute|inroute|onroute|enrt|enrte|enr|ert|tencode76|tencode17|en camino",
        _joined("almost|nearly|just about|about|halfway|half way", "there|here"),
        _joined("almost|nearly", "at|at the|to|to the|2 the", _STATION),
        "pulling in|pulling up|pulling into|around the corner|count me in|be right there",
        "right there|be right in|out the door|on way|onmy way|on myway|o m w|in bound",
        "arriving|getting dressed|there in a sec|be there in a sec",
    ],
    Sign.GOING: [
        "coming|comin|cming|cmg|comming|heading|headed|leaving|rolling|going|driving in",
        "driving to|running in|just left|left home|left the house|leaving home|leaving work",
        "leaving the house|leaving my house|driving there|driving over|in the car|on the road",
        _joined("heading|headed", "that way|your way|down"),
    ],
    Sign.YES: [
        "r|y|yes|ye|ys|yed|yez|yws|yse|yea|yeah|yeh|yah|ya|yep|yup|yessir|aye|si|affirmative",
        "affirm|im in|i am in|available|on it|will do|you bet",
        "🚒|🏃|🚗|🙋|✋|🫡",
    ],
    Sign.ACKNOWLEDGED: [
        "ok|okay|oky|k|kk|copy|copy that|roger|roger that|rgr|got it|sure|tencode4",
        "👍|✅|✔|☑|👌|🆗",
    ],
    Sign.ATTEND: [
        "make it|making it|make this|make the|make|come|respond|go|be there|be in|attend",
        "get there|do it|leave work|get away",
    ],
    Sign.WILL: ["will|ill|can|gonna|going to|able to|should"],
    Sign.HERE: [
        "here|hre|hete|herr|heer|hwre|jere|hrre|arrived|just arrived|got here|made it|in house",
        _joined("at|at the|in|in the|on|inside|inside the", _STATION + "|bay"),
        _joined("standing by", "at|at the", _STATION),
        "just pulled in|pulled in|just walked in|have arrived",
        "ive arrived|im hear|onstation|atstation",
    ],
    Sign.STATION: [_STATION, _joined(_TO, _STATION)],
    Sign.NOT_YET: [_joined("not", "here|there|at station|at the station", "yet")],
    Sign.NOT_COMING: [
        "unavailable|unavail|unavailible|nr|count me out|im out|i am out|no can do|no go",
        "out of town|out of area|out of the area|out of district|out of state|oot|turning around",
        "turning back|turned around|sitting this one out|sit this one out|have to pass|ill pass",
        "not this time|not this one|not today|not tonight|staying home|backing out|dropping out",
        "out sick|not in town|cancel me|cancel my response",
        "take me off|withdraw|withdrawing|scratch me|not me",
        _joined("going to|gonna|have to", "miss this"),
    ],
    Sign.NO: ["no|n|nope|nah|naw|negative|neg|pass|no way|👎|❌|🚫|⛔|✖|❎|🙅"],
    Sign.CANNOT: ["cant|cannot|can not|can t|cnt|cany|csnt|unable|not able|wont be able"],
    Sign.NOT: ["not|wont|won t|dont|didnt|isnt|arent|aint|never|no longer|nt|havent|couldnt"],
    Sign.EXCUSE: [
        "at work|working|sick|busy|on vacation|drinking|in bed",
        "at home|im home|not home|stuck at work|been drinking|too far",
        "car wont start|truck wont start",
        "have the kids|got the kids|with the kids|no sitter|no babysitter",
    ],
    Sign.DOUBT: [
        "maybe|mayb|might|may|perhaps|possibly|probably|prob|probly|prolly|not sure|unsure|idk",
        "dunno|if|unless|depends|try|trying|hopefully|doubt|doubtful|think|yet|or|until|till|til",
        "was|would|could|wish|jk|kidding|wrong|ignore|hold on|standby|stand by|hope|unlikely",
        "🤷|🤔|❓",
    ],
    Sign.RETRACT: ["nvm|nevermind|never mind|cancel|disregard|scratch|scratch that|oops|wait"],
    Sign.ELSEWHERE: [
        "home|scene|direct|directly|onscene|hospital|down with",
        _joined(
            _TO + "|responding to|responding to the",
            "work|bed|school|church|store|airport|er|doctor|vacation|address|dinner",
        ),
        _joined("going|heading|headed|driving", "back|out of town|away"),
        _joined("omw|otw|on my way|on the way|on our way", "back"),
        "going out",
    ],
    Sign.LONG: [
        "hour|hours|hr|hrs|h|day|days|week|weeks|tomorrow|later|after|when|once|morning|noon",
        "pm|oclock|clocktime|next time|awhile|a while",
    ],
    Sign.QUESTION: [
        "who|whos|what|whats|where|wheres|which|why|how|anyone|anybody|someone|somebody|is anyone",
        "are you|r u|r you|do you|do u|do we|do i|should i|can i|am i",
        "is it|is this|is there|need me",
    ],
    Sign.MINUTES: [
        "min|mins|minute|minutes|m|mn|mns|mim|mims|mon|mons|minuts|mintes|minits|mints|mikes|ish"
    ],
    Sign.SELF: ["i|im"],
    Sign.TO: ["to"],
    Sign.FILLER: [
        "am|me|we|a|an|the|be|in|is|it|its|and|but|so|now|right now|rn|just|about|abt",
        "driving|do not disturb|back in town|wait for me|hold for me|save me a seat",
        _joined("hold the", "truck|engine|rig"),
        "approx|approximately|around|roughly|like|under|less than|within|eta|out|away|more|another",
        "give me|gimme|need|there|soon|shortly|asap|over|up|on|sorry|sry|srry|sorry guys|guys|all",
        "thanks|thx|ty|thank you|please|pls|sir|chief|cap|lt|still|actually|already|today|tonight",
        "this|this one|that|call|one sec|no problem|no prob|no worries|np|lol|ready|too|also",
        "anymore|after all|unfortunately|from home|from work|few|a few|tops|or so|or less|max",
        "see you|see u|cu|running late|late|delayed|make that|hey|oh|well|right|this time|status",
    ],
}
PHRASES: dict[tuple[str, ...], Sign] = {
    tuple(phrase.split()): sign
    for sign, groups in _PHRASES.items()
    for group in groups
    for phrase in group.split("|")
}
WORDS = frozenset(word for phrase in PHRASES for word in phrase)

# fmt: off
TYPO_PRONE = [
    "responding", "respond", "coming", "heading", "leaving", "enroute", "route", "station",
    "firehouse", "arrived", "unavailable", "available", "minutes", "minute", "cannot",
    "negative", "affirmative", "almost", "maybe", "unable", "sorry",
]
"""Long enough that one wrong letter leaves no doubt, except for `LOOKALIKES`."""
LOOKALIKES = {
    "coding", "coping", "combing", "hearing", "healing", "heating", "leading", "leaning",
    "leasing", "leafing", "routes", "rouge", "responded", "arrives", "arrive", "stating",
    "enable", "usable", "sorta", "reopening", "resounding", "rebounding",
}

SMALL_NUMBERS = [
    "zero", "one", "two", "three", "four", "five", "six", "seven", "eight", "nine", "ten",
    "eleven", "twelve", "thirteen", "fourteen", "fifteen", "sixteen", "seventeen", "eighteen",
    "nineteen",
]
# fmt: on
TENS = {"twenty": 20, "thirty": 30, "forty": 40, "fourty": 40, "fifty": 50, "sixty": 60}
