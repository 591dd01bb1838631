"""The command `forecast`."""

import argparse
from typing import get_args

from ..analysis.settings import ParModel
from ..errors import SsaError
from ..export.tables.catalogue import FORECAST_TABLES
from ..forecasting.scenarios.drawing import Noise
from ..text.kinds.scenarios import ONE_MODEL_ONLY
from ..text.translation import tr
from .common import print_export, print_notices
from .models import add_models, open_with_models
from .outputs import check_standard_output

_OF_ONE_PAR_MODEL = ("par", "scenarios", "moments", "correlations", "droughts")


DESCRIPTION = tr("Print forecasts with 80% and 95% bands, or any other table of the Forecast tab.")


def configure(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument
    add("--table", choices=FORECAST_TABLES, default="forecast", help=tr("what to print"))
    add("--percent", action="store_true", help=tr("as per cent of the season's long-term mean"))
    add("--scenarios", type=int, default=200, metavar="N")
    add(
        "--cycles", type=int, default=10, metavar="N", help=tr("a scenario's length, such as years")
    )
    add(
        "--noise",
        choices=get_args(Noise),
        default="matched",
        help=tr(
            "of scenarios: matched to each season's distribution, or three-parameter lognormal"
        ),
    )
    add("--seed", type=int, default=1)
    add_models(parser)


def _par_model(table: str, asked: list[str]) -> str:
    suitable = [name for name in asked if name in get_args(ParModel)]
    if not suitable:
        raise SsaError(
            tr(
                "--table {table} needs a PAR(p) model, which {model} is not. "
                "Give --model par, par-a or par-log.",
                table=table,
                model=asked[0],
            )
        )
    if len(set(asked)) > 1:
        print_notices([ONE_MODEL_ONLY(model=suitable[0])])
    return suitable[0]


def run(arguments: argparse.Namespace) -> None:
    check_standard_output(arguments.files)
    names = ("percent", "scenarios", "cycles", "seed", "noise")
    own = {name: getattr(arguments, name) for name in names}
    if arguments.table in _OF_ONE_PAR_MODEL:
        own["par_model"] = _par_model(arguments.table, arguments.model or ["par"])
    compared = arguments.table in ("leaderboard", "backtest-errors", "backtest-forecasts")
    analysis = open_with_models(arguments, None if compared else ["recommended"], **own)
    print_export(FORECAST_TABLES[arguments.table], analysis, arguments.dialect)
