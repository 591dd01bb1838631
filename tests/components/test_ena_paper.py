"""The ENA paper's lesson: which data it takes, and that its verdicts follow from its figures."""

from dataclasses import replace

import numpy as np
import pandas as pd
import pytest
from numpy.testing import assert_allclose

import ssa_core as ssa
from components.tabs.learn import paper_verdicts as verdicts
from ssa_core.analysis import Analysis, Group
from ssa_core.analysis.lessons.ena_paper import agreement, published
from ssa_core.analysis.lessons.ena_paper.setting_up import is_set_up, set_up
from ssa_core.series.examples import example_source, simulated_ena
from ssa_core.series.source import File, Source


def opened(frame):
    return Analysis(Source((File("mine.csv", frame.to_csv().encode()),)))


@pytest.fixture(scope="module")
def example():
    return set_up(Analysis(example_source("ena")))


@pytest.mark.parametrize(
    "names",
    [
        ("SECO", "S", "NE", "N"),
        ("ENA Sudeste/Centro-Oeste", "ENA Sul", "ENA Nordeste", "ENA Norte"),
        ("South East", "South", "North-East", "North"),
        ("ena_se", "ena_s", "ena_ne", "ena_n"),
    ],
)
def test_series_are_matched_by_name_and_cut_to_the_papers_years(names):
    frame = simulated_ena(92).set_axis(names, axis=1).iloc[:, ::-1]
    analysis = set_up(opened(frame.assign(SIN=frame.sum(axis=1))))
    assert analysis.record.names == list(names)
    assert analysis.decomposition.shape == (1968, 493)
    assert is_set_up(analysis)
    assert "covers 1931–2022, and is cut to 1931–2012" in verdicts.data(analysis)[0]


def test_nameless_series_are_matched_by_their_seasons_and_that_is_said():
    frame = simulated_ena(60, seed=5)[["N", "SE", "NE", "S"]].set_axis(list("abcd"), axis=1)
    analysis = set_up(opened(frame))
    assert analysis.record.names == list("bdca")
    said = " ".join(verdicts.data(analysis))
    assert "matched by their wet and dry months" in said
    assert "expect its figures to differ" in said


@pytest.mark.parametrize(
    ("frame", "why"),
    [
        (simulated_ena(30), "the shortest has 360"),
        (simulated_ena()[["SE", "S"]], "here there are 2"),
        (simulated_ena().resample("YS").mean(), "are monthly"),
        (simulated_ena().shift(6, freq="MS").set_axis(list("abcd"), axis=1), "Neither names"),
    ],
)
def test_data_that_do_not_suit_are_refused_with_the_reason(frame, why):
    with pytest.raises(ssa.SsaError, match=why):
        set_up(opened(frame))


def test_our_figures_are_the_librarys(example):
    frame = example.record.frame
    d = ssa.decompose(frame, 492, stacking="vertical")
    matrix = np.abs(d.wcorrelation([[1], [2, 3, 4, 5]], residual=True))
    assert_allclose(agreement.wcorrelations(example), [matrix[0, 1], matrix[0, 2], matrix[1, 2]])
    northeast, y = agreement.subsystems(example)[2], frame["NE"]
    assert_allclose(northeast.bds_z, ssa.bds(y - d.reconstruct(range(1, 6))["NE"]).statistic)
    errors = 100 * (ssa.fit_par(y).fitted / y - 1).abs()
    assert_allclose(northeast.par.ours, errors.groupby(pd.DatetimeIndex(y.index).month).mean())
    assert "simulated" in verdicts.data(example)[0]


def test_verdicts_follow_the_figures(example):
    def moved(one, by):
        return replace(one, par=replace(one.par, ours=one.par.paper + by), dependent=False)

    gaps = (1, 3, 0, 3)
    found = [moved(one, by) for one, by in zip(agreement.subsystems(example), gaps, strict=True)]
    agreeing, close, differing, _ = verdicts.par(example, found)
    assert agreeing.endswith(": SE, NE.")
    assert close.endswith(": S.")
    assert differing == "Differing: N."
    assert verdicts.bds(example, found)[0].startswith("The conclusion agrees")
    assert verdicts.wcorrelations(np.array(published.WCORRELATIONS)) == ["The figures agree."]
    assert "differs" in verdicts.wcorrelations(np.array([0, 0.3, 0]))[0]


def test_groups_may_change_but_not_the_window(example):
    assert is_set_up(example.with_settings(groups=(Group("Trend", (1, 6)),)))
    assert not is_set_up(example.with_settings(recipe=replace(example.settings.recipe, window=120)))
