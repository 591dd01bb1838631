"""Print the reconstruction of each group, and the residual."""

import argparse

from ..export.tables import grouping
from ..text.formats import format_components
from .common import add_decomposition, add_reading, named, open_saved_or_grouped, print_notices
from .outputs import check_standard_output, print_table
from .streams import tell
from .units import unit_notices


def configure(parser: argparse.ArgumentParser) -> None:
    help = "such as annual=2-3; repeat for more. Default: the suggested groups"
    parser.add_argument(
        "--group", action="append", type=named, default=[], metavar="NAME=1-3,6", help=help
    )
    add_decomposition(parser)
    add_reading(parser)


def run(arguments: argparse.Namespace) -> None:
    check_standard_output(arguments.files)
    analysis = open_saved_or_grouped(arguments)
    table = grouping.reconstructions(analysis)
    listed = "; ".join(f"{g.name} = {format_components(g.components)}" for g in analysis.groups)
    tell(f"note: L = {analysis.settings.recipe.window}; {listed}.")
    print_notices(unit_notices(zip(analysis.record.names, analysis.units, strict=True)))
    print_notices(analysis.parts.notices)
    print_table(table, arguments.dialect)
