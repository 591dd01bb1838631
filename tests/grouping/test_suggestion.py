import numpy as np
import pandas as pd
import pytest

import ssa_core as ssa
from ssa_core.grouping.following import follow_groups
from ssa_core.grouping.suggestion import band_shares, cluster_labels, linkage
from ssa_core.ssa.numbering import parse_components
from ssa_core.text.formats import format_components

from ..reference import assert_matches, rssa_cases, rssa_input, series
from ..textbook import noise, red_noise, sine


def test_suggests_the_trend_and_cycles_of_ena():
    groups = ssa.suggest_groups(ssa.decompose(series("ena"), 492, stacking="vertical"))
    assert groups == {"Trend": [1], "12 months": [2, 3], "6 months": [4, 5]}


def test_finds_the_day_in_hourly_temperatures():
    groups = ssa.suggest_groups(ssa.decompose(series("uci_temperature_july_2004"), 360))
    assert groups["24 hours"] == [2, 3, 10, 11]  # the second pair varies the daily range


@pytest.mark.parametrize(
    ("freq", "name"), [("MS", "12 months"), ("h", "12 hours"), (None, "12 steps")]
)
def test_cycles_are_named_in_calendar_units(freq, name):
    x = 5 + sine(12, 240) + 0.2 * noise(240)
    x = pd.Series(x, pd.date_range("2000", periods=240, freq=freq)) if freq else x
    assert ssa.suggest_groups(ssa.decompose(x, 120)) == {"Trend": [1], name: [2, 3]}


def test_degenerate_series_get_what_groups_they_have():
    assert ssa.suggest_groups(ssa.decompose(np.zeros(50), 20)) == {}
    assert ssa.suggest_groups(ssa.decompose(np.ones(50), 20)) == {"Trend": [1]}


def test_a_group_follows_its_content_when_numbers_change():
    x = 0.05 * (np.arange(400) - 200) + 2 * sine(12, 400) + 0.1 * noise(400)
    long, short = ssa.decompose(x, 192), ssa.decompose(x, 24)
    assert np.allclose(long.periods[2:4], 12, rtol=0.01)
    trend, season, lost = follow_groups(long, [[1, 2], [3, 4], [20]], short)
    assert (season, lost) == ((2, 3), ())
    assert np.abs(short.reconstruct(trend) - 0.05 * (np.arange(400) - 200))[24:-24].max() < 0.1


def test_noisy_components_follow_a_small_change_of_window():
    x = 5 + red_noise(360, 0.7)
    before, after = ssa.decompose(x, 170), ssa.decompose(x, 171)
    assert follow_groups(before, [[1, 4], [2, 3]], before) == [(1, 4), (2, 3)]
    assert follow_groups(before, [[1], [2, 3]], after) == [(1,), (2, 3)]


def test_component_lists_are_read_and_written():
    assert parse_components(" 6, 1 - 3;9–8 ") == (1, 2, 3, 6, 8, 9)
    assert format_components([6, 1, 2, 3]) == "1-3, 6"
    for text, message in [
        ("0", "is 0"),
        ("1-999999", "is 999999"),
        ("two", "'two'"),
        ("-1", "'-1'"),
    ]:
        with pytest.raises(ssa.SsaError, match=message):
            parse_components(text)


@rssa_cases("grouping_pgram")
def test_frequency_bands_agree_with_rssa(case):
    params = case["params"]
    d = ssa.decompose(rssa_input(case), params["L"])
    got = {"share": band_shares(d, params["bands"], params["n_components"])}
    periods = [1 / edge for band in params["bands"] for edge in band if edge]
    groups = ssa.suggest_groups(
        d, "bands", periods=periods, count=params["n_components"], threshold=params["threshold"]
    )
    names = ["Over 25 steps", "10 steps to 14.3 steps", "5.6 steps to 6.7 steps"]
    got |= {f"members_b{i}": groups[name] for i, name in enumerate(names, 1)}
    assert_matches(case, got)


@rssa_cases("grouping_wcor")
def test_clustering_agrees_with_rssa(case):
    params = case["params"]
    merges = linkage(ssa.decompose(rssa_input(case), params["L"]), "wcor", params["n_components"])
    assert_matches(
        case,
        {"labels": cluster_labels(merges, params["n_clusters"]) + 1, "merge_heights": merges[:, 2]},
    )


@pytest.mark.parametrize(
    ("method", "options", "expected"),
    [
        (
            "auto",
            {"season": 12},
            {"Trend": [1], "Season of 12 steps": [2, 3, 4, 5], "5 steps": [6, 7]},
        ),
        ("share", {"share": 0.9}, {"Signal": [1, 2, 3]}),
        ("criterion", {}, {"Signal": [1, 2, 3, 4, 5, 6, 7]}),
        (
            "wcor",
            {"count": 5, "clusters": 3},
            {"Trend": [1], "12 steps": [2, 3], "6 steps": [4, 5]},
        ),
        (
            "vectors",
            {"count": 5, "clusters": 3},
            {"Trend": [1], "12 steps": [2, 3], "6 steps": [4, 5]},
        ),
        (
            "bands",
            {"count": 7, "periods": [8]},
            {"Over 8 steps": [1, 2, 3], "Up to 8 steps": [4, 5, 6, 7]},
        ),
    ],
)
def test_each_method(method, options, expected):
    x = 5 + 3 * sine(12, 359) + 2 * sine(6, 359) + sine(5, 359) + 0.2 * noise(359)
    assert ssa.suggest_groups(ssa.decompose(x, 180), method, **options) == expected


def test_the_suggested_signal_is_nearly_as_good_as_the_best_leading_rank():
    random, ratios = np.random.default_rng(5), []
    for _ in range(90):
        n = random.choice([120, 240, 480])
        cycles = (
            random.uniform(0.5, 3) * sine(random.uniform(3, 40), n, random.uniform(0, 6))
            for _ in range(random.integers(1, 4))
        )
        signal = np.polyval(random.uniform(-5, 5, 3), np.arange(n) / n) + sum(cycles)
        d = ssa.decompose(signal + random.uniform(0.3, 1.2) * random.standard_normal(n), n // 2)
        choices = [
            [c for group in ssa.suggest_groups(d).values() for c in group],
            *(range(1, rank) for rank in range(2, 16)),
        ]
        suggested, *leading = (np.linalg.norm(d.reconstruct(choice) - signal) for choice in choices)
        ratios.append(suggested / min(leading))
    assert np.mean(ratios) <= 1.25


@pytest.mark.parametrize("phi", [0, 0.5, 0.9])
def test_red_noise_seldom_has_a_cycle(phi):
    found = [
        ssa.suggest_groups(ssa.decompose(red_noise(300, phi, seed), 150)) for seed in range(100)
    ]
    assert np.mean([bool(groups.keys() - {"Trend", "Leading"}) for groups in found]) <= 0.1
