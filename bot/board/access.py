"""Who may see the board, and which requests may touch it."""

import hmac

from fastapi import HTTPException, Request, Response

_COOKIE = "turnout_board"
_COOKIE_SECONDS = 400 * 24 * 3600
"""The longest that browsers allow. Each visit renews it."""
_OWN_HEADER = "X-Turnout"


class Door:
    def __init__(self, token: str | None) -> None:
        """With no token it stands open, as in the demo."""
        self._token = token
        self._ticket = hmac.new((token or "").encode(), _COOKIE.encode(), "sha256").hexdigest()

    def admits(self, request: Request) -> bool:
        if self._token is None or _same(request.cookies.get(_COOKIE, ""), self._ticket):
            return True
        # A token pasted into an address keeps its plus signs, which are then read as spaces.
        offered = request.query_params.get("token", "")
        return _same(offered.replace(" ", "+"), self._token.replace(" ", "+"))

    async def require(self, request: Request) -> None:
        if not self.admits(request):
            raise HTTPException(401, "Open /board?token=… first.")

    def remember(self, request: Request, response: Response) -> None:
        """The cookie is derived from the token, so a new token shuts every screen out."""
        if self._token is not None:
            secure = request.url.scheme == "https"
            response.set_cookie(
                _COOKIE, self._ticket, _COOKIE_SECONDS, secure=secure, httponly=True, samesite="lax"
            )


async def require_own_page(request: Request) -> None:
    """Another site's form cannot set a header, and its script would need a leave never given."""
    site = request.headers.get("Sec-Fetch-Site", "same-origin")
    if _OWN_HEADER not in request.headers or site != "same-origin":
        raise HTTPException(403, "Only Turnout's own page may send this.")


def _same(offered: str, wanted: str) -> bool:
    return hmac.compare_digest(offered.encode(errors="replace"), wanted.encode())
