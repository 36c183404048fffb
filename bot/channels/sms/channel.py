"""Sending through Twilio, and listing what its webhooks failed to bring."""

import asyncio
from collections.abc import Collection
from dataclasses import dataclass, field
from datetime import datetime
from typing import Any

from fastapi import APIRouter
from twilio.http.async_http_client import AsyncTwilioHttpClient
from twilio.rest import Client

from bot.channels.channel import ChannelError, Door, Fault, Limit, Receipt
from bot.channels.sms import errors, inbound, segments, webhooks
from bot.incoming import SMS, Incoming
from bot.message import Message, Priority

_VALID_SECONDS = {Priority.ROUTINE: 3600}
_VALID_SECONDS_ON_A_CALL = 300
_LIST_SECONDS = 10
_LIST_SECONDS_WITHOUT_WEBHOOKS = 2
_PAGE_SIZE = 500


@dataclass(frozen=True)
class Account:
    sid: str
    auth_token: str = field(repr=False)
    number: str
    api_url: str


class SmsChannel:
    """Make it inside the event loop that will use it."""

    name = SMS
    has_receipts = True

    def __init__(
        self,
        account: Account,
        rate: float,
        public_url: str | None = None,
        dispatchers: Collection[str] = (),
    ) -> None:
        # Twilio queues in order whatever exceeds the number's rate, so hardly any burst is allowed.
        self.limit = Limit(rate, burst=max(1, rate / 10))
        self._account, self._public_url, self._dispatchers = account, public_url, dispatchers
        self._http = AsyncTwilioHttpClient()
        self._client = Client(account.sid, account.auth_token, http_client=self._http)
        self._client.api.base_url = account.api_url
        self._messages = self._client.messages
        self._fetched: set[str] = set()
        self._stored: set[str] = set()

    def limit_of(self, address: str) -> None:
        return None

    def cost(self, message: Message) -> int:
        return segments.segments(segments.body(message))

    async def send(self, address: str, message: Message, replaces: str = "") -> str:
        callback = (
            {"status_callback": self._public_url + webhooks.STATUS} if self._public_url else {}
        )
        async with errors.explained():
            sent = await self._messages.create_async(
                to=address,
                from_=self._account.number,
                body=segments.body(message),
                validity_period=_VALID_SECONDS.get(message.priority, _VALID_SECONDS_ON_A_CALL),
                **callback,
            )
        return str(sent.sid)

    async def fetch(self, since: datetime, wait: bool) -> list[Incoming]:
        if wait:
            await asyncio.sleep(
                _LIST_SECONDS if self._public_url else _LIST_SECONDS_WITHOUT_WEBHOOKS
            )
        listed = await self._list(since, to=self._account.number)
        texts = [each for each in reversed(listed) if each.direction == "inbound"]
        self._fetched = {each.sid for each in texts}
        found = (
            inbound.read(
                each.sid,
                each.from_,
                each.body or "",
                each.date_sent or each.date_created,
                self._dispatchers,
            )
            for each in texts
            if each.sid not in self._stored
        )
        return sorted(filter(None, found), key=lambda incoming: incoming.sent_at)

    def confirm(self) -> None:
        self._stored = self._fetched

    async def receipts(self, since: datetime) -> list[Receipt]:
        listed = await self._list(since, from_=self._account.number)
        found = (errors.receipt(each.sid, each.status, each.error_code) for each in listed)
        return list(filter(None, found))

    def webhooks(self, door: Door) -> APIRouter | None:
        if self._public_url is None:
            return None
        return webhooks.router(door, self._account.auth_token, self._public_url, self._dispatchers)

    async def check(self) -> str:
        async with errors.explained():
            account = await self._client.api.v2010.accounts(self._account.sid).fetch_async()
        if account.status != "active":
            raise ChannelError(Fault.ACCOUNT, errors.SUSPENDED)
        trial = ", a trial account that texts only verified numbers" * (account.type == "Trial")
        return f"sending from {self._account.number}{trial}"

    async def close(self) -> None:
        await self._http.close()

    async def _list(self, since: datetime, **party: str) -> list[Any]:
        """Newest first. Each page of the listing has its own timeout."""
        async with errors.explained():
            page = await self._messages.page_async(
                date_sent_after=since, page_size=_PAGE_SIZE, **party
            )
        found = []
        while page is not None:
            found += list(page)
            async with errors.explained():
                page = await page.next_page_async()
        return found
