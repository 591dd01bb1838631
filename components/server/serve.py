"""Serving the dashboard from the command line."""

import argparse
import os
import secrets
import signal
import sys
import webbrowser
from collections.abc import Mapping, Sequence
from difflib import get_close_matches
from urllib.parse import quote

from ssa_core import SsaError, __version__
from ssa_core.cli import Command
from ssa_core.cli.parsing import Parser
from ssa_core.text.system import system_reason
from ssa_core.text.translation import said, tr

from ..framework.languages import DEFAULT_LANGUAGE
from ..workspace import Workspace
from ..workspace.heap import share_one_heap
from .access import Access, as_prefix, is_loopback
from .application import create_app
from .listening import listen

DEFAULT_PORT = 8050


def main(arguments: Sequence[str], commands: Mapping[str, Command]) -> None:
    listing = "\n".join(
        f"  {name:<10} {said(command.summary)}" for name, command in commands.items()
    )
    parser = Parser(
        "ssa-workbench",
        description=tr("Serve the SSA Workbench dashboard."),
        epilog=tr("commands (ssa-workbench COMMAND --help):") + f"\n{listing}",
        formatter_class=argparse.RawDescriptionHelpFormatter,
    )
    parser.add_argument(
        "files", nargs="*", metavar=tr("FILE"), help=tr("open these, not the example")
    )
    parser.add_argument(
        "--port",
        type=int,
        default=DEFAULT_PORT,
        help=tr("default {port}; 0 for any", port=DEFAULT_PORT),
    )
    parser.add_argument(
        "--host",
        default="127.0.0.1",
        help=tr("the address to listen on; any other than loopback needs a token"),
    )
    token = os.environ.get("SSA_WORKBENCH_TOKEN") or None
    parser.add_argument(
        "--token", default=token, help=tr("the access token; or set SSA_WORKBENCH_TOKEN")
    )
    parser.add_argument(
        "--prefix", default="/", metavar=tr("/PATH/"), help=tr("serve under this path, for a proxy")
    )
    parser.add_argument("--no-browser", action="store_true", help=tr("do not open a browser"))
    parser.add_argument(
        "--version", action="version", version=__version__, help=tr("show the version and exit")
    )
    parsed = parser.parse_intermixed_args(arguments)
    for word in parsed.files[:1]:
        if not os.path.exists(word) and (meant := get_close_matches(word, commands, 1, 0.75)):
            parser.error(
                tr(
                    "{word!r} is neither a file nor a command. Did you mean {command}?",
                    word=word,
                    command=meant[0],
                )
            )
    _serve(parsed)


def _serve(arguments: argparse.Namespace) -> None:
    share_one_heap()
    workspace = Workspace()
    prefix = as_prefix(arguments.prefix)
    made = None if arguments.token or is_loopback(arguments.host) else secrets.token_urlsafe(18)
    token = arguments.token or made
    app = create_app(workspace, Access(token, prefix), arguments.files)
    if arguments.language:
        app.server.config[DEFAULT_LANGUAGE] = arguments.language.tag
    try:
        server = listen(app.server, arguments.host, arguments.port)
    except (OSError, ValueError) as error:
        where = f"{arguments.host}:{arguments.port}"
        reason = system_reason(error) if isinstance(error, OSError) else error
        raise SsaError(
            tr(
                "Cannot listen on {where} ({reason}). Choose another with --port.",
                where=where,
                reason=reason,
            )
        ) from None
    host = {"0.0.0.0": "127.0.0.1", "::": "::1"}.get(arguments.host, arguments.host)
    url = f"http://{f'[{host}]' if ':' in host else host}:{server.effective_port}{prefix}"
    link = f"{url}?token={made}" if made else url
    print(tr("SSA Workbench is at {link}  (Ctrl+C stops it)", link=link), flush=True)
    if made:
        print(
            tr("The access token is {token}. Set --token to choose your own.", token=made),
            flush=True,
        )
    if not arguments.no_browser:
        webbrowser.open(url + (f"?token={quote(token)}" if token else ""))
    signal.signal(signal.SIGTERM, lambda *_: sys.exit(0))
    try:
        server.run()
    finally:
        workspace.jobs.close()
