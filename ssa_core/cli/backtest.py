"""Score models out of sample: at each origin, everything is redone on the past alone."""

import argparse

from ..analysis import Group, scoring, tables
from ..errors import SsaError
from ..ssa.numbering import parse_components, positions
from .common import add_decomposition, add_reading, open_analysis, tell, write_table


def configure(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument
    add("--model", action="append", choices=["par", "par+ssa"], help="repeat for more")
    add("--signal", metavar="1-5", help="the components that SSA models keep")
    add("--origins", type=int, metavar="N", help="forecast each of the last N points; default 120")
    add("--horizon", type=int, default=1, metavar="STEPS")
    add("--forecasts", metavar="OUT.csv", help="also write every forecast to this file")
    add_decomposition(parser)
    add_reading(parser)


def run(arguments: argparse.Namespace) -> None:
    signal = parse_components(arguments.signal or "")
    analysis = open_analysis(arguments, max(signal, default=0))
    analysis = analysis.with_settings(groups=(Group("Signal", signal),))
    available = scoring.filtered_models(analysis)
    if set(arguments.model or ()) - set(available):
        raise SsaError("par+ssa needs the components to keep, such as --signal 1-5.")
    if signal:
        positions(signal, analysis.decomposition.n_components)
        tell(f"note: L = {analysis.settings.recipe.window}. {scoring.WINDOW_RULE}")
    models = {name: available[name] for name in arguments.model or available}
    origins = scoring.origins_of(analysis, arguments.origins)
    runs = scoring.run_backtests(analysis, models, origins, arguments.horizon)
    for name, result in runs.items():
        for flag in result.flags:
            tell(f"warning: {name}: {flag}")
    if arguments.forecasts:
        write_table(
            tables.backtest_forecasts(analysis, runs), arguments.dialect, arguments.forecasts
        )
    write_table(tables.backtest_errors(analysis, runs), arguments.dialect)
