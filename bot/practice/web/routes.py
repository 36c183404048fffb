"""The demo's page and controls. Only `turnout demo --web` has these routes."""

from base64 import b64encode
from datetime import timedelta
from typing import Annotated

from fastapi import APIRouter, Body, Depends, HTTPException, Query, Response

from bot.board.access import require_own_page
from bot.board.drawing import Site
from bot.practice.web.stage import Stage
from core.pages.page import Page

_SITE = Site("bot.practice.web")
_OWN_PAGE = [Depends(require_own_page)]
Words = Annotated[str, Body(embed=True, max_length=4096, pattern=r"\S")]


def router(stage: Stage) -> APIRouter:
    routes, rehearsal = APIRouter(), stage.rehearsal
    members = {member.id for member in stage.cast.roster}

    @routes.get("/")
    async def demo() -> Response:
        phones = [stage.cast.member(name) for name in stage.samples.phones]
        return _SITE.page("demo.html", cast=stage.cast, samples=stage.samples, phones=phones)

    @routes.get("/demo/threads")
    async def threads(member: Annotated[list[int], Query()]) -> dict[int, str]:
        return {
            each: _SITE.draw("thread.html", bubbles=stage.threads[each], base64=b64encode)
            for each in members.intersection(member)
        }

    @routes.post("/demo/page", status_code=204, dependencies=_OWN_PAGE)
    async def page(text: Words) -> None:
        rehearsal.dispatch(Page(text))

    @routes.post("/demo/say", status_code=204, dependencies=_OWN_PAGE)
    async def say(member: Annotated[int, Body()], text: Words) -> None:
        if member not in members:
            raise HTTPException(404, "Nobody has that phone.")
        stage.say(member, text)

    @routes.post("/demo/wait", status_code=204, dependencies=_OWN_PAGE)
    async def wait(seconds: Annotated[int, Body(embed=True, gt=0, le=24 * 3600)]) -> None:
        rehearsal.advance(rehearsal.now + timedelta(seconds=seconds))

    @routes.get("/demo/static/{name}")
    async def static(name: str) -> Response:
        return _SITE.static(name)

    return routes
