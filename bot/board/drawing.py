"""The board's HTML, and the files that go with it."""

from hashlib import sha256
from importlib.resources import files
from pathlib import PurePath

from fastapi import HTTPException, Response
from fastapi.responses import HTMLResponse
from jinja2 import Environment, PackageLoader, StrictUndefined

HEADERS = {
    "Content-Security-Policy": (
        "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self' data:; "
        "connect-src 'self'; frame-src 'self'; frame-ancestors 'self'; base-uri 'none'; "
        "form-action 'none'"
    ),
    "Cache-Control": "no-store",
    "Referrer-Policy": "no-referrer",
    "X-Content-Type-Options": "nosniff",
}
_MEDIA_TYPES = {".css": "text/css", ".js": "text/javascript", ".svg": "image/svg+xml"}


class Site:
    """The `templates` and `static` folders of one package."""

    def __init__(self, package: str) -> None:
        self._templates = Environment(
            loader=PackageLoader(package),
            autoescape=True,
            undefined=StrictUndefined,
            trim_blocks=True,
            lstrip_blocks=True,
            auto_reload=False,
        )
        for name in self._templates.list_templates(["html"]):
            self._templates.get_template(name)  # Compiled now, rather than during the first call.
        found = sorted((files(package) / "static").iterdir(), key=lambda file: file.name)
        self._static = {
            file.name: file.read_bytes()
            for file in found
            if PurePath(file.name).suffix in _MEDIA_TYPES
        }
        self.edition = sha256(b"".join(self._static.values())).hexdigest()[:12]
        """Changes with the static files, so that a screen left open knows to load them again."""

    def draw(self, template: str, **values: object) -> str:
        return self._templates.get_template(template).render(values)

    def page(self, template: str, status: int = 200, **values: object) -> Response:
        return HTMLResponse(self.draw(template, edition=self.edition, **values), status, HEADERS)

    def static(self, name: str) -> Response:
        if name not in self._static:
            raise HTTPException(404)
        return Response(self._static[name], 200, HEADERS, _MEDIA_TYPES[PurePath(name).suffix])


SITE = Site("bot.board")
