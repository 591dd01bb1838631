import io

import numpy as np
import pandas as pd

import app


def test_business_days_get_no_weekend_forecasts(write, capsys):
    dates = pd.bdate_range("2019-01-01", "2021-12-31", name="date")
    y = pd.Series(np.random.default_rng(1).normal(100, 1, len(dates)), dates, name="v")
    assert app.main(["forecast", str(write(y.to_csv())), "--horizon", "7"]) == 0
    table = pd.read_csv(io.StringIO(capsys.readouterr().out), parse_dates=["time"])
    assert list(table.time[table.forecast.notna()]) == list(pd.bdate_range("2022-01-03", periods=7))
