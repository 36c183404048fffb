"""What a running server refuses, and what it keeps to itself."""

import asyncio
import signal

from tests.standins.provider import eventually
from tests.system.station import AUTHORIZED, CLARK, DISPATCH_TOKEN, EVANS, FLORES, ROSTER

MEGABYTE = 2**20


async def answer_to_unfinished(serve, path, header, start=b""):
    """The status given to a request whose body is begun and never ended."""
    reader, writer = await asyncio.open_connection("127.0.0.1", serve.port)
    head = f"POST {path} HTTP/1.1\r\nHost: turnout\r\nAuthorization: Bearer {DISPATCH_TOKEN}\r\n"
    head += "X-Twilio-Signature: unchecked\r\n"
    kind = "text/plain" if path == "/dispatch" else "application/x-www-form-urlencoded"
    writer.write(f"{head}Content-Type: {kind}\r\n{header}\r\n\r\n".encode() + start)
    try:
        return int((await asyncio.wait_for(reader.readline(), 10)).split()[1])
    finally:
        writer.close()


async def test_bad_requests_are_refused_at_once_and_change_nothing(station):
    serve = await station.open()
    chunk = b"%x\r\n" % (MEGABYTE + 1) + b"a" * (MEGABYTE + 1)
    for path in ("/dispatch", "/sms/inbound", "/sms/status"):
        assert await answer_to_unfinished(serve, path, f"Content-Length: {500 * MEGABYTE}") == 413
        assert await answer_to_unfinished(serve, path, "Transfer-Encoding: chunked", chunk) == 413

    for headers in ({}, {"Authorization": "Bearer wrong"}, {"Authorization": "Bearer é"}):
        assert (await serve.post("/dispatch", data="fire", headers=headers)).code == 401
    order = {"MessageSid": "SM1", "From": "+12485550104", "Body": "page fire at 1 Elm St"}
    behind_the_proxy = station.twilio.signature(f"{serve.url}/sms/inbound", order)
    for headers in ({}, {"X-Twilio-Signature": behind_the_proxy}):
        assert (await serve.post("/sms/inbound", data=order, headers=headers)).code == 403
    for body in ({"data": " "}, {"json": {"text": ""}}):
        assert (await serve.post("/dispatch", headers=AUTHORIZED, **body)).code in (400, 422)

    await serve.dispatch()
    await station.told(ROSTER, "#1", "410 Alder Ct")


async def test_a_flood_is_cut_off_and_the_page_goes_out(station):
    serve = await station.open(messages_per_minute=10)
    stranger = station.twilio.phone("+12485550199")
    for _ in range(300):
        station.phone(EVANS).say("status")
        station.telegram.user(666).say("status")
    flood = [stranger.say("status") for _ in range(100)]

    await serve.dispatch()
    await station.told(ROSTER, "#1", "410 Alder Ct")
    for person in (CLARK, FLORES):
        station.phone(person).say("here")
    await station.told([CLARK, FLORES], "GO E71 #1")
    await asyncio.gather(*flood)
    await eventually(lambda: not station.telegram.unconfirmed)

    assert station.query("SELECT count(*) FROM outbox")[0][0] < 50
    assert not stranger.matching("Alder") + station.telegram.user(666).matching("Alder")


async def test_logs_and_metrics_hold_no_secret_and_no_patient(station):
    serve = await station.open(board_token="stand-in-board-secret")
    station.telegram.fail_next("5xx", "dropped", "429")
    station.twilio.fail_next("5xx", "dropped", "429")
    await serve.dispatch("Wilhelmina Quackenbush, 81, chest pain, 77 Juniper Way")
    await station.told(ROSTER, "#1")
    station.phone(EVANS).block()
    station.phone(FLORES).refused_with = 21614
    station.phone(CLARK).say("update Quackenbush is diabetic")
    await station.told([CLARK], "diabetic")
    await serve.post("/dispatch", headers=AUTHORIZED, json={"text": ["Quackenbush"]})
    await serve.get("/board?token=stand-in-board-secret")

    metrics, health = await serve.get("/metrics"), await serve.get("/healthz")
    await serve.kill(signal.SIGTERM)
    assert metrics.code == 200
    assert "turnout_" in metrics.output
    for private in ("-secret", "Quackenbush", "Juniper", "chest pain", "diabetic", "2485550106"):
        assert private not in serve.log + metrics.output + health.output
