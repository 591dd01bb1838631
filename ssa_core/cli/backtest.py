"""Score models out of sample: at each origin, everything is redone on the past alone."""

import argparse

from ..analysis.results import leaderboard
from .common import tell, write_table
from .models import add_models, open_with_models


def configure(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "--forecasts", metavar="OUT.csv", help="also write every forecast to this file"
    )
    add_models(parser)
    parser.set_defaults(horizon=1)


def run(arguments: argparse.Namespace) -> None:
    analysis = open_with_models(arguments, ["par", "par+ssa"])
    runs = leaderboard.chosen_backtests(analysis)
    for name, result in runs.items():
        for flag in result.flags:
            tell(f"warning: {name}: {flag}")
    if arguments.forecasts:
        write_table(
            leaderboard.forecasts_table(analysis, runs), arguments.dialect, arguments.forecasts
        )
    write_table(leaderboard.errors_table(analysis, runs), arguments.dialect)
