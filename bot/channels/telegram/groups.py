"""The department's groups, which get a new id when they become supergroups."""

import logging
from collections.abc import Iterable, Sequence
from contextlib import suppress

from telegram import Bot, Chat, Update
from telegram.constants import ChatAction
from telegram.error import BadRequest, ChatMigrated, Forbidden

_MOST_REMEMBERED = 1000

logger = logging.getLogger(__name__)


class Groups:
    def __init__(self, bot: Bot, listed: Iterable[int]) -> None:
        self._bot = bot
        self.listed = tuple(listed)
        self._moved: dict[int, int] = {}
        self._unlisted: set[int] = set()

    @property
    def ids(self) -> set[int]:
        return {*self.listed, *self._moved.values()}

    def current(self, chat: int) -> int:
        return self._moved.get(chat, chat)

    def move(self, old: int, new: int) -> None:
        if old in self.listed and self._moved.get(old) != new:
            self._moved[old] = new
            logger.warning("group %d is now %d; put that in TURNOUT_TELEGRAM_GROUP", old, new)

    async def notice(self, updates: Sequence[Update]) -> None:
        """Follow a move, even one that was made before this process started."""
        for update in updates:
            chat, message = update.effective_chat, update.message
            if chat is None or chat.type == Chat.PRIVATE:
                continue
            if message and message.migrate_to_chat_id:
                self.move(chat.id, message.migrate_to_chat_id)
            elif chat.id not in self.ids | self._unlisted:
                await self._meet(chat)

    async def _meet(self, chat: Chat) -> None:
        for listed in self.listed if chat.type == Chat.SUPERGROUP else ():
            try:
                with suppress(BadRequest, Forbidden):
                    await self._bot.send_chat_action(listed, ChatAction.TYPING)
            except ChatMigrated as moved:
                self.move(listed, moved.new_chat_id)
        if chat.id not in self.ids:
            if len(self._unlisted) > _MOST_REMEMBERED:
                self._unlisted.clear()
            self._unlisted.add(chat.id)
            logger.info("ignoring group %d, which is not in TURNOUT_TELEGRAM_GROUP", chat.id)
