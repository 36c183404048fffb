from hypothesis import given
from hypothesis import strategies as st

from bot.channels.sms.segments import body, segments
from bot.channels.telegram.shaping import pieces
from bot.message import Message
from tests.standins import twilio_phones


def test_curly_quotes_and_emoji_do_not_halve_a_segment():
    text = body(Message("🔥 O’Brien says “smoke” – 12 Peña Ct, Zoë’s café"))
    assert text == "O'Brien says \"smoke\" - 12 Peña Ct, Zoe's café"


def test_words_that_have_no_plain_spelling_are_kept():
    assert body(Message("Пожар, 410 Alder Ct")) == "Пожар, 410 Alder Ct"


def test_the_fullest_wording_that_fits_is_sent():
    assert body(Message("a" * 161, shorter=("b" * 160, "c"))) == "b" * 160
    assert body(Message("[" * 81, shorter=("c",))) == "c"


def test_the_shortest_wording_is_not_cut_to_fit_a_segment():
    assert body(Message("a" * 400, shorter=("b" * 200,))) == "b" * 200


@given(st.text(min_size=1), st.sampled_from([1, 50, 2000]))
def test_any_text_is_within_both_providers_limits(text, times):
    message = Message(text * times, map_link="https://maps.example/?q=1")
    sms = body(message)
    assert 0 < len(sms) <= 1600
    assert segments(sms) == twilio_phones.segments(sms)
    assert all(0 < len(piece.encode("utf-16-le")) <= 2 * 4096 for piece in pieces(message))
