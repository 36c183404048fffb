import asyncio
import logging
from datetime import UTC, datetime, timedelta

from aiohttp import web
from aiohttp.test_utils import TestServer as Monitor

from bot.incoming import Incoming
from bot.serving import health, listening, server
from bot.serving.flood import FloodGate
from tests.standins.provider import eventually


async def test_a_flood_is_refused_in_words_once_and_others_are_still_heard(live):
    await live.start(messages_per_minute=3)
    await asyncio.gather(*(live.phone("Jones").say("menu") for _ in range(30)))
    await live.phone("Davis").say("page dumpster fire at 410 Alder Ct")
    await live.phone("Jones").wait_for("410 Alder Ct")
    await live.quiet()
    assert len(live.phone("Jones").matching("the limit is 3 a minute")) == 1
    assert len(live.query("SELECT 1 FROM inbox")) == 5


def test_messages_spread_over_a_downtime_are_no_flood():
    gate, start = FloodGate(3), datetime(2026, 3, 10, tzinfo=UTC)
    for n in range(50):
        incoming = Incoming(str(n), "sms", "+12485550110", "r", start + timedelta(seconds=20 * n))
        assert gate.admit(incoming) is incoming


async def test_health_fails_while_the_poller_is_stuck_and_heartbeats_stop(live, monkeypatch):
    beats = []

    async def beat(request):
        beats.append(request)
        return web.Response()

    monkeypatch.setattr(listening, "_STUCK_AFTER", 0.5)
    monkeypatch.setattr(health, "_HEARTBEAT_SECONDS", 0.05)
    monkeypatch.setattr(health, "_HEARTBEAT_RETRY_SECONDS", 0.05)
    application = web.Application()
    application.router.add_get("/", beat)
    async with Monitor(application) as monitor:
        await live.start(heartbeat_url=str(monitor.make_url("/")), twilio_auth_token=None)
        assert (await live.get("/healthz")).status == 200
        await eventually(lambda: beats)

        live.telegram.down = True
        await eventually(lambda: not live.server.health.is_well())
        response = await live.get("/healthz")
        assert response.status == 503
        assert (await response.json())["parts"]["telegram poller"] == "stuck"
        await asyncio.sleep(0.1)
        beats.clear()
        await asyncio.sleep(0.2)
        assert not beats


async def test_health_answers_and_fails_while_the_database_is_locked(live, monkeypatch):
    monkeypatch.setattr(server, "_DATABASE_STUCK_AFTER", 1.2)
    await live.start()
    with live.desk.database.writing():
        await eventually(lambda: not live.server.health.is_well())
        assert (await (await live.get("/healthz")).json())["parts"]["database"] == "stuck"
    await eventually(live.server.health.is_well)


async def test_metrics_count_and_neither_they_nor_the_log_hold_secrets(live, caplog):
    caplog.set_level(logging.INFO, "bot")
    await live.start()
    live.telegram.fail_next("dropped", "5xx")
    live.phone("Jones").refused_with = 21211
    await live.dispatch("overdose at 410 Alder Ct")
    await live.quiet()
    metrics = await (await live.get("/metrics")).text()
    assert 'turnout_inputs_total{channel="http",result="stored"} 1.0' in metrics
    assert 'turnout_messages_total{channel="sms",result="failed"} 1.0' in metrics
    for secret in ("secret", "overdose", "Alder", "+1248", "Jones"):
        assert secret not in caplog.text + metrics
