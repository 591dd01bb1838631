import numpy as np
import pytest
from numpy.testing import assert_allclose

from ssa_core.forecasting.par.spec import ParSpec

from ... import textbook
from .by_hand import MONTHS, analysis_of, flows, table, where


@pytest.mark.parametrize("series", ["SE", "NE"])
def test_parameters_stand_under_their_calendar_month(series):
    y = flows(240)[series]
    got = where(table("par", analysis_of(flows(240), par=ParSpec(max_order=3))), series=series)
    assert list(got["season"]) == MONTHS
    assert_allclose(got["mean"], y.groupby(y.index.month).mean())
    assert_allclose(got["std"], y.groupby(y.index.month).std(ddof=0))
    assert_allclose(got["band"], 1.96 / np.sqrt(20))
    expected = textbook.par(y.to_numpy(), 12, first_season=4, max_order=3)
    assert list(got["order"]) == [len(phi) for phi in expected]
    padded = [[*phi, np.nan, np.nan][:3] for phi in expected]
    assert_allclose(got[["phi1", "phi2", "phi3"]], padded)


def test_in_percent_every_mean_is_100_and_the_coefficients_stay():
    plain, percent = (table("par", analysis_of(flows(), percent=on)) for on in (False, True))
    assert_allclose(percent["mean"], 100)
    assert_allclose(percent["std"], 100 * plain["std"] / plain["mean"])
    assert_allclose(percent["phi1"], plain["phi1"])
