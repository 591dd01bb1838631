from dataclasses import replace

import numpy as np
import pandas as pd
import pytest

from ssa_core.reading.formats.verbatim import as_table, to_file
from ssa_core.reading.options import ReadOptions
from ssa_core.reading.reader import read
from ssa_core.series.channels import Channels
from ssa_core.series.source import Source

N = 60
VALUES = np.random.default_rng(0).normal(size=N) * 10.0 ** np.linspace(-300, 300, N)
MONTHS = pd.date_range("2001-07", periods=N, freq="MS")
POSITIONS = pd.RangeIndex(N)


def table(x):
    return as_table(Channels.of(x).on_grid()[0])


def reread(file, **options):
    return read(Source((file,)), ReadOptions(**options)).frame


def dates(start, freq, **options):
    return pd.date_range(start, periods=N, freq=freq, **options)


@pytest.mark.parametrize(
    ("index", "expected"),
    [
        (MONTHS, MONTHS),
        (MONTHS.to_period("M"), MONTHS),
        (MONTHS.date, MONTHS),
        (dates("2001-07", "ME"), dates("2001-07", "ME")),
        (dates("2020-01-01", "B"), dates("2020-01-01", "B")),
        (dates("2020-01-01", "250ms"), dates("2020-01-01", "250ms")),
        (dates("0850-01-01", "YS"), dates("0850-01-01", "YS")),
        (dates("2021-03-01", "D", tz="Europe/Berlin"), dates("2021-03-01", "D")),
        (dates("2021-10-30", "h", tz="Europe/Berlin"), dates("2021-10-30", "h")),
        (1900 + np.arange(N), 1900 + np.arange(N)),
        (1900 + np.arange(N) / 12, 1900 + np.arange(N) / 12),
        (np.arange(N) ** 2, POSITIONS),
        ([f"row {at}" for at in range(N)], POSITIONS),
        (MONTHS[0] + pd.to_timedelta(np.arange(N) ** 3, "h"), POSITIONS),
    ],
)
def test_values_come_back_bit_for_bit_on_regular_times(index, expected):
    frame = reread(to_file(table(pd.Series(VALUES, index, name="x"))))
    assert frame["x"].tolist() == VALUES.tolist()
    assert frame.index.tolist() == list(expected)


def test_nothing_is_taken_for_a_fill_code_a_time_or_a_flag():
    flow = np.where(np.arange(N) % 9 == 4, -999, np.arange(N) % 7 + 0.5)
    x = pd.DataFrame({"year": 1950.0 + np.arange(N), 'a,"b"': flow, "time": 1.0, "NA": np.nan})
    x.iloc[5:, 3] = 2
    pd.testing.assert_frame_equal(reread(to_file(table(x))), x.rename_axis("time"))


def test_every_series_gets_a_name_of_its_own():
    assert list(table(np.ones((5, 2)))) == ["Channel 1", "Channel 2"]
    assert list(table(pd.DataFrame(np.ones((5, 3)), columns=[7, 7, ""]))) == [
        "7",
        "7 (2)",
        "Channel 3",
    ]


def test_an_option_or_an_edit_that_breaks_the_step_brings_in_the_ordinary_reader():
    file = to_file(table(pd.Series(np.arange(N) % 7 + 0.5, MONTHS, name="x")))
    assert reread(file, missing=(0.5,))["x"].isna().sum() == 8
    edited = reread(replace(file, content=file.content.replace(b"2001-09-01,2.5\n", b"")))
    assert np.isnan(edited.loc["2001-09-01", "x"])
