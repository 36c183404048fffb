from datetime import timedelta
from itertools import count

import pytest

from bot.incoming import SMS, TELEGRAM, Incoming
from core.roster.invitations import invite

NEW, OTHER, EVANS = 7000000900, 7000000901, 7000000105


class Bot:
    def __init__(self, station):
        self.station, self._ids, self._letters = station, count(), []
        station.desk.listeners.append(lambda turn: self._letters.extend(turn.letters))

    def link(self, name):
        station = self.station
        with station.desk.turn(station.now) as turn:
            expiry = station.now + timedelta(days=7)
            return "/start " + invite(turn.situation.invitations, station.ids[name], expiry)

    def hear(self, sender, text="", channel=TELEGRAM, **more):
        self._letters.clear()
        now = self.station.now
        self.station.desk.take(
            Incoming(f"t{next(self._ids)}", channel, str(sender), text, now, **more), now
        )
        return "\n".join(letter.message.text for letter in self._letters)

    def account(self, name):
        with self.station.desk.view(self.station.now) as turn:
            return turn.member(self.station.ids[name]).telegram_id


@pytest.fixture
def bot(station):
    return Bot(station)


def test_a_link_enrolls_once(bot):
    link = bot.link("Flores")
    assert "Flores, you are enrolled" in bot.hear(NEW, link)
    assert "used or has expired" in bot.hear(OTHER, link)
    assert bot.account("Flores") == NEW


@pytest.mark.parametrize(
    "meanwhile",
    [
        lambda bot: bot.station.wait(days=7),
        lambda bot: bot.link("Flores"),
        lambda bot: bot.station.say("Adams", "roster retire Flores"),
        lambda bot: bot.station.say("Adams", "roster change Flores phone 248-555-0120"),
    ],
    ids=["expired", "replaced", "retired", "sent to a wrong number"],
)
def test_a_dead_link_tells_a_stranger_nothing(bot, meanwhile):
    link = bot.link("Flores")
    meanwhile(bot)
    assert bot.hear(NEW, link) == bot.hear(NEW, "/start guess")
    assert bot.account("Flores") is None


def test_another_members_link_is_not_used_up(bot):
    link = bot.link("Flores")
    assert "enrolled as Evans" in bot.hear(EVANS, link)
    bot.hear(NEW, link)
    assert (bot.account("Evans"), bot.account("Flores")) == (EVANS, NEW)


def test_a_link_works_only_in_a_private_telegram_chat(bot):
    link = bot.link("Flores")
    assert bot.hear(NEW, link, in_group=True) == bot.hear("+12485550199", link, SMS) == ""
    assert bot.account("Flores") is None


def test_sharing_ones_own_contact_enrolls(bot):
    assert "share your phone number" in bot.hear(NEW, "/start")
    assert "not on the roster" in bot.hear(NEW, own_phone="+12485550199")
    assert "Flores, you are enrolled" in bot.hear(NEW, own_phone="+12485550106")
    assert bot.account("Flores") == NEW


def test_the_old_account_is_told_of_a_move(bot):
    assert "another Telegram account" in bot.hear(NEW, bot.link("Evans"))
    assert bot.hear(EVANS, "status") == ""
