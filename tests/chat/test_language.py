"""The chat language, as members type it."""

from datetime import timedelta

import pytest
from sqlmodel import select

from bot.chat.table import COMMANDS
from bot.incoming import TERMINAL, Incoming
from core.store.tables import InboxRow, LogRow

FIRE = "Structure fire at 61 Ironwood Dr"


def send(station, sender, text, ago=timedelta(0), **fields):
    station.printed.clear()
    sent_at = station.now - ago
    station.rehearsal.take(
        Incoming(f"{sent_at}{text}", TERMINAL, str(sender), text, sent_at, **fields)
    )
    return [each.message.text for each in station.printed if each.to != "group"]


@pytest.mark.parametrize(
    "order",
    [
        "go E71",
        "/go e-71",
        "GO Engine 7-1 now",
        "/go@TurnoutBot E71",
        "#1 go eng 71",
        "go E71 #1",
        "Go",
    ],
)
def test_an_order_in_any_spelling(station, order):
    station.dispatch(FIRE)
    station.say("Baker", order)
    assert station.decision("E71") == "go ordered"


@pytest.mark.parametrize(
    "talk",
    ["go ahead without me", "hold on", "close by", "clear skies", "stand down soon", "going"],
)
def test_an_officers_talk_is_not_an_order(station, talk):
    station.dispatch(FIRE)
    station.say("Baker", talk)
    assert station.decision("E71") == "hold short-crew"
    assert station.record.calls[1]["open"]


@pytest.mark.parametrize(
    "name", ["Clark", "clark", "Lt Clark", "Lt. Clark", "lieutenant clark", "cla"]
)
def test_a_member_by_any_unambiguous_part_of_the_name(station, name):
    station.dispatch(FIRE)
    assert "Lt Clark is due 14:04" in station.say("Baker", f"radio {name} 4")


def test_a_wrong_name_gets_the_nearest_ones(station):
    station.dispatch(FIRE)
    assert "Nearest: Clark" in station.say("Baker", "radio Clrak here")
    assert "Nearest: E71" in station.say("Baker", "go E710")


@pytest.mark.parametrize(
    "command", [c for c in COMMANDS if c.who.name != "MEMBER"], ids=lambda c: c.word
)
def test_a_member_at_home_can_give_no_order(station, command):
    station.dispatch(FIRE)
    facts = [fact for fact in station.record.facts if fact["type"] != "message"]
    assert "Ironwood" not in station.say("Jones", f"{command.phrase} E71")
    assert station.told("Jones")
    assert not station.told("Evans")
    assert [fact for fact in station.record.facts if fact["type"] != "message"] == facts


@pytest.mark.parametrize("text", ["status", "here", "why", "go E71", "menu"])
def test_a_stranger_learns_nothing(station, text):
    station.dispatch(FIRE)
    assert send(station, 999, text) == []


def test_an_unclear_reply_gets_a_hint_and_an_automatic_one_nothing(station):
    station.dispatch(FIRE)
    assert "Not understood" in station.say("Evans", "maybe")
    assert station.say("Evans", "Liked “GO E71 #1 emergency”") == ""
    assert "Evans" not in station.say("Baker", "status")


def test_a_no_is_neither_shown_nor_recorded(station):
    station.dispatch(FIRE)
    station.say("Jones", "no")
    assert "Jones" not in station.say("Baker", "status")
    with station.desk.view(station.now) as turn:
        jones = station.ids["Jones"]
        assert turn.session.exec(select(LogRow).where(LogRow.member == jones)).all() == []
        assert turn.session.exec(select(InboxRow.text).where(InboxRow.member == jones)).all() == [
            ""
        ]


def test_a_button_of_an_old_page_does_not_answer_a_new_one(station):
    station.dispatch(FIRE)
    (old,) = (b for b in station.messages("Evans")[0].buttons[0] if b.label == "Here")
    station.say("Baker", "close")
    station.dispatch("Car fire at 9 Quince Rd")
    assert station.say("Evans", old.says) == "#1 is closed."


@pytest.mark.parametrize("text", ["omw", "go E71"])
def test_yesterdays_message_does_not_act_on_todays_call(station, text):
    station.dispatch(FIRE)
    (answer,) = send(station, station.ids["Clark"], text, ago=timedelta(hours=20))
    assert "older than #1" in answer
    assert station.decision("E71") == "hold short-crew"


def test_a_late_reply_is_due_by_its_own_time(station):
    station.dispatch(FIRE)
    station.wait(minutes=2)
    (answer,) = send(station, station.ids["Clark"], "5", ago=timedelta(minutes=1))
    assert "14:06" in answer


def test_talk_in_the_group_gets_no_hint_and_pages_nobody(station):
    assert send(station, station.ids["Baker"], "lunch anyone", in_group=True) == []
    send(station, station.ids["Baker"], "page me later", in_group=True)
    assert station.record.calls == {}
    send(station, station.ids["Baker"], f"/page {FIRE}", in_group=True)
    assert station.record.calls[1]["nature"] == "structure-fire"


def test_an_apartment_number_in_a_page_picks_no_call(station):
    station.say("Baker", "page medical at 905 Dogwood St #4")
    assert "#4" in station.told("Evans")
    station.say("Baker", "update use door #2")
    assert "door #2" in station.told("Evans")


def test_the_menu_shows_only_what_is_theirs(station):
    assert "standdown" in station.say("Baker", "menu")
    assert "standdown" not in station.say("Jones", "menu")
    assert "deploy" not in station.say("Adams", "menu")
    assert "oos UNIT" in station.say("Baker", "menu orders")


def test_no_two_commands_share_a_word():
    words = [w for c in COMMANDS for w in {p.replace(" ", "") for p in (c.phrase, *c.also)}]
    assert len(words) == len(set(words))


def test_why_gives_the_rule_its_section_and_the_facts(station):
    station.dispatch("Medical at 702 Willow Ln seizure")
    station.say("Evans", "here")
    station.wait(minutes=1)
    why = station.say("Jones", "why is E72 holding")
    for part in ("one EMT goes alone only after 5 min", "MOP 402 §VI", "1:00 ago", "Evans (EMT)"):
        assert part in why


def test_a_broadcast_reaches_everyone_else(station):
    assert station.say("Baker", "broadcast Drill at 7") == "Sent to 13 members."
    assert station.told("Lopez") == "Capt Baker: Drill at 7"


def test_a_page_goes_out_whole_even_if_the_rules_fail(station, monkeypatch):
    monkeypatch.setattr("bot.desk.settle", lambda turn: 1 / 0)
    station.dispatch(FIRE)
    assert FIRE in station.told("Evans")
    assert "nothing has changed" in station.say("Evans", "status")


@pytest.mark.parametrize("name", ["Clark", "Evans"])
@pytest.mark.parametrize(
    ("text", "understood"),
    [
        ("working, cant come", "not coming"),
        ("away cant make it", "not coming"),
        ("hold on omw 5", "due at the station 14:05"),
        ("working", "Not understood"),
    ],
)
def test_a_reply_may_open_with_a_commands_word(station, name, text, understood):
    station.dispatch(FIRE)
    station.say(name, "10")
    assert understood in station.say(name, text)


def test_an_order_with_minutes_in_its_reason_is_still_an_order(station):
    station.dispatch(FIRE)
    station.say("Clark", "hold E71 I am 5 min out")
    assert station.decision("E71") == "hold ordered"
