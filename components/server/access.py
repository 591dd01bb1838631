"""Who may use the server, and who each visitor is."""

import hashlib
import hmac
import ipaddress
import re
import secrets
from dataclasses import dataclass
from urllib.parse import urlsplit

import flask
from werkzeug.wrappers import Response

from ssa_core.series.source import MAX_BYTES

from ..workspace.visitors import visitor

_VISITOR = "ssa_visitor"
_COOKIE_SECONDS = 400 * 86400  # the most that browsers keep
_MAX_CALLBACK = 2_000_000
_POLICY = (
    "default-src 'self' data: blob:; script-src 'self' 'unsafe-inline'; "
    "style-src 'self' 'unsafe-inline'; frame-ancestors 'self'"
)
_ASK_TOKEN = """<!doctype html><html lang="en"><title>SSA Workbench</title>
<form style="font: 16px system-ui; margin: 20vh auto; max-width: 24em">
<h1>SSA Workbench</h1><p>This server needs its access token. Ask whoever runs it.</p>
<label>Token <input name="token" type="password" autofocus></label> <button>Open</button></form></html>"""


def is_loopback(host: str) -> bool:
    try:
        return host.lower() == "localhost" or ipaddress.ip_address(host.strip("[]")).is_loopback
    except ValueError:
        return False


@dataclass(frozen=True)
class Access:
    """Without a token, only requests addressed to this machine by a loopback name are served.

    That stops a web page from reaching the server through a name of its own (DNS rebinding).
    """

    token: str | None = None
    prefix: str = "/"

    def guard(self, server: flask.Flask) -> None:
        # Dash's own hooks must not run, or answer, before this one.
        server.before_request_funcs.setdefault(None, []).insert(0, self._admit)
        server.after_request(self._stamp)

    def _admit(self) -> Response | None:
        request = flask.request
        given = request.cookies.get(_VISITOR, "")
        flask.g.visitor = given if re.fullmatch("[0-9a-f]{32}", given) else secrets.token_hex(16)
        uploading = request.path == f"{self.prefix}_upload"
        request.max_content_length = MAX_BYTES + 1_000_000 if uploading else _MAX_CALLBACK
        if self.token is None and not is_loopback(re.sub(r":\d+$", "", request.host)):
            return _refusal(
                "This server answers to localhost only. Start it with --host or --token to share it.",
                403,
            )
        if request.method == "POST" and _from_another_site():
            return _refusal("Requests from other sites are refused.", 403)
        if self.token is None or request.path == "/health":
            return None
        return self._check_token(self.token)

    def _check_token(self, token: str) -> Response | None:
        request = flask.request
        proof = hmac.new(token.encode(), b"cookie", hashlib.sha256).hexdigest()
        cookie = (
            f"ssa_access_{hashlib.sha256(proof.encode()).hexdigest()[:8]}"  # ports share cookies
        )
        if request.method == "GET" and _same(request.args.get("token", ""), token):
            response = flask.redirect(self.prefix, 303)
            self._remember(response, cookie, proof)
            return response
        if _same(request.cookies.get(cookie, ""), proof) or _same(
            request.headers.get("Authorization", ""), f"Bearer {token}"
        ):
            return None
        return flask.Response(_ASK_TOKEN, 401)

    def _stamp(self, response: Response) -> Response:
        if response.status_code < 400 and (
            flask.request.path == self.prefix or flask.request.cookies.get(_VISITOR) != visitor()
        ):
            self._remember(response, _VISITOR, visitor())
        response.headers["Content-Security-Policy"] = _POLICY
        response.headers["X-Content-Type-Options"] = "nosniff"
        response.headers["Referrer-Policy"] = "same-origin"
        return response

    def _remember(self, response: Response, name: str, value: str) -> None:
        response.set_cookie(
            name, value, _COOKIE_SECONDS, path=self.prefix, httponly=True, samesite="Lax"
        )


def _same(given: str, secret: str) -> bool:
    return hmac.compare_digest(given.encode(), secret.encode())


def _from_another_site() -> bool:
    headers = flask.request.headers
    if "Sec-Fetch-Site" in headers:
        return headers["Sec-Fetch-Site"] not in ("same-origin", "none")
    try:
        return "Origin" in headers and urlsplit(headers["Origin"]).netloc != flask.request.host
    except ValueError:
        return True


def _refusal(text: str, status: int) -> Response:
    return flask.Response(text, status, mimetype="text/plain")
