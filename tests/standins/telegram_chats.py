"""Telegram from the member's side: a private chat with the bot, and a group."""

import time
from dataclasses import dataclass, field
from typing import TYPE_CHECKING

from tests.standins.provider import Phone, Received

if TYPE_CHECKING:
    from tests.standins.telegram import TelegramStandIn

BOT = {"id": 1234567, "is_bot": True, "first_name": "Turnout", "username": "TurnoutTestBot"}
ANONYMOUS_ADMIN = {"id": 1087968824, "is_bot": True, "first_name": "Group"}
MESSAGES_KEPT = 24 * 3600
PRESSES_KEPT = 150


@dataclass(kw_only=True)
class ChatMessage(Received):
    """A message from the bot. An edit changes `text` and keeps the old one in `earlier`."""

    id: int
    buttons: dict[str, str] = field(default_factory=dict)
    """Callback data by label."""
    markup: dict | None = None
    photo: bytes | None = None
    silent: bool = False
    earlier: list[str] = field(default_factory=list)
    date: int = field(default_factory=lambda: int(time.time()))


@dataclass
class Press:
    """A tap on a button. It spins on the phone until the bot has `answered`."""

    id: str
    pressed: float
    answered: bool = False
    answer: str = ""


class Chat(Phone):
    def __init__(self, server: "TelegramStandIn", chat_id: int) -> None:
        super().__init__(f"Telegram chat {chat_id}")
        self.server, self.id = server, chat_id
        self.started = True
        self.blocked = False
        self.migrated_to: int | None = None
        self._last_message_id = 0

    def describe(self) -> dict:
        if self.id > 0:
            return {"id": self.id, "type": "private", "first_name": f"User {self.id}"}
        kind = "supergroup" if self.id < -(10**12) else "group"
        return {"id": self.id, "type": kind, "title": "Station"}

    def next_message_id(self) -> int:
        self._last_message_id += 1
        return self._last_message_id

    def as_json(self, message: ChatMessage) -> dict:
        body = {"message_id": message.id, "date": message.date, "chat": self.describe()}
        return body | {"from": BOT, "caption" if message.photo else "text": message.text}

    def post(self, sender: dict, content: dict, ago: float = 0, *, heard: bool = True) -> dict:
        message = {"message_id": self.next_message_id(), "date": int(time.time() - ago)}
        message |= {"chat": self.describe(), "from": sender, **content}
        if heard:
            self.server.push({"message": message}, kept=MESSAGES_KEPT - ago)
        return message


def _typed(text: str) -> dict:
    if not text.startswith("/"):
        return {"text": text}
    command = {"type": "bot_command", "offset": 0, "length": len(text.split()[0])}
    return {"text": text, "entities": [command]}


class User(Chat):
    """One person's private chat with the bot. `ago` backdates what they do, in seconds."""

    @property
    def sender(self) -> dict:
        return {"id": self.id, "is_bot": False, "first_name": f"User {self.id}"}

    def say(self, text: str, *, ago: float = 0) -> dict:
        self.started = True
        return self.post(self.sender, _typed(text), ago)

    def edit(self, message: dict, text: str) -> None:
        """Change a message that `say` returned."""
        edited = message | _typed(text) | {"edit_date": int(time.time())}
        self.server.push({"edited_message": edited}, kept=MESSAGES_KEPT)

    def share_contact(self, phone: str, *, user_id: int | None = None) -> dict:
        """Share their own contact card or, given another `user_id`, somebody else's."""
        self.started = True
        card = {"phone_number": phone, "first_name": "Card", "user_id": user_id or self.id}
        return self.post(self.sender, {"contact": card})

    def send_sticker(self) -> dict:
        """Send a message that has no text."""
        sticker = {"file_id": "s", "file_unique_id": "s", "type": "regular"}
        sticker |= {"width": 512, "height": 512, "is_animated": False, "is_video": False}
        return self.post(self.sender, {"sticker": sticker})

    def press(
        self,
        label: str,
        message: ChatMessage | None = None,
        *,
        chat: Chat | None = None,
        ago: float = 0,
    ) -> Press:
        """Tap the button whose label contains `label`, by default on the newest that has one."""
        chat = chat or self
        for candidate in [message] if message else reversed(chat.received):
            for text in sorted(candidate.buttons, key=len):
                if label.casefold() in text.casefold():
                    return self.forge(candidate.buttons[text], candidate, chat=chat, ago=ago)
        raise AssertionError(f"no button {label!r} in {[m.buttons for m in chat.received]}")

    def forge(
        self,
        data: str,
        message: ChatMessage | None = None,
        *,
        chat: Chat | None = None,
        ago: float = 0,
    ) -> Press:
        """Send any callback data, as a modified client can. A press carries no time of its own."""
        press = Press(str(4_000_000_000 + len(self.server.presses)), time.time() - ago)
        self.server.presses[press.id] = press
        shown = (chat or self).as_json(message or ChatMessage(id=1, text="forged"))
        query = {"id": press.id, "from": self.sender, "chat_instance": "1", "data": data}
        self.server.push({"callback_query": query | {"message": shown}}, kept=PRESSES_KEPT - ago)
        return press

    def block(self) -> None:
        self._change_membership("member", "kicked")

    def unblock(self) -> None:
        self._change_membership("kicked", "member")

    def _change_membership(self, old: str, new: str) -> None:
        self.blocked = new == "kicked"
        change = {"chat": self.describe(), "from": self.sender, "date": int(time.time())}
        for key, status in (("old_chat_member", old), ("new_chat_member", new)):
            until = {"until_date": 0} if status == "kicked" else {}
            change[key] = {"user": BOT, "status": status, **until}
        self.server.push({"my_chat_member": change}, kept=MESSAGES_KEPT)


class Group(Chat):
    """A group that the bot is in. With `privacy`, as by default, it hears only commands."""

    privacy = True

    def say(self, user: User | None, text: str, *, ago: float = 0) -> dict:
        """Write as `user` or, given None, as an anonymous admin."""
        content = _typed(text) | ({} if user else {"sender_chat": self.describe()})
        heard = text.startswith("/") or not self.privacy
        return self.post(user.sender if user else ANONYMOUS_ADMIN, content, ago, heard=heard)

    def command(self, user: User | None, words: str) -> dict:
        """Pick a command from the group's menu: `go E71` arrives as `/go@BotName E71`."""
        word, _, rest = words.partition(" ")
        return self.say(user, f"/{word}@{BOT['username']} {rest}".strip())

    def migrate(self, *, announce: bool = True) -> "Group":
        """Become a supergroup, which has a new id."""
        self.migrated_to = self.id - 10**12
        self.post(ANONYMOUS_ADMIN, {"migrate_to_chat_id": self.migrated_to}, heard=announce)
        return self.server.group(self.migrated_to)
