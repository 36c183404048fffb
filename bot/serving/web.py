"""The HTTP side: its limit on requests, /healthz and /metrics."""

import asyncio
import socket
from collections.abc import AsyncIterator, Iterable, Iterator
from contextlib import asynccontextmanager, contextmanager, suppress

import uvicorn
from fastapi import APIRouter, FastAPI, HTTPException, Response
from fastapi.responses import JSONResponse
from prometheus_client import CONTENT_TYPE_LATEST, generate_latest
from starlette.requests import ClientDisconnect
from starlette.types import ASGIApp, Message, Receive, Scope, Send

from bot.serving.health import Health
from bot.serving.loops import report
from bot.serving.metrics import Metrics
from core.errors import BadInput

LARGEST_REQUEST = 2**20
_TOO_LARGE = "The request is larger than the limit of 1 MB."
_BODY_SECONDS = 30
_CLOSING_SECONDS = 2


class Guard:
    """Refuses a large request unread, and keeps the words of an error out of answers and logs."""

    def __init__(self, app: ASGIApp) -> None:
        self._app = app

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        if scope["type"] != "http":
            return await self._app(scope, receive, send)
        declared = dict(scope["headers"]).get(b"content-length", b"")
        if declared.isdigit() and int(declared) > LARGEST_REQUEST:
            return await JSONResponse({"detail": _TOO_LARGE}, 413)(scope, receive, send)
        answered = False

        async def answer(message: Message) -> None:
            nonlocal answered
            answered = True
            await send(message)

        try:
            await self._app(scope, _limited(receive), answer)
        except ClientDisconnect:
            pass
        except Exception as error:
            report(f"answering a {scope['method']} request", error)
            if not answered:
                sorry = {"detail": "Turnout could not do that just now. Send it again."}
                await JSONResponse(sorry, 503, {"Retry-After": "1"})(scope, receive, send)


def _limited(receive: Receive) -> Receive:
    size, whole = 0, False
    ends = asyncio.get_running_loop().time() + _BODY_SECONDS

    async def receive_some() -> Message:
        nonlocal size, whole
        try:
            async with asyncio.timeout_at(None if whole else ends):
                message = await receive()
        except TimeoutError:
            raise HTTPException(408, "The request took too long to arrive.") from None
        size, whole = size + len(message.get("body", b"")), not message.get("more_body")
        if size > LARGEST_REQUEST:
            raise HTTPException(413, _TOO_LARGE)
        return message

    return receive_some


def web_app(routers: Iterable[APIRouter], health: Health, metrics: Metrics) -> FastAPI:
    app = FastAPI(openapi_url=None)
    app.add_middleware(Guard)
    for router in routers:
        app.include_router(router)

    @app.api_route("/healthz", methods=["GET", "HEAD"])
    async def healthz() -> Response:
        parts = {part: "ok" if alive else "stuck" for part, alive in health.parts().items()}
        well = "stuck" not in parts.values()
        body = {"status": "ok" if well else "failing", "role": health.role, "parts": parts}
        return JSONResponse(body, 200 if well else 503)

    @app.get("/metrics")
    async def export_metrics() -> Response:
        metrics.healthy.set(health.is_well())
        return Response(generate_latest(metrics.registry), media_type=CONTENT_TYPE_LATEST)

    return app


def bind(host: str, port: int) -> socket.socket:
    try:
        family, *_, address = socket.getaddrinfo(host, port, type=socket.SOCK_STREAM)[0]
        listening = socket.create_server(address, family=family, backlog=1024)
    except (OSError, UnicodeError) as error:
        cause = (getattr(error, "strerror", None) or "not an address").split(" (")[0].lower()
        fix = "choose another with --host or --port"
        raise BadInput(f"cannot listen on {host} port {port}: {cause}; {fix}") from None
    # Connections inherit this. Without it, every answer on a kept connection waits 40 ms.
    listening.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)
    return listening


class _Uvicorn(uvicorn.Server):
    @contextmanager
    def capture_signals(self) -> Iterator[None]:
        """The caller decides when to stop."""
        yield


@asynccontextmanager
async def answering(app: ASGIApp, listening: socket.socket) -> AsyncIterator[None]:
    """Serve during the block. There is no access log, since an address can hold a token."""
    config = uvicorn.Config(
        app,
        lifespan="off",
        log_config=None,
        access_log=False,
        server_header=False,
        timeout_keep_alive=75,
        timeout_graceful_shutdown=_CLOSING_SECONDS,
    )
    server = _Uvicorn(config)
    serving = asyncio.create_task(server.serve([listening]))
    try:
        yield
    finally:
        server.should_exit = True
        with suppress(asyncio.CancelledError):
            await serving
