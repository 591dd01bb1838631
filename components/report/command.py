"""Write one self-contained HTML report on a series or a saved project."""

import argparse

from ssa_core.cli.common import open_saved_or_grouped
from ssa_core.cli.decompose import configure as configure_groups
from ssa_core.cli.outputs import check_file, write_file

from .html import to_html


def configure(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--output", required=True, metavar="REPORT.html")
    configure_groups(parser)


def run(arguments: argparse.Namespace) -> None:
    check_file(arguments.output, arguments.files)
    write_file(
        arguments.output, to_html(open_saved_or_grouped(arguments)).encode("utf-8", "replace")
    )
