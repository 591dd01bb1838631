from collections.abc import Callable
from dataclasses import dataclass, replace
from math import nan

import numpy as np
import pandas as pd
import pytest
from numpy.testing import assert_allclose, assert_array_equal

import ssa_core as ssa
from ssa_core.forecasting.backtest import backtest
from ssa_core.forecasting.models import catalogue
from ssa_core.forecasting.models.catalogue import Ingredients
from ssa_core.forecasting.models.filtered_par import FilteredPar
from ssa_core.forecasting.models.interface import Forecast
from ssa_core.forecasting.models.ssa import Ssa
from ssa_core.forecasting.origins import choose_origins
from ssa_core.forecasting.par.spec import ParSpec
from ssa_core.forecasting.record import Record
from ssa_core.forecasting.signal import Signal
from ssa_core.gaps.plan import GapPlan
from ssa_core.seasons.choice import SeasonChoice
from ssa_core.series.channels import Channels
from ssa_core.series.examples import simulated_ena
from ssa_core.series.reading import Reading
from ssa_core.text.kinds.forecasting import LEFT_OUT
from ssa_core.text.notices import Kind, sentences
from ssa_core.variants.recipe import Group, Recipe, Separation, Stage

SIGNAL = Signal(Recipe(60, stacking="vertical", scale=True), (1, 2, 3))
MODELS = {
    name: entry.build(Ingredients(SIGNAL, ParSpec(), "row"))
    for name, entry in catalogue.MODELS.items()
}
MODELS["auto"] = FilteredPar(replace(SIGNAL, components=None))
RECIPES = {
    **{
        method: replace(SIGNAL.recipe, method=method)
        for method in ("toeplitz", "double-centred", "projection", "robust")
    },
    "separated": replace(SIGNAL.recipe, separations=(Separation("derivative", ((1,), (2, 3, 4))),)),
    "staged": replace(SIGNAL.recipe, before=Stage(Recipe(12), (Group("Trend", (1,)),))),
    "cadzow": Recipe(24, cadzow=True),
}
EVERY_MODEL = MODELS | {name: Ssa(Signal(recipe, (1, 2, 3))) for name, recipe in RECIPES.items()}


def record_of(values, period=12, gaps=None):
    return Record.of(
        Reading(pd.DataFrame(values).add_prefix("s")), SeasonChoice(period), GapPlan(gaps)
    )


@pytest.mark.parametrize("gaps", [None, "iterative"])
@pytest.mark.parametrize("name", EVERY_MODEL)
def test_nothing_after_an_origin_touches_its_forecast(name, gaps):
    values = simulated_ena(20).to_numpy(copy=True)
    values[100:105, 0] = values[228:233, 1] = np.nan  # the second gap spans the origin
    changed = values.copy()
    changed[230:] = 5 * changed[230:][::-1] + 1e5
    before, after = (
        backtest(record_of(x, gaps=gaps), EVERY_MODEL[name], range(229, 232), 12).forecasts
        for x in (values, changed)
    )
    assert np.isfinite(before[:2]).all()
    assert_array_equal(before[:2], after[:2])
    assert not np.array_equal(before[2:], after[2:])


def test_a_forecast_is_that_of_the_public_functions_on_the_past():
    values = simulated_ena(20).to_numpy()
    run = backtest(record_of(values), MODELS["par+ssa"], range(100, 101), 3)
    signal = ssa.decompose(values[:100], 50, stacking="vertical", scale=True).reconstruct([1, 2, 3])
    assert_allclose(run.forecasts[0, :, 2], ssa.fit_par(signal[:, 2], 12).forecast(3), rtol=1e-7)
    assert_array_equal(run.observed[0], values[100:103])


@pytest.mark.parametrize(
    ("window", "n", "expected"), [(30, 80, 30), (50, 80, 40), (90, 80, 70), (55, 80, 41)]
)
def test_the_window_at_an_earlier_origin(window, n, expected):
    assert Recipe(window).shortened(Channels(np.ones((n, 1))), 100).window == expected


@pytest.mark.parametrize(
    ("n", "period", "count", "first"),
    [
        (984, 12, None, 864),  # 120
        (984, 1, None, 864),
        (174, 12, None, 126),  # a third, in whole years
        (100, 1, None, 67),
        (65, 12, None, 53),  # all that leave four years, in whole years
        (55, 12, None, 48),  # less than a year
        (49, 12, None, 48),
        (100, 12, 1, 99),
        (100, 12, 52, 48),
    ],
)
def test_origins_are_the_last_points(n, period, count, first):
    assert choose_origins(record_of(np.arange(float(n)), period), count) == range(first, n)


@pytest.mark.parametrize(
    ("n", "count", "reason"),
    [(100, 53, "origins is 53"), (100, 0, "origins is 0"), (48, None, "has 47 points, too few")],
)
def test_origins_need_enough_past(n, count, reason):
    with pytest.raises(ssa.SsaError, match=reason):
        choose_origins(record_of(np.arange(float(n)), 12), count)


def counting(start_of_b=0):
    """60 months from April, in which A counts the rows and B is 100 more."""
    index = pd.date_range("2001-04", periods=60, freq="MS")
    frame = pd.DataFrame({"A": np.arange(60.0), "B": 100 + np.arange(60.0)}, index)
    frame.iloc[:start_of_b, 1] = np.nan
    return frame


@dataclass(frozen=True)
class Persistence:
    """Forecasts the last value, with the notices that `says` gives for the number of points."""

    says: Callable = lambda n: ()

    def forecast(self, past, steps):
        assert past.seasons.of(0, 1) == 3
        return Forecast(
            np.tile(past.values[-1], (steps, 1)), None, tuple(self.says(len(past.values)))
        )


def test_forecasts_are_set_beside_the_rows_after_their_origin():
    frame = counting()
    frame.iloc[58, 0] = np.nan
    record = Record.of(Reading(frame))
    run = backtest(record, Persistence(), range(56, 59), 3)
    assert run.origins.tolist() == [56, 57, 58]
    assert run.targets.tolist() == [[56, 57, 58], [57, 58, 59], [58, 59, 60]]
    assert run.forecasts[..., 1].tolist() == [[155] * 3, [156] * 3, [157] * 3]
    assert_array_equal(run.observed[..., 0], [[56, 57, nan], [57, nan, 59], [nan, 59, nan]])
    assert run.notices == ()
    assert backtest(record, Persistence(), range(56, 59)).targets.tolist() == [[56], [57], [58]]


@pytest.mark.parametrize("horizon", [0, 10_001])
def test_the_horizon_is_bounded(horizon):
    with pytest.raises(ssa.SsaError, match=r"from 1 to 10,?000"):
        backtest(Record.of(Reading(counting())), Persistence(), range(58, 60), horizon)


def test_a_series_is_left_out_until_it_has_four_years():
    run = backtest(Record.of(Reading(counting(start_of_b=10))), Persistence(), range(56, 60))
    assert_array_equal(run.forecasts[:, 0], [[55, nan], [56, nan], [57, 157], [58, 158]])
    assert [(n.kind, n.series, n.origins) for n in run.notices] == [(LEFT_OUT, "B", (2, 4))]


def test_a_refusal_is_counted_and_stops_nothing():
    def says(n):
        if n in (56, 58):
            raise ssa.SsaError("No.")
        return ()

    run = backtest(Record.of(Reading(counting())), Persistence(says), range(56, 59))
    assert_array_equal(run.forecasts[:, 0, 0], [nan, 56, nan])
    assert sentences(run.notices) == ["Refused: No. (At 2 of 3 origins.)"]


def test_notices_are_counted_for_each_series_and_said_once_where_they_agree():
    wet, dry = Kind("Wet."), Kind("Dry.")
    said = {57: [wet(), dry()], 58: [wet("A"), dry("B")], 59: [wet("B")]}
    run = backtest(Record.of(Reading(counting())), Persistence(said.get), range(57, 60))
    assert sorted(sentences(run.notices)) == [
        "A: Dry. (At 1 of 3 origins.)",
        "B: Dry. (At 2 of 3 origins.)",
        "Wet. (At 2 of 3 origins.)",
    ]


def test_each_series_keeps_its_five_commonest_notices():
    numbered = Kind("{number}")

    def says(n):
        """At origin 53 + k, A has the notices 0 to k. B has one, at the last origin."""
        about_a = [numbered("A", number=number) for number in range(n - 52)]
        return [*about_a, numbered("B", number=9)] if n == 59 else about_a

    run = backtest(Record.of(Reading(counting())), Persistence(says), range(53, 60))
    kept = [(notice.series, notice.origins[0]) for notice in run.notices]
    assert kept == [("A", 7), ("A", 6), ("A", 5), ("A", 4), ("A", 3), ("B", 1)]
