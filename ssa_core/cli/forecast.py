"""Print forecasts with 80% and 95% bands, or any other table of the Forecast tab."""

import argparse

from ..export.tables.catalogue import FORECAST_TABLES
from .common import print_export
from .models import add_models, open_with_models


def configure(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument
    add("--table", choices=FORECAST_TABLES, default="forecast", help="what to print")
    add("--percent", action="store_true", help="as per cent of the season's long-term mean")
    add("--scenarios", type=int, default=200, metavar="N")
    add("--cycles", type=int, default=10, metavar="N", help="a scenario's length, such as years")
    add("--seed", type=int, default=1)
    add_models(parser)


def run(arguments: argparse.Namespace) -> None:
    own = {name: getattr(arguments, name) for name in ("percent", "scenarios", "cycles", "seed")}
    compared = arguments.table in ("leaderboard", "backtest-errors", "backtest-forecasts")
    analysis = open_with_models(arguments, None if compared else ["recommended"], **own)
    print_export(FORECAST_TABLES[arguments.table], analysis, arguments.dialect)
