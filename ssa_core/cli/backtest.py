"""The command `backtest`."""

import argparse

from ..export.csv import to_csv_file
from ..export.tables.catalogue import FORECAST_TABLES
from ..text.translation import tr
from .common import print_export, table_in_english
from .models import add_models, open_with_models
from .outputs import check_file, check_standard_output, write_file

DESCRIPTION = tr(
    "Score models out of sample: at each origin, everything is redone on the past alone."
)


def configure(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "--forecasts", metavar=tr("OUT.csv"), help=tr("also write every forecast to this file")
    )
    add_models(parser)
    parser.set_defaults(horizon=1)


def run(arguments: argparse.Namespace) -> None:
    check_standard_output(arguments.files)
    if arguments.forecasts:
        check_standard_output([arguments.forecasts])
        check_file(arguments.forecasts, arguments.files)
    analysis = open_with_models(arguments, ["par", "par+ssa"])
    if arguments.forecasts:
        forecasts = table_in_english(FORECAST_TABLES["backtest-forecasts"], analysis)
        write_file(arguments.forecasts, to_csv_file(forecasts, arguments.dialect))
    print_export(FORECAST_TABLES["backtest-errors"], analysis, arguments.dialect)
