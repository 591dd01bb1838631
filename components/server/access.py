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

from ssa_core import SsaError

from ..workspace.visitors import visitor

_VISITOR = "ssa_visitor"
_COOKIE_SECONDS = 400 * 86400  # the most that browsers keep
_POLICY = (
    "default-src 'self' data: blob:; script-src 'self' 'unsafe-inline'; "
    "style-src 'self' 'unsafe-inline'; frame-ancestors 'self'"
)
_LOCAL_ONLY = (
    "This server answers to localhost only. "
    "Start it with --host or --token, or set SSA_WORKBENCH_TOKEN, to share it."
)
_ONE_PROCESS = (
    "SSA Workbench must run in one process, which holds its jobs and results. "
    "Start one worker with several threads, such as gunicorn --workers 1 --threads 12."
)
_ASK_TOKEN = """<!doctype html><html lang="en"><title>SSA Workbench</title>
<form style="font: 16px system-ui; margin: 20vh auto; max-width: 24em">
<h1>SSA Workbench</h1><p>This server needs its access token. Ask whoever runs it.</p>
<label>Token <input name="token" type="password" autofocus></label> <button>Open</button></form></html>"""


def is_loopback(host: str) -> bool:
    try:
        address = ipaddress.ip_address(host.strip("[]").removeprefix("::ffff:"))
    except ValueError:
        return host.lower() == "localhost"
    return address.is_loopback


def as_prefix(path: str) -> str:
    prefix = f"/{path.strip('/')}/".replace("//", "/")
    if not re.fullmatch(r"[\w/-]+", prefix, re.ASCII):
        raise SsaError(f"The prefix is {path!r}, but must be a path such as /ssa/.")
    return prefix


@dataclass(frozen=True)
class Access:
    """Without a token, only requests from this machine, addressed to a loopback name, are served.

    The name stops a web page from reaching the server through one of its own (DNS rebinding). The
    sender matters under a WSGI server, which may listen on the network without our knowing.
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
        if self.token is None and not _is_local():
            return _refusal(_LOCAL_ONLY, 403)
        if request.environ.get("wsgi.multiprocess"):
            return _refusal(_ONE_PROCESS, 503)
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


def _is_local() -> bool:
    request = flask.request
    return is_loopback(request.remote_addr or "") and is_loopback(
        re.sub(r":\d+$", "", request.host)
    )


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
