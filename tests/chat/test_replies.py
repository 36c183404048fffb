import csv
from pathlib import Path

import pytest
from hypothesis import given
from hypothesis import strategies as st

from bot.chat.answer import Answer, Meaning
from bot.chat.replies import is_automatic, read_reply
from bot.chat.reply_words import WORDS

with Path(__file__).with_name("replies.csv").open(encoding="utf-8") as file:
    SAMPLES = list(csv.DictReader(file))

PAGE = "#1 FULL: dumpster fire, 410 Alder Ct. Coming? Reply R or your minutes to the station."

COMING = """\
on teh way|leaving the house now|arriving now|+1
R|r.|/r|yep|yup|yeah|Yesss|yes sir|ok|Copy that|roger|10 4|ten four|10-4 omw|10-76|otw|omww
onw|On my way!|on the way|om my way|en route|En-route|enroute|in route|enrout|enrotue
respondng|repsonding|Respondin|resp|comming|comign|I'm coming|coming in|heading in
headed in|heading to the station|omw to station|omw 2 the station|omw to station 1
leaving now|rolling|almost there|almost at the station|pulling in|be right there
I'll be there|will respond|be there soon|i can make it|count me in|I'm in|👍🏽|👍👍|✅|🚒|omw 🔥
🏃‍♂️|no worries, on my way|omw from work|omw stuck behind a train|omw, what's the address?
Responding - Evans|yes, Evans|omw 2 miles out|omw, few min|at work but leaving now|#12 omw
ＯＭＷ|omw E71|not there yet, omw|yes I can|coming from home
on my wya|working my way there|back in town omw|just woke up im on my way|driving omw
headed that way|omw to the fire dept|responding to the dumpster fire|in the car|hold on, omw
out of the office now, responding|sorry had do not disturb on, coming now"""
MINUTES = """\
0=0|7.=7|5m=5|5min=5|5 mins out=5|~5=5|about 5=5|5ish=5|r 5=5|R5=5|y10=10|omw5=5|omw, 5=5
yes - 5 min=5|enroute 5=5|en route, eta 7=7|ETA: 4=4|eta5=5|5-10=10|5 to 7 minutes=7
10-15=15|3 or 4 min=4|5–6 min=6|ten=10|twenty five=25|twenty-five minutes=25|fifteen min=15
omw five=5|a minute out=1|couple minutes=2|2.5 min=3|30 sec=1|here in 5=5
at the station in 3=3|there in 2=2|5 minuets=5|10 mintues=10|45=45|omw 40 min=40
120 min=120|10-4 5 min=5|10-4, 6=6|👍 5=5|5️⃣=5|not here yet, 2 min=2|5 min from station=5
less than 5=5|ok 5=5|running late, 10 more min=10|omw 5 Sent from my iPhone=5
I'll be there in ten=10|omw stuck at train 8 min=8|5 out=5|4 min away=4
hold on omw 5=5|hold the truck 5 min out=5|wait for me 5 min=5|need 5 more min=5|need 3-4 min=4"""
HERE = """\
Here!|HERE|hereee|hre|I'm here|i am here now|at the hall|at the firehouse|on station
@station|in quarters|arrived|just got here|at staton|at station 1|at stn|here 👍|yes, here
already here|just pulled in|here, Evans|I’m at the station|in the bay
got here 2 min ago|here with Jones|here no officer|at station waiting|standing by at station"""
NOT_COMING = """\
nvm cant make it|never mind, not coming|can't get there|cant leave work|out sick
N|No.|nope|nooo|nah|negative|no sorry|sorry, no|can't|cannot|cant come|can not respond
won't make it|wont be able to make it|I will not be there|not going to make it
not gonna make it|unable|unable to respond|not available|unavailble|n/a|out of town
count me out|I'm out|👎|❌|no can do|not respnding|no longer responding
can't make it, at work|cant make it kid is sick|no, working|cant im at work
copy, can't make it|not coming after all|not tonight|sorry can't make this one|not going
can't make it, 2 hours away|can't make it, no car|not on my way|no thanks|can’t go
kid is sick i cant make it|at costco im not coming|car wont start cant come|no sitter cant come
was omw but cant make it|hold on cant make it|not me|not making it|going to miss this one"""
UNCLEAR = """\
nvm|omw, wait|disregard my no
|?|...|🔥|hello|thanks|lol|what|where?|here?|5?|omw?|r u coming|is anyone responding
who's coming|do you need me|should I come|not sure|might be able to|probably|I'll try|idk
if needed|yes if you need me|yes no|no omw|no 5|not yet|not here|not at the station
can't find my keys|no smoke|in an hour|1 hr|omw 2h|half an hour|be there at 2:15|there by 5
tomorrow|coming later|omw to work|on my way home|going to bed|heading to the scene
coming down with the flu|Clark is responding|Clark is here|leaving here now
it's raining here|911|410 Alder Ct|2485550101|10-8|10-23|-5|5 10|at work|ok I'm at work
ok, I don't think I can|was on my way|omw jk|engine 71|there|her|no one is here
cant be there in 5|not coming yet|might not make it|omw 2 pick up kids
yes but not for a while|3 kids at home|almost|no idea|I'm not unavailable|wish I could
responded earlier|can't wait
need 2 more|we need 1|2 here|1 more coming|im on 71|here, going on 71|5 min ago|hold on|hold on 5
on my way to florida|omw to my moms|on the way back|going out|in the car with kids|wait for me
dont wait for me|i never said i cant make it|dont assume im coming|if it rains im not coming
here with the kids|here is the address|not gonna miss this one|Clark cant make it
responding to the address|responding to work|away 3|away 10 min"""
AUTOMATIC = [
    *(
        f"{verb} {opening}{PAGE}{closing}"
        for verb in (
            *("Liked", "Loved", "Disliked", "Laughed at", "Emphasized", "Questioned"),
            *("Removed a like from", "Removed an exclamation from", "Reacted 👍 to", "👍 to"),
            *("Reacted with a sticker to", "\u200a\u200b❤️\u200b to", "Removed 👍 from"),
        )
        for opening, closing in ("“”", '""')
    ),
    "Liked an image",
    "I’m driving with Do Not Disturb While Driving turned on. I’ll see your message when I get "
    "where I’m going.",
    "(I’m not receiving notifications. If this is urgent, reply “urgent” to send a notification "
    "through with your original message.)",
    "I'm driving right now - I'll get back to you later.",
    "I'm driving - Sent from My Car",
    "Driving, can't text. Sent from my Ford",
    "Auto-reply: responding to messages on Monday",
    "Do Not Disturb is on, so I am not responding.",
    "Auto-reply: I am away until Monday",
    "[Auto Reply] on my way somewhere",
    "Sorry, I can't talk right now, I'm driving",
]


def each(cases):
    return pytest.mark.parametrize("text", cases.replace("\n", "|").split("|"))


@pytest.mark.parametrize("sample", SAMPLES, ids=lambda sample: sample["text"])
def test_the_documented_samples(sample):
    minutes = int(sample["minutes"]) if sample["minutes"] else None
    assert read_reply(sample["text"]) == Answer(Meaning(sample["meaning"]), minutes)


@each(COMING)
def test_coming(text):
    assert read_reply(text) == Answer(Meaning.RESPONDING)


@each(MINUTES)
def test_coming_with_minutes(text):
    reply, minutes = text.split("=")
    assert read_reply(reply) == Answer(Meaning.RESPONDING, int(minutes))


@each(HERE)
def test_at_the_station(text):
    assert read_reply(text) == Answer(Meaning.HERE)


@each(NOT_COMING)
def test_not_coming(text):
    assert read_reply(text) == Answer(Meaning.WITHDRAW)


@each(UNCLEAR)
def test_anything_doubtful_is_unclear(text):
    assert read_reply(text) == Answer(Meaning.UNCLEAR)


@pytest.mark.parametrize("text", AUTOMATIC)
def test_what_a_phone_sends_by_itself_is_ignored(text):
    assert is_automatic(text)
    assert read_reply(text) == Answer(Meaning.IGNORED)


@each(
    "broadcast I am out of the office Friday|page crash, man was driving and can't talk"
    "|update caller has Do Not Disturb on|I'm driving in, 5 min|driving to the station|liked it"
    "|Driving to station can't text|I'm driving, can't text, responding"
)
def test_a_persons_own_words_are_not_automatic(text):
    assert not is_automatic(text)


@pytest.mark.parametrize(
    "signature",
    ["\n\nSent from my iPhone", "\n-- \nPat Evans\nUnit 12, here to help", "\nPat 248-555-0105"],
)
def test_a_signature_changes_nothing(signature):
    for reply in ("omw 5", "r", "here", "no", "10"):
        assert read_reply(reply + signature) == read_reply(reply)


thumbed = st.lists(
    st.sampled_from([*sorted(WORDS), "5", "10-4", "3-4", ",", "?", "\n", "²", "٣", "1e9", "."]),
    max_size=8,
).map(" ".join)


@given(st.one_of(st.text(), thumbed))
def test_any_text_gets_an_answer_and_only_responding_has_minutes(text):
    answer = read_reply(text)
    assert answer.minutes is None or (answer.meaning is Meaning.RESPONDING and answer.minutes >= 0)


@given(thumbed)
def test_letter_case_and_outer_spaces_change_nothing(text):
    assert read_reply(f"  {text.upper()} ") == read_reply(text)


@given(thumbed)
def test_nothing_after_a_plain_no_makes_it_a_yes(text):
    assert read_reply(f"can't make it, {text}").meaning not in (Meaning.RESPONDING, Meaning.HERE)


def test_a_flood_of_text_is_unclear():
    assert read_reply("omw " * 100_000) == Answer(Meaning.UNCLEAR)
