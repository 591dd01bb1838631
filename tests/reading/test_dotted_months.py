"""Months along the header as Ipeadata writes them: 1948.01."""

import numpy as np
import pandas as pd
import pytest

import ssa_core as ssa
from ssa_core.reading.layouts.sideways import _dotted_months

MONTHS = pd.date_range("2015-03", periods=30, freq="MS")
VALUES = {"SP": 100 + np.arange(30) * 0.5, "RJ": 90 + np.arange(30) ** 2 * 0.25}


@pytest.mark.parametrize(
    ("separator", "decimal", "october", "order"),
    [(",", ".", "10", 1), (";", ",", "10", 1), (";", ",", "1", 1), ("\t", ".", "1", -1)],
)
def test_each_row_is_a_monthly_series(write, separator, decimal, october, order):
    times = [f"{t.year}.{october if t.month == 10 else f'{t.month:02}'}" for t in MONTHS]
    rows = [["Sigla", "Código", *times[::order]]]
    rows += [[name, str(at), *map(str, x[::order])] for at, (name, x) in enumerate(VALUES.items())]
    text = "\n".join(separator.join(row).replace(".", decimal) for row in rows)
    frame = ssa.read_series(write(f"Índice de preços\n{text}\n")).frame
    assert list(frame.index) == list(MONTHS)
    assert frame.to_dict("list") == {name: list(x) for name, x in VALUES.items()}


def test_fractions_of_years_and_values_are_not_months():
    assert _dotted_months([f"{2000 + step / 24:.2f}" for step in range(200)]) == {}
    assert _dotted_months([f"{1900 + 7 * step}.05" for step in range(20)]) == {}
