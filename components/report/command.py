"""The command `report`."""

import argparse
from dataclasses import dataclass
from typing import Any

from ssa_core.analysis.results.models import including
from ssa_core.analysis.results.totals import Statistic
from ssa_core.cli.common import open_saved_or_grouped
from ssa_core.cli.decompose import configure as configure_groups
from ssa_core.cli.outputs import check_file, write_file
from ssa_core.cli.streams import tell_note
from ssa_core.export import project
from ssa_core.forecasting.models.catalogue import MODELS, ModelName
from ssa_core.plain import from_stored
from ssa_core.series.source import Source
from ssa_core.text.translation import tr

from .blocks import Subject
from .html import to_html


@dataclass(frozen=True)
class _Shown:
    """The part of a saved view that a report follows."""

    model: ModelName = "recommended"
    channel: int = 0
    statistic: Statistic = "mean"
    summed: bool = False
    level: float | None = None


DESCRIPTION = tr("Write one self-contained HTML report on a series or a saved project.")


def configure(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--output", required=True, metavar=tr("REPORT.html"))
    parser.add_argument(
        "--model",
        choices=MODELS,
        help=tr(
            "whose forecast is reported; default: the one that a project was saved with, "
            "or else recommended"
        ),
    )
    configure_groups(parser)


def _saved_view(paths: list[str]) -> dict[str, Any]:
    """What was on screen when a project was saved; nothing for a series."""
    file = Source.from_paths(paths[0]).files[0]
    return project.unpack(file).view if len(paths) == 1 and project.is_project(file) else {}


def run(arguments: argparse.Namespace) -> None:
    check_file(arguments.output, arguments.files)
    analysis, view = open_saved_or_grouped(arguments), _saved_view(arguments.files)
    if arguments.model:
        analysis, view = including(analysis, arguments.model), view | {"model": arguments.model}
    shown, _ = from_stored(_Shown, view)
    if not arguments.model:
        tell_note(
            tr(
                "The forecast is by the model {model}. Choose another with --model.",
                model=shown.model,
            )
        )
    channel = min(max(shown.channel, 0), len(analysis.record.names) - 1)
    subject = Subject(analysis, shown.model, channel, shown.statistic, shown.summed, shown.level)
    write_file(arguments.output, to_html(subject).encode("utf-8", "replace"))
