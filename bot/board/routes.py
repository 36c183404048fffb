"""`/board` and what its page asks for."""

from collections.abc import Awaitable, Callable
from itertools import groupby

from fastapi import APIRouter, Depends, HTTPException, Request, Response
from fastapi.responses import JSONResponse, StreamingResponse
from pydantic import ValidationError

from bot.board.access import Door, require_own_page
from bot.board.drawing import HEADERS, SITE
from bot.board.feed import Feed
from bot.board.people import by_name, yet_to_arrive
from bot.board.touches import TOUCH
from bot.incoming import Incoming
from core.errors import Refused


def router(
    feed: Feed, take: Callable[[Incoming], Awaitable[object]], token: str | None
) -> APIRouter:
    routes, door = APIRouter(prefix="/board"), Door(token)
    admitted = Depends(door.require)

    @routes.get("")
    async def board(request: Request) -> Response:
        if not door.admits(request):
            return SITE.page("locked.html", 401)
        stale, drawing = await feed.revision() is None, await feed.draw()
        response = SITE.page("board.html", name=feed.procedure.name, stale=stale, drawing=drawing)
        door.remember(request, response)
        return response

    @routes.get("/events", dependencies=[admitted])
    async def events() -> Response:
        unbuffered = HEADERS | {"X-Accel-Buffering": "no"}
        return StreamingResponse(feed.events(), 200, unbuffered, "text/event-stream")

    @routes.get("/names", dependencies=[admitted])
    async def names() -> Response:
        people = await feed.look(lambda turn: by_name(turn, yet_to_arrive(turn)))
        letters = groupby(people, lambda person: person.name[:1].upper())
        return SITE.page("names.html", letters=[(key, list(group)) for key, group in letters])

    @routes.post("/touch", dependencies=[admitted, Depends(require_own_page)])
    async def touch(request: Request) -> Response:
        try:
            touch = TOUCH.validate_json(await request.body())
        except ValidationError:
            raise HTTPException(422, "The board takes only here and enroute.") from None
        try:
            await feed.look(touch.check)
            await take(touch.incoming(feed.now()))
            return JSONResponse({"detail": await feed.look(touch.outcome)})
        except Refused as refusal:
            raise HTTPException(409, str(refusal)) from None

    @routes.get("/static/{name}")
    async def static(name: str) -> Response:
        return SITE.static(name)

    return routes
