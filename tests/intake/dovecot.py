"""A real IMAP server on loopback, with one account and its files in a temporary folder."""

import contextlib
import grp
import os
import pwd
import shutil
import socket
import subprocess
import tempfile
import time
from pathlib import Path

from imapclient import SEEN, IMAPClient

from tests.servers import missing
from tests.system.station import free_port

USER, PASSWORD = "pages", "stand-in-password"

CONFIGURATION = """
base_dir = {folder}/run
state_dir = {folder}/state
log_path = {folder}/log
protocols = imap
listen = 127.0.0.1
ssl = no
auth_failure_delay = 0
default_internal_user = {user}
default_internal_group = {group}
default_login_user = {user}
first_valid_uid = 1
mailbox_idle_check_interval = 1s
{accounts}
service anvil {{
  chroot =
  unix_listener anvil-auth-penalty {{
    mode = 0
  }}
}}
service imap-login {{
  chroot =
  inet_listener imap {{
    port = {port}
  }}
}}
"""
ACCOUNTS_2_3 = """
mail_location = maildir:{folder}/mail
passdb {{
  driver = static
  args = password={password}
}}
userdb {{
  driver = static
  args = uid={user} gid={group} home={folder}/mail
}}
"""
ACCOUNTS_2_4 = """
dovecot_storage_version = 2.4.0
mail_driver = maildir
mail_path = {folder}/mail
mail_uid = {user}
mail_gid = {group}
passdb static {{
  password = {password}
}}
"""


class Dovecot:
    def __init__(self, program: str, folder: Path) -> None:
        self.port, self._folder, self._process = free_port(), folder, None
        self._command = [program, "-F", "-c", str(folder / "dovecot.conf")]
        account = pwd.getpwuid(os.geteuid()) if os.geteuid() else pwd.getpwnam("nobody")
        (folder / "mail").mkdir()
        os.chown(folder / "mail", account.pw_uid, account.pw_gid)
        folder.chmod(0o755)
        group = grp.getgrgid(account.pw_gid).gr_name
        values = {"folder": folder, "user": account.pw_name, "group": group, "password": PASSWORD}
        old = subprocess.check_output([program, "--version"]).startswith(b"2.3")
        accounts = (ACCOUNTS_2_3 if old else ACCOUNTS_2_4).format(**values)
        text = CONFIGURATION.format(accounts=accounts, port=self.port, **values)
        version = "" if old else "dovecot_config_version = 2.4.0"
        (folder / "dovecot.conf").write_text(version + text)

    @property
    def settings(self) -> dict[str, str]:
        return {
            "imap_url": f"imap://127.0.0.1:{self.port}",
            "imap_user": USER,
            "imap_password": PASSWORD,
            "dispatch_emails": "cad@example.org",
        }

    def start(self) -> None:
        self._process = subprocess.Popen(self._command, start_new_session=True)
        deadline = time.monotonic() + 20
        while self._process.poll() is None and time.monotonic() < deadline:
            with contextlib.suppress(OSError), socket.create_connection(("127.0.0.1", self.port)):
                return
            time.sleep(0.02)
        raise AssertionError("dovecot did not start")

    def stop(self) -> None:
        """Its whole process group, so that open connections drop at once."""
        with contextlib.suppress(ProcessLookupError):
            os.killpg(self._process.pid, 9)
        self._process.wait()
        (self._folder / "run" / "master.pid").unlink(missing_ok=True)

    @contextlib.contextmanager
    def client(self):
        with IMAPClient("127.0.0.1", self.port, ssl=False, timeout=20) as client:
            client.login(USER, PASSWORD)
            client.select_folder("INBOX")
            yield client

    def deliver(self, message: bytes, *, read: bool = False, at=None) -> None:
        with self.client() as client:
            client.append("INBOX", message, [SEEN] if read else [], at)

    def unread(self) -> int:
        with self.client() as client:
            return len(client.search("UNSEEN"))


@contextlib.contextmanager
def running_dovecot():
    program = shutil.which("dovecot", path=f"{os.defpath}:/usr/sbin:/usr/local/sbin")
    if not program:
        missing("dovecot: install dovecot-imapd")
    # Not pytest's folder, which only its owner may enter and whose name is long for a socket.
    with tempfile.TemporaryDirectory(prefix="imap", ignore_cleanup_errors=True) as folder:
        server = Dovecot(program, Path(folder))
        server.start()
        try:
            yield server
        finally:
            server.stop()
