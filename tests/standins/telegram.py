"""Telegram's Bot API on loopback, as python-telegram-bot meets it."""

import asyncio
import contextlib
import html
import json
import math
import re
import time

from aiohttp import web

from tests.standins.provider import Faults, Provider
from tests.standins.telegram_chats import BOT, PRESSES_KEPT, Chat, ChatMessage, Group, Press, User

TOKEN = f"{BOT['id']}:stand-in-telegram-secret"
_HTML_TAG = re.compile(r"<(/?)(b|strong|i|em|u|s|code|pre|a|blockquote|tg-spoiler)(?: [^<>]*)?>")
_SENDS = {"sendMessage", "sendPhoto", "sendDocument", "editMessageText", "editMessageReplyMarkup"}


class ApiError(Exception):
    def __init__(self, status: int, description: str, **parameters: int) -> None:
        self.status = status
        self.body = {"ok": False, "error_code": status, "description": description}
        if parameters:
            self.body["parameters"] = parameters

    def response(self) -> web.Response:
        return web.json_response(self.body, status=self.status)


def _bad_request(reason: str, **parameters: int) -> ApiError:
    return ApiError(400, f"Bad Request: {reason}", **parameters)


def _flood(seconds: int) -> ApiError:
    return ApiError(429, f"Too Many Requests: retry after {seconds}", retry_after=seconds)


class Allowance:
    """A token bucket: `burst` messages at once, then `rate` a second."""

    def __init__(self, rate: float, burst: float) -> None:
        self.rate, self.burst = rate, burst
        self.left, self.at = burst, time.monotonic()

    def wait(self) -> float:
        now = time.monotonic()
        self.left, self.at = min(self.burst, self.left + (now - self.at) * self.rate), now
        return max(0, (1 - self.left) / self.rate)


class TelegramStandIn(Provider):
    """With `limits`: 30 messages a second, 1 a second per chat, 20 a minute per group.

    Telegram's limits are approximate, so the buckets hold 33, 3 and 20 messages.
    """

    token = TOKEN

    def __init__(self, latency: float = 0, faults: Faults | None = None, *, limits: bool = True):
        super().__init__(latency, faults)
        self.limits = limits
        self.rate_limited = 0
        """How many sends were refused for going over a limit."""
        self.chats: dict[int, Chat] = {}
        self.presses: dict[str, Press] = {}
        self.commands: list[dict] = []
        self.conflicts = 0
        self.next_update_id = 500_000
        self._updates: list[tuple[dict, float]] = []
        self._allowed: list[str] = []
        self._poll: asyncio.Future | None = None
        self._overall = Allowance(30, 33)
        self._per_chat: dict[int, Allowance] = {}

    @property
    def settings(self) -> dict[str, str]:
        return {"TURNOUT_TELEGRAM_TOKEN": self.token, "TURNOUT_TELEGRAM_API_URL": self.url}

    @property
    def unconfirmed(self) -> list[dict]:
        return [update for update, expires in self._updates if expires > time.time()]

    @property
    def polling(self) -> bool:
        return self._poll is not None and not self._poll.done()

    def user(self, user_id: int) -> User:
        """Anyone is taken to have started the bot, until `started` is set to False."""
        return self.chats.get(user_id) or self.chats.setdefault(user_id, User(self, user_id))

    def group(self, chat_id: int = -4001) -> Group:
        return self.chats.get(chat_id) or self.chats.setdefault(chat_id, Group(self, chat_id))

    def restart_update_ids(self, at: int = 100) -> None:
        """Go on from a lower id, as after a week without updates."""
        self.next_update_id = at

    def push(self, update: dict, *, kept: float) -> None:
        if self._allowed and next(iter(update)) not in self._allowed:
            return
        self._updates.append(({"update_id": self.next_update_id, **update}, time.time() + kept))
        self.next_update_id += 1
        if self.polling:
            self._poll.set_result("update")

    def routes(self) -> list[web.RouteDef]:
        return [web.route("*", "/bot{token}/{method}", self._handle)]

    def too_many_requests(self) -> web.Response:
        return _flood(1).response()

    async def _handle(self, request: web.Request) -> web.Response:
        method = request.match_info["method"]
        form = {**request.query, **await request.post()}
        form = {k: v.file.read() if isinstance(v, web.FileField) else v for k, v in form.items()}
        self.calls[method] += 1

        async def work() -> web.Response:
            try:
                if request.match_info["token"] != self.token:
                    raise ApiError(401, "Unauthorized")
                return web.json_response({"ok": True, "result": await self._call(method, form)})
            except ApiError as error:
                return error.response()

        return await self.over_the_wire(request, work, is_send=method in _SENDS)

    async def _call(self, method: str, form: dict) -> object:
        match method:
            case "getMe":
                return BOT
            case "getUpdates":
                return await self._get_updates(form)
            case "sendMessage" | "sendPhoto" | "sendDocument":
                return self._send(form, form.get("photo") or form.get("document"))
            case "editMessageText" | "editMessageReplyMarkup":
                return self._edit(form)
            case "answerCallbackQuery":
                return self._answer(form)
            case "setMyCommands":
                return self._set_commands(json.loads(form["commands"]))
            case "getChat":
                gifts = ("unlimited_gifts", "limited_gifts", "unique_gifts", "premium_subscription")
                accepted = dict.fromkeys((*gifts, "gifts_from_channels"), False)
                details = {"accent_color_id": 0, "max_reaction_count": 0}
                return self._chat(form).describe() | details | {"accepted_gift_types": accepted}
            case "sendChatAction":
                return bool(self._writable_chat(form))
            case "getWebhookInfo":
                waiting = {"pending_update_count": len(self.unconfirmed)}
                return {"url": "", "has_custom_certificate": False, **waiting}
            case "deleteWebhook":
                if form.get("drop_pending_updates") == "true":
                    self._updates.clear()
                return True
        raise ApiError(404, "Not Found")

    async def _get_updates(self, form: dict) -> list[dict]:
        """An offset confirms every lower id, so a stale one swallows ids that restarted lower."""
        if self.polling:
            self.conflicts += 1
            self._poll.set_result("conflict")
        if "allowed_updates" in form:
            self._allowed = json.loads(form["allowed_updates"])
        offset = int(form.get("offset", 0))
        deadline = time.monotonic() + float(form.get("timeout", 0))
        while True:
            self._updates = [kept for kept in self._updates if kept[0]["update_id"] >= offset]
            if self.unconfirmed or time.monotonic() >= deadline:
                return self.unconfirmed[: int(form.get("limit", 100))]
            self._poll = asyncio.get_running_loop().create_future()
            with contextlib.suppress(TimeoutError):
                if await asyncio.wait_for(self._poll, deadline - time.monotonic()) == "conflict":
                    raise ApiError(409, "Conflict: terminated by other getUpdates request")

    def _chat(self, form: dict) -> Chat:
        chat_id = int(form["chat_id"])
        chat = self.user(chat_id) if chat_id > 0 else self.chats.get(chat_id)
        if chat is None:
            raise _bad_request("chat not found")
        if chat.migrated_to:
            reason = "group chat was upgraded to a supergroup chat"
            raise _bad_request(reason, migrate_to_chat_id=chat.migrated_to)
        return chat

    def _writable_chat(self, form: dict) -> Chat:
        chat = self._chat(form)
        if chat.blocked:
            raise ApiError(403, "Forbidden: bot was blocked by the user")
        if not chat.started:
            raise ApiError(403, "Forbidden: bot can't initiate conversation with a user")
        return chat

    def _spend(self, chat: Chat) -> None:
        if not self.limits:
            return
        fresh = Allowance(1, 3) if chat.id > 0 else Allowance(20 / 60, 20)
        allowances = [self._overall, self._per_chat.setdefault(chat.id, fresh)]
        if wait := max(allowance.wait() for allowance in allowances):
            self.rate_limited += 1
            raise _flood(math.ceil(wait))
        for allowance in allowances:
            allowance.left -= 1

    def _send(self, form: dict, attachment: bytes | None) -> dict:
        chat = self._writable_chat(form)
        text = _shown(form, "caption", 1024) if attachment else _shown(form, "text", 4096)
        markup, buttons = _keyboard(form)
        self._spend(chat)
        message = ChatMessage(id=chat.next_message_id(), text=text, markup=markup, buttons=buttons)
        message.photo, message.silent = attachment, form.get("disable_notification") == "true"
        chat.receive(message)
        return chat.as_json(message)

    def _edit(self, form: dict) -> dict:
        chat = self._writable_chat(form)
        message = next((m for m in chat.received if m.id == int(form["message_id"])), None)
        if message is None:
            raise _bad_request("message to edit not found")
        text = _shown(form, "text", 4096) if "text" in form else message.text
        markup, buttons = _keyboard(form)
        if (text, markup) == (message.text, message.markup):
            raise _bad_request("message is not modified: the new content is exactly the same")
        self._spend(chat)
        message.earlier.append(message.text)
        message.text, message.markup, message.buttons = text, markup, buttons
        chat.notice()
        return chat.as_json(message)

    def _answer(self, form: dict) -> bool:
        press = self.presses.get(form["callback_query_id"])
        if press is None or press.answered or time.time() - press.pressed > PRESSES_KEPT:
            raise _bad_request(
                "query is too old and response timeout expired or query ID is invalid"
            )
        if len(form.get("text", "")) > 200:
            raise _bad_request("MESSAGE_TOO_LONG")
        press.answered, press.answer = True, form.get("text", "")
        return True

    def _set_commands(self, commands: list[dict]) -> bool:
        if len(commands) > 100:
            raise _bad_request("BOT_COMMANDS_TOO_MUCH")
        for entry in commands:
            if not re.fullmatch(r"[a-z0-9_]{1,32}", entry["command"]):
                raise _bad_request("BOT_COMMAND_INVALID")
            if not 1 <= len(entry["description"]) <= 256:
                raise _bad_request("BOT_COMMAND_DESCRIPTION_INVALID")
        self.commands = commands
        return True


def _shown(form: dict, key: str, limit: int) -> str:
    """The text as a member sees it. Its length counts in UTF-16 units, the stricter reading."""
    text = form.get(key, "")
    if mode := form.get("parse_mode"):
        text = _without_html(text) if mode.upper() == "HTML" else _without_markdown(text, mode)
    if key == "text" and not text.strip():
        raise _bad_request("message text is empty")
    if len(text.encode("utf-16-le")) // 2 > limit:
        raise _bad_request("message is too long")
    return text


def _without_html(text: str) -> str:
    unclosed: list[str] = []
    for closing, tag in _HTML_TAG.findall(text):
        if not closing:
            unclosed.append(tag)
        elif not unclosed or unclosed.pop() != tag:
            raise _bad_request("can't parse entities: unmatched end tag")
    plain = _HTML_TAG.sub("", text)
    if unclosed or "<" in plain:
        raise _bad_request("can't parse entities: unsupported or unclosed tag")
    return html.unescape(plain)


def _without_markdown(text: str, mode: str) -> str:
    bare = re.sub(r"\\.", "", text)
    reserved = mode == "MarkdownV2" and re.search(r"[\[\]()>#+\-=|{}.!]", bare)
    if reserved or any(bare.count(mark) % 2 for mark in "*_`"):
        raise _bad_request("can't parse entities: a reserved character is not escaped")
    return re.sub(r"\\(.)|[*_`]", lambda found: found[1] or "", text)


def _keyboard(form: dict) -> tuple[dict | None, dict[str, str]]:
    markup = json.loads(form.get("reply_markup", "null"))
    rows = (markup or {}).get("inline_keyboard", [])
    buttons = {b["text"]: b["callback_data"] for row in rows for b in row if "callback_data" in b}
    if any(not 1 <= len(data.encode()) <= 64 for data in buttons.values()):
        raise _bad_request("BUTTON_DATA_INVALID")
    return markup, buttons
