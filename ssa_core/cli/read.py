"""The command `read`."""

import argparse

from ..reading.reader import read
from ..series.selection import select
from ..series.source import Source
from ..text.translation import tr
from .common import add_reading, data_settings, print_notices
from .outputs import check_standard_output, print_table
from .units import typed_units, unit_notices

DESCRIPTION = tr("Print files as one clean CSV table, and what was assumed in reading them.")


def configure(parser: argparse.ArgumentParser) -> None:
    add_reading(parser)


def run(arguments: argparse.Namespace) -> None:
    check_standard_output(arguments.files)
    settings = data_settings(arguments)
    reading = read(Source.from_paths(arguments.files), settings.reading)
    reading = reading.with_units(typed_units(arguments.unit, reading.frame))
    selected = select(reading, settings.selection)
    print_notices([*selected.notices, *unit_notices(selected.units.items())])
    print_table(selected.frame.reset_index(allow_duplicates=True), arguments.dialect)
