"""Score models out of sample: at each origin, everything is redone on the past alone."""

import argparse

from ..export.tables.catalogue import FORECAST_TABLES
from .common import print_export, write_table
from .models import add_models, open_with_models


def configure(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "--forecasts", metavar="OUT.csv", help="also write every forecast to this file"
    )
    add_models(parser)
    parser.set_defaults(horizon=1)


def run(arguments: argparse.Namespace) -> None:
    analysis = open_with_models(arguments, ["par", "par+ssa"])
    if arguments.forecasts:
        write_table(
            FORECAST_TABLES["backtest-forecasts"].build(analysis),
            arguments.dialect,
            arguments.forecasts,
        )
    print_export(FORECAST_TABLES["backtest-errors"], analysis, arguments.dialect)
