"""The command `decompose`."""

import argparse

from ..export.tables import grouping
from ..text.formats import format_components
from ..text.group_names import shown_name
from ..text.translation import tr
from .common import add_decomposition, add_reading, named, open_saved_or_grouped, print_notices
from .outputs import check_standard_output, print_table
from .streams import tell_note
from .units import unit_notices

DESCRIPTION = tr("Print the reconstruction of each group, and the residual.")


def configure(parser: argparse.ArgumentParser) -> None:
    help = tr("such as annual=2-3; repeat for more. Default: the suggested groups")
    parser.add_argument(
        "--group", action="append", type=named, default=[], metavar=tr("NAME=1-3,6"), help=help
    )
    add_decomposition(parser)
    add_reading(parser)


def run(arguments: argparse.Namespace) -> None:
    check_standard_output(arguments.files)
    analysis = open_saved_or_grouped(arguments)
    table = grouping.reconstructions(analysis)
    groups = [f"{shown_name(g.name)} = {format_components(g.components)}" for g in analysis.groups]
    tell_note(f"L = {analysis.settings.recipe.window}; {'; '.join(groups)}.")
    print_notices(unit_notices(zip(analysis.record.names, analysis.units, strict=True)))
    print_notices(analysis.parts.notices)
    print_table(table, arguments.dialect)
