"""Twilio's Messages API, its webhooks and the phones behind it, on loopback."""

import asyncio
import base64
import hashlib
import hmac
import html
import math
import re
import time
from dataclasses import dataclass
from datetime import UTC, datetime
from email.utils import format_datetime
from typing import Self
from urllib.parse import urlsplit

import aiohttp
from aiohttp import web

from tests.standins.provider import Faults, Provider
from tests.standins.twilio_phones import Mobile, Sms


@dataclass
class Webhooks:
    """The chances that a webhook is repeated or never made, and how late a status may come."""

    repeated: float = 0
    lost: float = 0
    status_delay: float = 0
    """Each status callback waits a random time up to this, which also reorders them."""


class ApiError(Exception):
    def __init__(self, status: int, code: int, message: str) -> None:
        self.body = {"status": status, "code": code, "message": message}

    def response(self) -> web.Response:
        return web.json_response(self.body, status=self.body["status"])


class TwilioStandIn(Provider):
    """One account with one number, which sends `rate` segments a second and queues the rest."""

    account_sid = "AC" + "0" * 32
    auth_token = "stand-in-twilio-secret"
    number = "+12485550100"

    def __init__(self, latency: float = 0, faults: Faults | None = None, *, rate: float = math.inf):
        super().__init__(latency, faults)
        self.rate = rate
        self.webhooks = Webhooks()
        self.public_url: str | None = None
        """The root that webhooks are signed for; inbound ones go to its `/sms/inbound`."""
        self.proxy_to: str | None = None
        """The root that they are really sent to, when that differs, as behind a proxy."""
        self.exhausted = False
        """Out of funds: Twilio suspends the account, and sends fail with 20005."""
        self.max_page_size = 1000
        self.messages: list[Sms] = []
        self.longest_queue = 0
        self.phones: dict[str, Mobile] = {}
        self._queue: asyncio.Queue[Sms] = asyncio.Queue()

    @property
    def settings(self) -> dict[str, str]:
        return {
            "TURNOUT_TWILIO_ACCOUNT_SID": self.account_sid,
            "TURNOUT_TWILIO_AUTH_TOKEN": self.auth_token,
            "TURNOUT_TWILIO_FROM": self.number,
            "TURNOUT_TWILIO_API_URL": self.url,
        }

    @property
    def sent(self) -> list[Sms]:
        """Every message accepted from the bot, whether or not it has reached its phone."""
        return [sms for sms in self.messages if sms.status != "received"]

    def phone(self, number: str) -> Mobile:
        """The phone with this E.164 number."""
        return self.phones.get(number) or self.phones.setdefault(number, Mobile(self, number))

    def signature(self, url: str, form: dict[str, str]) -> str:
        signed = url + "".join(key + form[key] for key in sorted(form))
        digest = hmac.digest(self.auth_token.encode(), signed.encode(), hashlib.sha1)
        return base64.b64encode(digest).decode()

    async def __aenter__(self) -> Self:
        self._http = aiohttp.ClientSession(
            connector=aiohttp.TCPConnector(force_close=True), timeout=aiohttp.ClientTimeout(15)
        )
        self.spawn(self._carry())
        return await super().__aenter__()

    async def __aexit__(self, *_: object) -> None:
        await super().__aexit__()
        await self._http.close()

    def routes(self) -> list[web.RouteDef]:
        return [web.route("*", "/2010-04-01/Accounts/{resource:.+}.json", self._handle)]

    def too_many_requests(self) -> web.Response:
        return ApiError(429, 20429, "Too Many Requests").response()

    async def _handle(self, request: web.Request) -> web.Response:
        form = dict(await request.post())

        async def work() -> web.Response:
            try:
                return self._call(request, form)
            except ApiError as error:
                return error.response()

        self.calls[request.method] += 1
        return await self.over_the_wire(request, work, is_send=request.method == "POST")

    def _call(self, request: web.Request, form: dict) -> web.Response:
        account, *resource = request.match_info["resource"].split("/")
        login = base64.b64encode(f"{self.account_sid}:{self.auth_token}".encode()).decode()
        if request.headers.get("Authorization") != f"Basic {login}" or account != self.account_sid:
            raise ApiError(401, 20003, "Authenticate")
        match request.method, resource:
            case "GET", []:
                status = "suspended" if self.exhausted else "active"
                return web.json_response({"sid": account, "status": status, "type": "Full"})
            case "POST", ["Messages"]:
                return web.json_response(self._as_json(self._accept(form)), status=201)
            case "GET", ["Messages"]:
                return web.json_response(self._list(request))
            case "GET", ["Messages", sid] if found := [m for m in self.messages if m.sid == sid]:
                return web.json_response(self._as_json(found[0]))
        raise ApiError(404, 20404, "The requested resource was not found")

    def _accept(self, form: dict) -> Sms:
        to, body = form.get("To", ""), form.get("Body", "")
        validity = int(form.get("ValidityPeriod", Sms.validity))
        if self.exhausted:
            raise ApiError(401, 20005, "Account not active")
        phone = self.phone(to)
        for broken, code, message in [
            (form.get("From") != self.number, 21606, "The From number is not this account's"),
            (not re.fullmatch(r"\+[1-9]\d{7,14}", to), 21211, f"Invalid 'To' number: {to}"),
            (phone.refused_with, phone.refused_with, f"'To' number {to} cannot take an SMS"),
            (phone.opted_out, 21610, "Attempt to send to unsubscribed recipient"),
            (not body, 21602, "Message body is required"),
            (len(body) > 1600, 21617, "The message body exceeds the 1600 character limit"),
            (not 1 <= validity <= 36_000, 21626, "Invalid ValidityPeriod"),
        ]:
            if broken:
                raise ApiError(400, code, message)
        sms = Sms(text=body, to=to, sender=self.number, status="queued", validity=validity)
        sms.status_callback = form.get("StatusCallback")
        self.messages.append(sms)
        self._queue.put_nowait(sms)
        self.longest_queue = max(self.longest_queue, self._queue.qsize())
        return sms

    def _list(self, request: web.Request) -> dict:
        """Newest first, a page at a time."""
        query = request.query
        since = datetime.fromisoformat(query.get("DateSent>", "2000-01-01")).replace(tzinfo=UTC)
        until = datetime.fromisoformat(query.get("DateSent<", "9000-01-01")).replace(tzinfo=UTC)
        known = int(query.get("PageToken", len(self.messages)))
        found = [
            sms
            for sms in self.messages[:known]
            if (query.get("To", sms.to), query.get("From", sms.sender)) == (sms.to, sms.sender)
            and since <= sms.date.replace(microsecond=0) <= until
        ]
        found.sort(key=lambda sms: sms.date, reverse=True)
        page = int(query.get("Page", 0))
        size = min(int(query.get("PageSize", 50)), self.max_page_size)
        following = request.rel_url.update_query(Page=page + 1, PageToken=known)
        return {
            "messages": [self._as_json(sms) for sms in found[page * size : (page + 1) * size]],
            "page": page,
            "page_size": size,
            "next_page_uri": str(following) if len(found) > (page + 1) * size else None,
        }

    def _as_json(self, sms: Sms) -> dict:
        date = format_datetime(sms.date)
        return {
            "sid": sms.sid,
            "account_sid": self.account_sid,
            "to": sms.to,
            "from": sms.sender,
            "body": sms.text,
            "status": sms.status,
            "direction": "inbound" if sms.status == "received" else "outbound-api",
            "num_segments": str(sms.segments),
            "error_code": sms.error_code,
            "date_created": date,
            "date_updated": date,
            "date_sent": None if sms.status == "queued" else date,
        }

    async def _carry(self) -> None:
        """Hand queued messages to their phones, strictly in order, at the number's rate."""
        while True:
            sms = await self._queue.get()
            phone = self.phone(sms.to)
            if time.monotonic() - sms.at > sms.validity:
                self._report(sms, "failed", 30036)
                continue
            self._report(sms, "sent")
            if phone.undelivered_with:
                self._report(sms, "undelivered", phone.undelivered_with)
            else:
                sms.at = time.monotonic()
                phone.receive(sms)
                self._report(sms, "delivered")
            await asyncio.sleep(sms.segments / self.rate)

    def _report(self, sms: Sms, status: str, error_code: int | None = None) -> None:
        sms.status, sms.error_code = status, error_code
        if sms.status_callback:
            form = self._form(sms) | {"MessageStatus": status}
            form |= {"ErrorCode": str(error_code)} if error_code else {}
            delay = self.faults.random.uniform(0, self.webhooks.status_delay)
            self.spawn(self._webhook(sms.status_callback, form, delay))

    async def announce(self, sms: Sms) -> int | None:
        """Make the inbound webhook for a message. Call it again for a redelivery."""
        if self.public_url is None:
            return None
        form = self._form(sms) | {"Body": sms.text, "NumMedia": "0"}
        return await self._webhook(f"{self.public_url}/sms/inbound", form)

    def _form(self, sms: Sms) -> dict[str, str]:
        ids = {"MessageSid": sms.sid, "SmsSid": sms.sid, "AccountSid": self.account_sid}
        return ids | {"From": sms.sender, "To": sms.to, "SmsStatus": sms.status}

    async def _webhook(self, url: str, form: dict[str, str], delay: float = 0) -> int | None:
        """Post a signed webhook, and once more if that fails."""
        chance = self.faults.random.random()
        if chance < self.webhooks.lost:
            self.injected["lost webhook"] += 1
            return None
        await asyncio.sleep(delay + self.latency / 2)
        status = await self._post(url, form)
        if status is None or status >= 500:
            return await self._post(url, form)
        if chance < self.webhooks.lost + self.webhooks.repeated:
            self.injected["repeated webhook"] += 1
            await self._post(url, form)
        return status

    async def _post(self, url: str, form: dict[str, str]) -> int | None:
        headers = {"X-Twilio-Signature": self.signature(url, form)}
        if self.proxy_to:
            url = url.replace(self.public_url, self.proxy_to, 1)
        assert urlsplit(url).hostname in ("127.0.0.1", "localhost"), f"{url} is not on loopback"
        try:
            async with self._http.post(url, data=form, headers=headers) as response:
                answer = await response.text()
        except (aiohttp.ClientError, TimeoutError):
            return None
        for text in re.findall(r"<Message>(.*?)</Message>", answer, re.DOTALL):
            self._accept({"From": self.number, "To": form["From"], "Body": html.unescape(text)})
        return response.status
