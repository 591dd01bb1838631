import io

import numpy as np
import pandas as pd
import pytest
from numpy.testing import assert_allclose

import app
import ssa_core as ssa

from ..reference import assert_matches, rssa_cases, rssa_input
from ..textbook import noise, red_noise, sine


@rssa_cases("hmatr")
def test_heterogeneity_agrees_with_rssa(case):
    """Rssa's base has one point more than its B, and it leaves out the last test piece."""
    p = case["params"]
    assert_matches(
        case, {"h": ssa.heterogeneity(rssa_input(case), p["B"] + 1, p["T"], p["L"], p["rank"])[:-1]}
    )


def test_heterogeneity_shows_two_regimes():
    h = ssa.heterogeneity(np.r_[sine(10, 100), sine(4, 100)], 40, 40, 20, 2, step=10)
    assert_allclose([h[0, 5], h[-1, -5], h[0, -1], h[-1, 0]], [0, 0, 1, 1], atol=1e-9)


@pytest.mark.parametrize("seed", range(10))
def test_a_change_of_frequency_is_flagged_within_a_window(seed):
    x = np.r_[sine(10, 400), sine(8, 100)] + 0.2 * noise(500, seed)
    detector = ssa.ChangeDetector(x[:200], 24, 2)
    assert (detector.append(x[200:])[200:224] > detector.threshold).any()


def stationary(phi, width, seed):
    return np.column_stack(
        [5 + 3 * sine(12, 490, c) + 0.5 * red_noise(490, phi, 10 * seed + c) for c in range(width)]
    )


@pytest.mark.parametrize(
    ("phi", "rates", "width"), [(0, (0.01, 0.05), 1), (0.6, (0.05,), 1), (0, (0.05,), 3)]
)
@pytest.mark.slow
def test_a_stationary_series_alarms_at_about_the_stated_rate(phi, rates, width):
    """A rate sets only the threshold, so one run of scores serves them all."""
    shares = []
    for seed in range(
        max(160, round(5 / min(rates)))
    ):  # alarms come in runs, so rare ones need many
        x = stationary(phi, width, seed)
        detectors = [ssa.ChangeDetector(x[:240], 24, 3, rate, update="exact") for rate in rates]
        thresholds = [detector.threshold for detector in detectors]
        scores = detectors[0].append(x[240:])
        shares.append([(scores > threshold).mean() for threshold in thresholds])
    for rate, share in zip(rates, np.mean(shares, axis=0), strict=True):
        assert rate / 2 <= share <= 2 * rate


def stream(monkeypatch, capsys, text, *arguments, status=0):
    monkeypatch.setattr("sys.stdin", io.StringIO(text))
    assert app.main(["stream", *map(str, arguments)]) == status
    out, err = capsys.readouterr()
    return pd.read_csv(io.StringIO(out)), err


def test_the_command_filters_from_the_past_only(monkeypatch, capsys):
    y = pd.Series(
        9 + sine(12, 90) + 0.1 * noise(90),
        pd.date_range("2000", periods=90, freq="h", name="date"),
        name="T",
    )
    text = y.to_csv().replace(f",{y.iloc[80]}", ",oops")
    table, err = stream(monkeypatch, capsys, text, "--window", 12, "--update", "exact")
    assert list(table) == ["time", "T", "filtered", "score", "alarm"]
    assert table["filtered"].isna().tolist() == [True] * 60 + [False] * 30
    assert table["filtered"][70] == pytest.approx(
        ssa.decompose(y[:71], 12).reconstruct([1, 2, 3]).iloc[-1]
    )
    assert "line 82" in err

    bare, _ = stream(monkeypatch, capsys, "\n".join(f"{a} {-a}" for a in y), "--window", 12)
    assert_allclose(bare["series 1 filtered"], -bare["series 2 filtered"])
    assert "ended after 3 points" in stream(monkeypatch, capsys, "1\n2\n3\n", status=2)[1]
