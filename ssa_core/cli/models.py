"""The options that choose and set up forecast models."""

import argparse
from collections.abc import Callable
from typing import Any, get_args

from ..analysis import Analysis, Group
from ..analysis.edits.editing import with_suggestions
from ..analysis.results.models import available, build
from ..analysis.results.outlook import why_no_percent
from ..analysis.results.scoring import estimator_notices
from ..analysis.settings import ForecastSettings
from ..errors import SsaError
from ..forecasting.models.catalogue import MODELS
from ..forecasting.models.interface import Point
from ..forecasting.par.orders import OrderRule
from ..forecasting.par.spec import DEFAULT_MAX_ORDER, Estimator, ParSpec
from ..ssa.continuation import Direction
from ..ssa.numbering import parse_components, positions
from ..text import verdicts
from ..text.translation import said, tr
from .common import add_decomposition, add_reading, open_analysis, print_notices, print_swamping
from .streams import tell_note


def _orders(text: str) -> dict[str, Any]:
    if text in get_args(OrderRule):
        return {"rule": text}
    try:
        return {"orders": tuple(int(order) for order in text.split(","))}
    except ValueError:
        raise argparse.ArgumentTypeError(
            tr("{text!r} must be pacf, aic, bic, newave, or numbers", text=text)
        ) from None


def add_estimator_and_point(add: Callable[..., Any]) -> None:
    add(
        "--estimator",
        choices=get_args(Estimator),
        help=tr("of PAR(p); default: the one that suits each series"),
    )
    add(
        "--point",
        choices=get_args(Point),
        help=tr("the forecast that is given and scored; default: median"),
    )


def add_models(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument_group(tr("the models")).add_argument
    add("--model", action="append", choices=MODELS, help=tr("repeat for more"))
    add(
        "--signal",
        metavar="1-5",
        help=tr("the components that SSA models keep; auto suggests them at every origin"),
    )
    add("--horizon", type=int, metavar=tr("STEPS"))
    add(
        "--origins",
        type=int,
        metavar="N",
        help=tr("forecast each of the last N points; default 120"),
    )
    add(
        "--orders",
        type=_orders,
        default={},
        metavar=tr("RULE"),
        help=tr("pacf, aic, bic, newave, or 1,2,…"),
    )
    add("--max-order", type=int, default=DEFAULT_MAX_ORDER, metavar="P")
    add("--par-log", action="store_true", help=tr("fit every PAR(p) model to logarithms"))
    add_estimator_and_point(add)
    add("--direction", choices=get_args(Direction), default="column", help=tr("of MSSA forecasts"))
    add_decomposition(parser)
    add_reading(parser)


def open_with_models(
    arguments: argparse.Namespace, usual: list[str] | None, **more: Any
) -> Analysis:
    """Without --model, the `usual` ones, or else the dashboard's, as far as the signal allows."""
    auto = arguments.signal == "auto"
    signal = parse_components("" if auto else arguments.signal or "")
    analysis = open_analysis(arguments, max(signal, default=0))
    analysis = analysis.with_settings(
        groups=(Group("Signal", signal),), forecast=ForecastSettings(auto_signal=auto)
    )
    if auto:
        analysis = with_suggestions(analysis).analysis
    if signal or auto:
        positions(signal, analysis.decomposition.n_components)
        tell_note(f"L = {analysis.settings.recipe.window}. {said(verdicts.window_rule(auto))}")
        print_swamping(analysis)
    names: tuple[Any, ...] = tuple(
        dict.fromkeys(arguments.model or available(analysis, usual or ForecastSettings().models))
    )
    tuned = next((name for name in names if MODELS[name].needs_signal), ForecastSettings().tuned)
    choices = ForecastSettings(
        horizon=arguments.horizon,
        origins=arguments.origins,
        models=names,
        par=ParSpec(
            **arguments.orders,
            max_order=arguments.max_order,
            log=arguments.par_log,
            estimator=arguments.estimator,
        ),
        direction=arguments.direction,
        tuned=tuned,
        point=arguments.point or "median",
        auto_signal=auto,
        **more,
    )
    analysis = analysis.with_settings(forecast=choices)
    if choices.percent and (reason := why_no_percent(analysis)):
        raise SsaError(reason)
    if vars(arguments).get("table") != "search":
        for name in names:
            if MODELS[name].needs_signal and analysis.signal.empty:
                raise SsaError(
                    tr("{model} needs a signal. Give one, such as --signal 1-5.", model=name)
                )
            build(analysis, name)
    print_notices(estimator_notices(analysis, names))
    return analysis
