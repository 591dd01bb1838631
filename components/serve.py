"""Serving the dashboard from the command line."""

import argparse
import logging
import signal
import sys
import webbrowser
from collections.abc import Mapping, Sequence

from ssa_core import SsaError, __version__
from ssa_core.cli import Command, reporting_errors
from ssa_core.series.source import MAX_BYTES

DEFAULT_PORT = 8050


def main(arguments: Sequence[str], commands: Mapping[str, Command]) -> int:
    listing = "\n".join(f"  {name:<10} {command.summary}" for name, command in commands.items())
    parser = argparse.ArgumentParser(
        "ssa-workbench",
        description="Serve the SSA Workbench dashboard.",
        epilog=f"commands (ssa-workbench COMMAND --help):\n{listing}",
        formatter_class=argparse.RawDescriptionHelpFormatter,
        allow_abbrev=False,
    )
    parser.add_argument("files", nargs="*", metavar="FILE", help="open these, not the example")
    parser.add_argument(
        "--port", type=int, default=DEFAULT_PORT, help="default %(default)s; 0 for any"
    )
    parser.add_argument("--host", default="127.0.0.1", help="the address to listen on")
    parser.add_argument("--no-browser", action="store_true", help="do not open a browser")
    parser.add_argument("--version", action="version", version=__version__)
    parsed = parser.parse_intermixed_args(arguments)
    return reporting_errors(lambda: _serve(parsed))


def _serve(arguments: argparse.Namespace) -> None:
    from waitress import create_server

    from .server import create_app
    from .workspace import Workspace

    workspace = Workspace()
    app = create_app(arguments.files, workspace)
    logging.getLogger("waitress.queue").setLevel(logging.ERROR)
    try:
        server = create_server(
            app.server,
            host=arguments.host,
            port=arguments.port,
            threads=12,
            max_request_body_size=2 * MAX_BYTES,
        )
    except (OSError, ValueError) as error:
        where = f"{arguments.host}:{arguments.port}"
        raise SsaError(f"Cannot listen on {where} ({error}). Choose another with --port.") from None
    host = "127.0.0.1" if arguments.host == "0.0.0.0" else arguments.host
    url = f"http://{host}:{getattr(server, 'effective_port', arguments.port)}/"
    print(f"SSA Workbench is at {url}  (Ctrl+C stops it)", flush=True)
    if not arguments.no_browser:
        webbrowser.open(url)
    signal.signal(signal.SIGTERM, lambda *_: sys.exit(0))
    try:
        server.run()
    finally:
        workspace.jobs.close()
