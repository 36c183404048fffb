"""Reading Telegram's updates as inputs."""

import re
from collections.abc import Collection, Sequence
from dataclasses import replace
from datetime import datetime

from telegram import CallbackQuery, Chat, ChatMember, ChatMemberUpdated, Message, Update

from bot.incoming import NO_WORDS, TELEGRAM, Consent, Incoming

WANTED = (Update.MESSAGE, Update.EDITED_MESSAGE, Update.CALLBACK_QUERY, Update.MY_CHAT_MEMBER)

_EDITED = "Edits are not read, so nothing changed. Send it as a new message."
_ADDRESSED = re.compile(r"(/\w+)@(\w+)")


def read(
    updates: Sequence[Update], username: str, groups: Collection[int], now: datetime
) -> list[Incoming]:
    """In the order sent. A press has no time of its own, so it takes that of what followed it."""
    found = []
    for update in reversed(updates):
        chat = update.effective_chat
        if chat and chat.type != Chat.PRIVATE and chat.id not in groups:
            continue
        if incoming := _read(update, username, now):
            now = min(now, incoming.sent_at)
            found.append(incoming)
    return found[::-1]


def _read(update: Update, username: str, now: datetime) -> Incoming | None:
    if update.callback_query:
        return _press(update.callback_query, now)
    if update.my_chat_member:
        return _membership(update.update_id, update.my_chat_member)
    if update.message:
        return _message(update.update_id, update.message, username)
    edited = update.edited_message
    if edited and edited.text and edited.chat.type == Chat.PRIVATE:
        incoming = _message(update.update_id, edited, username)
        at = edited.edit_date or now
        return incoming and replace(incoming, sent_at=at, refusal=_EDITED)
    return None


def _id(update_id: int, chat: Chat, at: datetime) -> str:
    """Update ids start again after a quiet week, so they are not enough alone."""
    return f"{TELEGRAM}:{update_id}:{chat.id}:{at.timestamp():.0f}"


def _message(update_id: int, message: Message, username: str) -> Incoming | None:
    user, in_group = message.from_user, message.chat.type != Chat.PRIVATE
    if user is None or user.is_bot or message.sender_chat:  # Anonymous admins share one id.
        return None
    text = _for_us(message.text or message.caption or "", username)
    if text is None or (in_group and not text):
        return None
    card = message.contact
    own_phone = card.phone_number if card and card.user_id == user.id else ""
    if not text and not own_phone and message.effective_attachment:
        text = NO_WORDS
    return Incoming(
        f"{_id(update_id, message.chat, message.date)}:{message.message_id}",
        TELEGRAM,
        str(user.id),
        text,
        message.date,
        in_group=in_group,
        own_phone=f"+{own_phone.lstrip('+')}" if own_phone else "",
        consent=None if in_group else Consent.GIVEN,
    )


def _for_us(text: str, username: str) -> str | None:
    """Without the bot's name. None for a command to another bot."""
    if addressed := _ADDRESSED.match(text):
        ours = addressed[2].casefold() == username.casefold()
        return addressed[1] + text[addressed.end() :] if ours else None
    return re.sub(rf"^@{re.escape(username)}\b[\s,:]*", "", text, flags=re.IGNORECASE)


def _press(query: CallbackQuery, now: datetime) -> Incoming | None:
    if not query.data:
        return None
    in_group = query.message is not None and query.message.chat.type != Chat.PRIVATE
    sender = str(query.from_user.id)
    press = f"{TELEGRAM}:press:{sender}:{query.id}"
    return Incoming(press, TELEGRAM, sender, query.data, now, in_group=in_group)


def _membership(update_id: int, change: ChatMemberUpdated) -> Incoming | None:
    if change.chat.type != Chat.PRIVATE:
        return None
    blocked = change.new_chat_member.status == ChatMember.BANNED
    return Incoming(
        _id(update_id, change.chat, change.date),
        TELEGRAM,
        str(change.chat.id),
        "",
        change.date,
        consent=Consent.WITHDRAWN if blocked else Consent.GIVEN,
    )
