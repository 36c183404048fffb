"""Watching an IMAP mailbox. A message is marked read only once its page is stored."""

import hashlib
import logging
import threading
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from datetime import UTC, datetime, timedelta
from email.message import Message
from urllib.parse import unquote, urlsplit

from imapclient import SEEN, IMAPClient
from imapclient.exceptions import IMAPClientAbortError, IMAPClientError, LoginError

from bot.failure import log_failure
from bot.incoming import Incoming
from bot.intake.mail.message import header, page_of, parse
from bot.intake.mail.senders import objection, sender_of
from bot.settings import Settings
from core.errors import BadInput

logger = logging.getLogger(__name__)

EMAIL = "email"
STALE_AFTER = timedelta(hours=12)
"""Older unread mail is left alone, so that a first start does not page last month's calls."""
_TIMEOUT = 15.0
_LOOK_EVERY = 10.0
"""Seconds. IDLE tells of new mail at once; looking anyway finds a dead connection."""
_POLL_EVERY = 2.0
"""Seconds, where the server has no IDLE or a page is waiting to be stored."""
_STOP_WITHIN = 0.25
_RETRY_AFTER = (0.2, 1.0, 2.0, 5.0, 10.0)
_HEALTHY_FOR = 60.0
_MOST_BYTES = 4_000_000


class Mailbox:
    """`take` stores an input, and raises if it could not."""

    def __init__(self, settings: Settings, take: Callable[[Incoming], object]) -> None:
        self._settings, self._take = settings, take
        self._looked_at: float | None = None
        self._validity = 0
        self._first_new = 0
        """From this UID on, mail is new even if somebody's phone has marked it read."""
        self._done: set[int] = set()
        self.problem = "not connected yet"
        """Why pages by e-mail are not getting through. Empty when they are."""

    @property
    def healthy(self) -> bool:
        """Whether the mailbox was read to the end within the last minute."""
        return self._looked_at is not None and time.monotonic() - self._looked_at < _HEALTHY_FOR

    def watch(self, stop: threading.Event) -> None:
        """Blocks until `stop` is set, and reconnects after any failure."""
        failures = 0
        while not stop.is_set():
            try:
                with open_mailbox(self._settings) as (client, validity, next_uid):
                    if validity != self._validity:
                        self._validity, self._first_new, self._done = validity, next_uid, set()
                    while not stop.is_set():
                        emptied = self._collect(client)
                        _wait(client, stop, idle=emptied)
                        failures = 0
            except BadInput as error:
                self._report(str(error))
            except Exception as error:
                log_failure("Watching the mailbox", error)
                self._report("the mailbox could not be read")
            stop.wait(_RETRY_AFTER[min(failures, len(_RETRY_AFTER) - 1)])
            failures += 1

    def _collect(self, client: IMAPClient) -> bool:
        """Take all new mail. False if some must be tried again; that holds up no other."""
        failed: set[int] = set()
        while waiting := sorted(self._waiting(client) - failed):
            failed.update(uid for uid in waiting if not self._handle(client, uid))
        if failed:
            self._report("a page could not be stored, and stays unread")
            return False
        if self.problem:
            logger.info("Watching the mailbox")
        self._looked_at, self.problem = time.monotonic(), ""
        return True

    def _waiting(self, client: IMAPClient) -> set[int]:
        client.noop()  # some servers search only the mail that they have announced
        since = (datetime.now(UTC) - STALE_AFTER - timedelta(days=1)).date()
        unread = client.search(["UNSEEN", "SINCE", since])
        arrived = client.search(["UID", f"{self._first_new}:*"]) if self._first_new else []
        # A range that ends in * always includes the last message.
        return {*unread, *(uid for uid in arrived if uid >= self._first_new)} - self._done

    def _handle(self, client: IMAPClient, uid: int) -> bool:
        fetched = client.fetch([uid], ["INTERNALDATE", f"BODY.PEEK[]<0.{_MOST_BYTES}>"]).get(
            uid, {}
        )
        data = fetched.get(b"BODY[]<0>", fetched.get(b"BODY[]"))
        if data is None:  # deleted meanwhile, or not ready
            return False
        try:
            stored = self._store(parse(data), fetched[b"INTERNALDATE"].astimezone(UTC), uid)
        except Exception as error:
            log_failure("Storing a page from the mailbox", error)
            return False
        if stored:
            client.add_flags([uid], [SEEN], silent=True)
        self._done.add(uid)
        return True

    def _store(self, message: Message, received: datetime, uid: int) -> bool:
        sender, now = sender_of(message), datetime.now(UTC)
        reason = objection(message, self._settings.dispatch_emails, self._settings.imap_authserv)
        if reason or now - received > STALE_AFTER:
            logger.warning(
                "E-mail from %.80r is left unread: %s", sender, reason or "it is too old"
            )
            return False
        page = page_of(message)
        # Some dispatch systems give every message the same Message-ID, or none.
        name = header(message, "Message-ID") or f"{self._validity}.{uid}"
        identity = ascii((name, header(message, "Date"), page.subject, page.text)).encode()
        key = f"{EMAIL}:{hashlib.sha256(identity).hexdigest()}"
        self._take(Incoming(key, EMAIL, sender, page.text, min(received, now), page))
        return True

    def _report(self, problem: str) -> None:
        if problem != self.problem:
            logger.warning("Pages by e-mail are held up: %s", problem)
        self.problem = problem


def check_mailbox(settings: Settings) -> None:
    """Log in and open the folder, changing nothing. Raises BadInput with the cause."""
    with open_mailbox(settings):
        pass


@contextmanager
def open_mailbox(settings: Settings) -> Iterator[tuple[IMAPClient, int, int]]:
    """The client, the folder's UIDVALIDITY and its next UID. Failures become BadInput."""
    url = urlsplit(settings.imap_url or "")
    password = settings.imap_password.get_secret_value() if settings.imap_password else ""
    folder = unquote(url.path.strip("/")) or "INBOX"
    client = None
    try:
        client = IMAPClient(url.hostname, url.port, ssl=url.scheme == "imaps", timeout=_TIMEOUT)
        client.normalise_times = False
        _log_in(client, settings.imap_user or "", password)
        if not client.folder_exists(folder):
            raise BadInput(f"the mailbox has no folder {folder!r}", "TURNOUT_IMAP_URL")
        status = client.select_folder(folder)
        yield client, status.get(b"UIDVALIDITY", 1), status.get(b"UIDNEXT", 0)
    except LoginError:
        problem = "the mail server refused the login; check it and TURNOUT_IMAP_PASSWORD"
        raise BadInput(problem, "TURNOUT_IMAP_USER") from None
    except (OSError, IMAPClientError, IMAPClientAbortError) as error:
        cause = getattr(error, "strerror", None) or type(error).__name__
        raise BadInput(f"no connection to {url.hostname} ({cause})", "TURNOUT_IMAP_URL") from None
    finally:
        if client is not None:
            with suppress(OSError):
                client.shutdown()


def _log_in(client: IMAPClient, user: str, password: str) -> None:
    """The LOGIN command carries only ASCII."""
    if (user + password).isascii():
        client.login(user, password)
    else:
        client.plain_login(user, password)


def _wait(client: IMAPClient, stop: threading.Event, idle: bool) -> None:
    """Until the server has something to say, or it is time to look anyway."""
    if not idle or not client.has_capability("IDLE"):
        stop.wait(_POLL_EVERY)
        return
    client.idle()
    until = time.monotonic() + _LOOK_EVERY
    while not stop.is_set() and (began := time.monotonic()) < until:
        # On a closed connection idle_check returns nothing, at once; idle_done then raises.
        if client.idle_check(_STOP_WITHIN) or time.monotonic() - began < _STOP_WITHIN / 2:
            break
    if not stop.is_set():
        client.idle_done()
