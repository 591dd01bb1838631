"""Fill codes close to the values, and flags without names, in simulated files."""

import numpy as np
import pandas as pd
import pytest
from numpy.testing import assert_array_equal

from ssa_core.analysis import Analysis, Settings
from ssa_core.export.misreadings import misreading
from ssa_core.reading.options import ReadOptions
from ssa_core.reading.reader import read
from ssa_core.series.source import File, Source
from ssa_core.text.kinds.reading import tables as kinds

N = 400
RANDOM = np.random.default_rng(0)
LEVEL = RANDOM.normal(20, 3, N).round(1)
COUNTS = np.maximum(0, RANDOM.normal(40, 60, N)).round()
FLAG = (np.arange(N) > 380).astype(int)
EARLY = np.arange(N) < 12


def table(*columns, header=True):
    frame = pd.DataFrame(dict(zip("abcd", columns, strict=False)))
    frame.index = pd.date_range("2001-01-01", periods=N, name="date")
    return frame.to_csv(header=header)


def source(text):
    return Source((File("simulated.txt", text.encode()),))


def reading(text, **options):
    return read(source(text), ReadOptions(**options))


def doubts(found):
    return [notice.kind for notice in found.notices if notice.doubt]


def traces(text):
    return misreading(Analysis(source(text), Settings()))


@pytest.mark.parametrize(("values", "code"), [(COUNTS / 10, -1), (FLAG * 40, -9.9)])
def test_the_one_negative_value_of_a_series_is_a_gap(values, code):
    text = table(LEVEL, np.where(EARLY, code, values))
    assert_array_equal(reading(text).frame["b"], np.where(EARLY, np.nan, values))
    assert [reason.kind for reason in traces(text).reasons] == [kinds.CLOSE_FILL_CODE]
    assert reading(text, missing=()).frame["b"].min() == code


def test_a_code_on_the_same_rows_as_in_another_column_is_a_gap():
    text = table(LEVEL, np.where(EARLY, -1, LEVEL), np.where(EARLY, -1, np.arange(N) % 30))
    assert_array_equal(reading(text).frame["c"].isna(), EARLY)


def test_one_close_code_settles_another_on_the_same_rows():
    found = reading(table(np.where(EARLY, -1, COUNTS), np.where(EARLY, -1, COUNTS / 10)))
    assert_array_equal(found.frame["a"], COUNTS[~EARLY])
    assert not doubts(found)


@pytest.mark.parametrize(
    "values",
    [np.maximum(-1, RANDOM.normal(8, 4, N).round()), RANDOM.integers(-1, 2, N), LEVEL - 20],
)
def test_a_measured_minus_one_stays(values):
    found = reading(table(values.round(1)))
    assert_array_equal(found.frame["a"], values.round(1))
    assert not doubts(found)


def test_a_value_that_may_be_a_code_stays_with_a_doubt():
    found = reading(table(np.where(EARLY, -1, COUNTS)))
    assert found.frame["a"].min() == -1
    assert doubts(found) == [kinds.POSSIBLE_FILL_CODE]


def test_unnamed_flags_and_constants_are_left_out_unless_kept():
    text = table(0 * FLAG, LEVEL, FLAG, header=False)
    assert list(reading(text).frame) == ["column 3"]
    assert doubts(reading(text)) == [kinds.UNNAMED_FLAGS]
    assert traces(text).reshaped
    assert list(reading(text, keep=("column 4",)).frame) == ["column 3", "column 4"]


def test_an_unnamed_count_is_doubted():
    assert doubts(reading(table(LEVEL, COUNTS.astype(int), header=False))) == [kinds.UNNAMED_COUNTS]


@pytest.mark.parametrize("columns", [(FLAG,), (0 * FLAG + 5,), (FLAG, 1 - FLAG)])
def test_flags_and_constants_alone_are_series(columns):
    assert_array_equal(reading(table(*columns, header=False)).frame.to_numpy().T, columns)
