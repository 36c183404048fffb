"""Sending to Telegram, and polling it."""

import asyncio
from collections import deque
from collections.abc import Awaitable, Callable, Iterable, Sequence
from contextlib import suppress
from datetime import datetime
from functools import partial

from telegram import Bot, BotCommand, LinkPreviewOptions, ReplyKeyboardRemove, Update
from telegram.error import BadRequest, ChatMigrated, Conflict, Forbidden, TelegramError

from bot import clock
from bot.channels.channel import ChannelError, Door, Fault, Limit, Receipt
from bot.channels.telegram import shaping, updates
from bot.channels.telegram.groups import Groups
from bot.channels.telegram.transport import AiohttpRequest, explained
from bot.incoming import TELEGRAM, Incoming
from bot.message import Message

_PERSON = Limit(rate=0.95, burst=3, reserve=1)
_GROUP = Limit(rate=12 / 60, burst=8, reserve=3)
"""Never more than 20 in any minute."""
_POLL_SECONDS = 5
_ERRAND_PAUSES = (0, 1, 2, 4)
_NO_PREVIEW = LinkPreviewOptions(is_disabled=True)


class TelegramChannel:
    name = TELEGRAM
    limit = Limit(rate=30, burst=30)
    has_receipts = False

    def __init__(
        self,
        token: str,
        api_url: str,
        groups: Iterable[int] = (),
        commands: Iterable[tuple[str, str]] = (),
    ) -> None:
        self._request = AiohttpRequest()
        self._bot = Bot(
            token, f"{api_url}/bot", request=self._request, get_updates_request=self._request
        )
        self._groups = Groups(self._bot, groups)
        self._commands = [BotCommand(word, about[:256]) for word, about in commands]
        self._username = ""
        self._fetched: Sequence[Update] = ()
        self._offset: int | None = None
        self._shared_contact: deque[str] = deque(maxlen=100)
        self._errands: set[asyncio.Task[None]] = set()

    def limit_of(self, address: str) -> Limit:
        return _GROUP if address.startswith("-") else _PERSON

    def cost(self, message: Message) -> int:
        return len(shaping.pieces(message))

    async def send(self, address: str, message: Message, replaces: str = "") -> str:
        chat = int(address)
        with explained():
            try:
                return await self._show(self._groups.current(chat), message, replaces)
            except ChatMigrated as moved:
                self._groups.move(chat, moved.new_chat_id)
                return await self._show(moved.new_chat_id, message, "")

    async def fetch(self, since: datetime, wait: bool) -> list[Incoming]:
        """An offset is sent once and at once: kept, it would swallow ids that restart lower."""
        offset, self._offset = self._offset, None
        with explained():
            if not self._username:
                await self.username()
                self._errand(partial(self._bot.set_my_commands, self._commands))
            seconds = _POLL_SECONDS if wait and offset is None else 0
            try:
                self._fetched = await self._bot.get_updates(
                    offset, timeout=seconds, allowed_updates=updates.WANTED
                )
            except Conflict as conflict:
                if "webhook" in conflict.message.lower():
                    await self._bot.delete_webhook()
                raise
            await self._groups.notice(self._fetched)
        found = updates.read(self._fetched, self._username, self._groups.ids, clock.now())
        self._shared_contact.extend(each.sender for each in found if each.own_phone)
        return found

    def confirm(self) -> None:
        fetched, self._fetched = self._fetched, ()
        for update in fetched:
            self._offset = max(self._offset or 0, update.update_id + 1)
            if update.callback_query:
                self._errand(partial(self._bot.answer_callback_query, update.callback_query.id))

    async def receipts(self, since: datetime) -> list[Receipt]:
        return []

    def webhooks(self, door: Door) -> None:
        return None

    async def username(self) -> str:
        with explained():
            self._username = (await self._bot.get_me()).username or ""
        return self._username

    async def check(self) -> str:
        found = [f"@{await self.username()}"]
        for group in self._groups.listed:
            with explained():
                try:
                    await self._bot.get_chat(group)
                    found.append(f"in group {group}")
                except ChatMigrated as moved:
                    found.append(f"in group {moved.new_chat_id} (listed by its old id, {group})")
                except (BadRequest, Forbidden):
                    problem = f"{found[0]} is not in group {group}; add it, or correct the id"
                    raise ChannelError(Fault.ADDRESS, problem) from None
        return ", ".join(found)

    async def close(self) -> None:
        for errand in self._errands:
            errand.cancel()
        await asyncio.gather(*self._errands, return_exceptions=True)
        await self._request.shutdown()

    async def _show(self, chat: int, message: Message, replaces: str) -> str:
        first, *more = shaping.pieces(message)
        shown_in, _, number = replaces.partition(":")
        if shown_in == str(chat) and await self._edit(chat, int(number), first, message):
            return replaces
        keyboard = shaping.keyboard(message) or self._without_contact_key(chat)
        if message.picture:
            sent = await self._bot.send_photo(chat, message.picture, first, reply_markup=keyboard)
        else:
            sent = await self._bot.send_message(
                chat, first, reply_markup=keyboard, link_preview_options=_NO_PREVIEW
            )
        for piece in more:
            await asyncio.sleep(1 / _PERSON.rate)
            await self._bot.send_message(chat, piece, link_preview_options=_NO_PREVIEW)
        return f"{chat}:{sent.message_id}"

    def _without_contact_key(self, chat: int) -> ReplyKeyboardRemove | None:
        """Once it has been used, take the key that shares a contact off the member's keyboard."""
        if str(chat) not in self._shared_contact:
            return None
        self._shared_contact.remove(str(chat))
        return ReplyKeyboardRemove()

    async def _edit(self, chat: int, number: int, text: str, message: Message) -> bool:
        """False if the card is gone, as when somebody deleted it."""
        try:
            await self._bot.edit_message_text(
                text,
                chat,
                number,
                reply_markup=shaping.buttons(message),
                link_preview_options=_NO_PREVIEW,
            )
        except BadRequest as error:
            return "not modified" in error.message.lower()
        return True

    def _errand(self, request: Callable[[], Awaitable[object]]) -> None:
        """Make a request that no page or reply should wait for."""
        task = asyncio.create_task(_persist(request))
        self._errands.add(task)
        task.add_done_callback(self._errands.discard)


async def _persist(request: Callable[[], Awaitable[object]]) -> None:
    for pause in _ERRAND_PAUSES:
        await asyncio.sleep(pause)
        with suppress(TelegramError):
            with suppress(BadRequest):
                await request()
            return
