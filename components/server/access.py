"""Who may use the server, and who each visitor is."""

import hashlib
import hmac
import html
import ipaddress
import re
import secrets
from dataclasses import dataclass, field
from urllib.parse import urlsplit

import flask
from werkzeug.wrappers import Response

from ssa_core import SsaError
from ssa_core.text.language import Language, speaking
from ssa_core.text.translation import said, tr

from ..framework.languages import COOKIE, preferred_language
from ..workspace.visitors import visitor

_VISITOR = "ssa_visitor"
_COOKIE_SECONDS = 400 * 86400  # the most that browsers keep
_POLICY = (
    "default-src 'self' data: blob:; script-src 'self' 'unsafe-inline'; "
    "style-src 'self' 'unsafe-inline'; frame-ancestors 'self'"
)
# Jupyter on this machine, and the cells of Visual Studio Code.
_NOTEBOOKS = (
    "http://localhost:* http://127.0.0.1:* https://localhost:* https://127.0.0.1:* "
    "vscode-webview: vscode-file:"
)
_LOCAL_ONLY = tr(
    "This server answers to localhost only. "
    "Start it with --host or --token, or set SSA_WORKBENCH_TOKEN, to share it."
)
_ONE_PROCESS = tr(
    "SSA Workbench must run in one process, which holds its jobs and results. "
    "Start one worker with several threads, such as gunicorn --workers 1 --threads 12."
)
_ASK_TOKEN = """<!doctype html><html lang="{tag}"><title>SSA Workbench</title>
<form style="font: 16px system-ui; margin: 20vh auto; max-width: 24em">
<h1>SSA Workbench</h1><p>{need}</p>
<label>{token} <input name="token" type="password" autofocus></label> <button>{open}</button></form></html>"""


def is_loopback(host: str) -> bool:
    try:
        address = ipaddress.ip_address(host.strip("[]").removeprefix("::ffff:"))
    except ValueError:
        return host.lower() == "localhost"
    return address.is_loopback


def as_prefix(path: str) -> str:
    prefix = f"/{path.strip('/')}/".replace("//", "/")
    if not re.fullmatch(r"[\w/-]+", prefix, re.ASCII):
        raise SsaError(tr("The prefix is {path!r}, but must be a path such as /ssa/.", path=path))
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

    def remember_language(self, response: Response, language: Language) -> None:
        self._remember(response, COOKIE, language.tag)

    def _admit(self) -> Response | None:
        request = flask.request
        flask.g.visitor = self._visitor()
        if self.token is None and not _is_local():
            return _refusal(_LOCAL_ONLY, 403)
        if request.environ.get("wsgi.multiprocess"):
            return _refusal(_ONE_PROCESS, 503)
        if request.method == "POST" and _from_another_site():
            return _refusal(tr("Requests from other sites are refused."), 403)
        if self.token is None or request.path == "/health":
            return None
        return self._check_token(self.token)

    def _visitor(self) -> str:
        given = flask.request.cookies.get(_VISITOR, "")
        return given if re.fullmatch("[0-9a-f]{32}", given) else secrets.token_hex(16)

    def _policy(self) -> str:
        return _POLICY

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
        return _ask_for_token()

    def _stamp(self, response: Response) -> Response:
        if response.status_code < 400 and (
            flask.request.path == self.prefix or flask.request.cookies.get(_VISITOR) != visitor()
        ):
            self._remember(response, _VISITOR, visitor())
        response.headers["Content-Security-Policy"] = self._policy()
        response.headers["X-Content-Type-Options"] = "nosniff"
        response.headers["Referrer-Policy"] = "same-origin"
        return response

    def _remember(self, response: Response, name: str, value: str) -> None:
        response.set_cookie(
            name, value, _COOKIE_SECONDS, path=self.prefix, httponly=True, samesite="Lax"
        )


@dataclass(frozen=True)
class NotebookAccess(Access):
    """For one user's own server, which a notebook on this machine may frame.

    A browser sends no cookies to a frame from another site, and 127.0.0.1 is another site than
    localhost. So the secret is the prefix, and whoever knows it is the one visitor.
    """

    prefix: str = field(default_factory=lambda: f"/{secrets.token_hex(16)}/")
    _chosen: dict[str, str] = field(default_factory=dict, init=False, compare=False)

    def remember_language(self, response: Response, language: Language) -> None:
        """Here, for want of a cookie."""
        self._chosen["language"] = language.tag

    def _admit(self) -> Response | None:
        flask.g.chosen_language = self._chosen.get("language")
        return super()._admit()

    def _visitor(self) -> str:
        return self.prefix.strip("/")

    def _policy(self) -> str:
        return f"{_POLICY} {_NOTEBOOKS}"

    def _remember(self, response: Response, name: str, value: str) -> None:
        """No cookie is set: its path would give the prefix away, as on /health."""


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
    with speaking(preferred_language()):
        return flask.Response(said(text), status, mimetype="text/plain")


def _ask_for_token() -> Response:
    language = preferred_language()
    with speaking(language):
        words = {
            "need": tr("This server needs its access token. Ask whoever runs it."),
            "token": tr("Token"),
            "open": tr("Open"),
        }
    escaped = {name: html.escape(text) for name, text in words.items()}
    return flask.Response(_ASK_TOKEN.format(tag=language.tag, **escaped), 401)
