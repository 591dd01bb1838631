"""Score models out of sample: at each origin, everything is redone on the past alone."""

import argparse

from ..export.csv import to_csv_file
from ..export.tables.catalogue import FORECAST_TABLES
from .common import print_export
from .models import add_models, open_with_models
from .outputs import check_file, check_standard_output, write_file


def configure(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "--forecasts", metavar="OUT.csv", help="also write every forecast to this file"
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
        forecasts = FORECAST_TABLES["backtest-forecasts"].build(analysis)
        write_file(arguments.forecasts, to_csv_file(forecasts, arguments.dialect))
    print_export(FORECAST_TABLES["backtest-errors"], analysis, arguments.dialect)
