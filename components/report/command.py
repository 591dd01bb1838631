"""Write one self-contained HTML report on a series or a saved project."""

import argparse
from typing import Any

from ssa_core.analysis.results.models import including
from ssa_core.cli.common import open_saved_or_grouped
from ssa_core.cli.decompose import configure as configure_groups
from ssa_core.cli.outputs import check_file, write_file
from ssa_core.cli.streams import tell
from ssa_core.errors import one_of
from ssa_core.export import project
from ssa_core.forecasting.models.catalogue import MODELS
from ssa_core.series.source import Source

from .blocks import Subject
from .html import to_html


def configure(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--output", required=True, metavar="REPORT.html")
    parser.add_argument(
        "--model",
        choices=MODELS,
        help="whose forecast is reported; default: the one that a project was saved with, "
        "or else recommended",
    )
    configure_groups(parser)


def _saved_view(paths: list[str]) -> dict[str, Any]:
    """What was on screen when a project was saved; nothing for a series."""
    file = Source.from_paths(paths[0]).files[0]
    return project.unpack(file).view if len(paths) == 1 and project.is_project(file) else {}


def run(arguments: argparse.Namespace) -> None:
    check_file(arguments.output, arguments.files)
    analysis, view = open_saved_or_grouped(arguments), _saved_view(arguments.files)
    model = arguments.model
    if model is None:
        model = one_of("The project's model", view.get("model", "recommended"), MODELS)
        tell(f"note: The forecast is that of the model {model}. Choose another with --model.")
    else:
        analysis = including(analysis, model)
    channel = view.get("channel", 0)
    if channel not in range(len(analysis.record.names)):
        channel = 0
    html = to_html(Subject(analysis, model, int(channel)))
    write_file(arguments.output, html.encode("utf-8", "replace"))
