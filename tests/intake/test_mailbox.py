"""The watcher, through the real client, against a real IMAP server."""

import threading
import time
from datetime import UTC, datetime, timedelta
from itertools import count

import pytest

from bot.intake.mail.mailbox import Mailbox, check_mailbox
from bot.settings import Settings
from core.errors import BadInput
from tests.intake.dovecot import running_dovecot
from tests.system.station import ROSTER, station_in

NUMBERS = count()


def mail(text, sender="cad@example.org", headers=""):
    head = f"{headers}From: {sender}\nMessage-ID: <{next(NUMBERS)}@example.org>\nSubject: Page"
    return f"{head}\n\n{text}\n".replace("\n", "\r\n").encode()


def eventually(holds):
    deadline = time.monotonic() + 30
    while not holds():
        assert time.monotonic() < deadline
        time.sleep(0.02)


@pytest.fixture
def dovecot():
    with running_dovecot() as server:
        yield server


class Watcher:
    def __init__(self, settings):
        self.taken, self.refuse = [], ""
        self.mailbox, self._stop = Mailbox(settings, self.take), threading.Event()
        self._thread = threading.Thread(target=self.mailbox.watch, args=(self._stop,), daemon=True)

    def take(self, incoming):
        if incoming.text == self.refuse:
            raise OSError("the disk is full")
        self.taken.append(incoming)

    def has(self, *texts):
        eventually(lambda: len(self.taken) >= len(texts))
        assert [incoming.page.text for incoming in self.taken] == list(texts)

    def __enter__(self):
        self._thread.start()
        eventually(lambda: self.mailbox.healthy)
        return self

    def __exit__(self, *_):
        self._stop.set()
        self._thread.join(10)
        assert not self._thread.is_alive()


def test_waiting_and_new_mail_is_taken_once_and_marked_read(dovecot):
    dovecot.deliver(mail("already dealt with"), read=True)
    dovecot.deliver(mail("last month"), at=datetime.now(UTC) - timedelta(days=30))
    dovecot.deliver(mail("this morning"), at=datetime.now(UTC) - timedelta(hours=13))
    dovecot.deliver(mail("waiting"))
    with Watcher(Settings(**dovecot.settings)) as watcher:
        dovecot.deliver(mail("new"))
        dovecot.deliver(mail("opened on a phone first"), read=True)
        watcher.has("waiting", "new", "opened on a phone first")
        eventually(lambda: dovecot.unread() == 2)
    assert abs(watcher.taken[1].sent_at - datetime.now(UTC)) < timedelta(minutes=1)


def test_a_page_stays_unread_until_it_is_stored_and_holds_up_no_other(dovecot, caplog):
    with Watcher(Settings(**dovecot.settings)) as watcher:
        watcher.refuse = "first"
        dovecot.deliver(mail("first"))
        dovecot.deliver(mail("second"))
        watcher.has("second")
        eventually(lambda: "stays unread" in watcher.mailbox.problem)
        assert dovecot.unread() == 1
        watcher.refuse = ""
        watcher.has("second", "first")
        eventually(lambda: dovecot.unread() == 0 and not watcher.mailbox.problem)


def test_it_reconnects_when_the_server_comes_back(dovecot):
    with Watcher(Settings(**dovecot.settings)) as watcher:
        dovecot.stop()
        eventually(lambda: "no connection" in watcher.mailbox.problem)
        dovecot.start()
        dovecot.deliver(mail("after the outage"))
        watcher.has("after the outage")


def test_a_message_delivered_twice_keeps_its_id(dovecot):
    message = mail("car fire")
    for each in (message, b"Received: again\r\n" + message, mail("car fire")):
        dovecot.deliver(each)
    with Watcher(Settings(**dovecot.settings)) as watcher:
        first, again, other = (incoming.id for incoming in watcher.taken)
    assert first == again != other


def test_only_a_listed_and_confirmed_sender_pages(dovecot, caplog):
    passed = "Authentication-Results: mx.example.net; dkim=pass header.d=example.org\n"
    dovecot.deliver(mail("stranger", sender="someone@example.com", headers=passed))
    dovecot.deliver(mail("unconfirmed"))
    dovecot.deliver(mail("dispatch", headers=passed))
    with Watcher(Settings(**dovecot.settings, imap_authserv="mx.example.net")) as watcher:
        watcher.has("dispatch")
    assert dovecot.unread() == 2
    assert "not in TURNOUT_DISPATCH_EMAILS" in caplog.text
    assert "did not confirm" in caplog.text


def test_the_check_names_what_is_wrong(dovecot):
    settings = dovecot.settings
    check_mailbox(Settings(**settings))
    faults = {
        "refused the login": {"imap_password": "wröng"},
        "no folder 'Pages'": {"imap_url": settings["imap_url"] + "/Pages"},
        "no connection": {"imap_url": settings["imap_url"].replace("imap:", "imaps:")},
    }
    for problem, change in faults.items():
        with pytest.raises(BadInput, match=problem):
            check_mailbox(Settings(**settings | change))


async def test_serve_pages_the_roster_from_the_mailbox(dovecot, tmp_path):
    async with station_in(tmp_path) as station:
        serve = await station.open(**dovecot.settings)
        dovecot.deliver(mail("Lockout at 5 Cherry Way", headers="Auto-Submitted: auto-replied\n"))
        dovecot.deliver(mail("Car fire at 9 Quince Rd", headers="Auto-Submitted: auto-generated\n"))
        await station.told(ROSTER, "#1", "9 Quince Rd")
        await serve.becomes(200)
        eventually(lambda: dovecot.unread() == 0)
        assert not any(station.phone(person).matching("Cherry") for person in ROSTER)
    assert "Traceback" not in serve.log
