from math import nan

import pytest

from ssa_core.text import verdicts


@pytest.mark.parametrize(
    ("suggested", "opening"), [(False, "With this grouping"), (True, "With the suggested groups")]
)
@pytest.mark.parametrize(
    ("errors", "measure", "said"),
    [
        ([12.3, 15.6], "mape", "raises the out-of-sample MAPE from 12.3% to 15.6%"),
        ([15.6, 12.3], "mape", "lowers the out-of-sample MAPE from 15.6% to 12.3%"),
        ([12.31, 12.34], "mape", "leaves the out-of-sample MAPE at 12.3%"),
        ([98.7, 123.4], "rmse", "raises the out-of-sample RMSE from 99 to 123"),
        ([2.5, 1.25], "mae", "lowers the out-of-sample MAE from 2.50 to 1.25"),
    ],
)
def test_filtering_raises_the_error_where_the_filtered_one_is_larger(
    errors, measure, said, suggested, opening
):
    assert verdicts.filtering(errors, measure, suggested) == f"{opening}, filtering {said}."


def test_filtering_has_no_verdict_without_both_errors():
    assert "Put components in a group" in verdicts.filtering([12.3], "mape", False)
    assert "could not be scored" in verdicts.filtering([12.3, nan], "mape", False)
    assert "could not be scored" in verdicts.filtering([nan, 12.3], "mape", False)


def test_the_window_rule_says_where_the_groups_come_from():
    assert "suggested afresh" in verdicts.window_rule(True)
    assert "by component number" in verdicts.window_rule(False)


@pytest.mark.parametrize(
    ("statistic", "pvalue", "said"),
    [
        (-2.5, 0.02, "better (p = 0.02"),
        (2.5, 0.02, "worse (p = 0.02"),
        (-2.0, 0.05, "no clear difference"),
        (0.3, 0.8, "no clear difference"),
    ],
)
def test_a_model_is_better_than_par_where_the_statistic_is_clearly_negative(
    statistic, pvalue, said
):
    assert verdicts.against_par(statistic, pvalue).startswith(said)


def test_each_band_is_given_its_own_coverage():
    said = verdicts.coverage("PAR(p)", 120, 0.77, 0.93)
    assert "from 120 origins, the 80% band of PAR(p) held 77%" in said
    assert "the 95% band 93%" in said


@pytest.mark.parametrize(
    ("ratio", "said"), [(0.9, "beats"), (1.0, "does not beat"), (1.1, "does not beat")]
)
def test_a_tuned_model_beats_par_only_with_a_smaller_error(ratio, said):
    verdict = verdicts.tuning("SSA", 60, 5, "1993–2002", "2003–2012", ratio)
    assert "on 1993–2002, the best is L = 60 with components 1–5. Scored on 2003–2012" in verdict
    assert verdict.endswith(f"its RMSE is {ratio:.3f} of PAR(p)'s. SSA {said} PAR(p) here.")


def test_a_residual_is_called_noise_only_if_both_tests_accept_it():
    assert "is not noise" in verdicts.correlated_residual("SE", "1 month", 0.61)
    assert "not independent" in verdicts.uncorrelated_residual("SE", dependent=True)
    assert "cannot be told from" in verdicts.uncorrelated_residual("SE", dependent=False)


@pytest.mark.parametrize(
    ("significant", "said"),
    [([], "No component stands"), ([4], "Component 4 stands"), ([2, 7], "Components 2, 7 stand")],
)
def test_the_components_above_red_noise_are_named(significant, said):
    assert verdicts.red_noise(significant, [0.5], 20).startswith(f"{said} above red noise")


def test_a_window_that_fails_is_never_called_accepted():
    assert "L = 60 is the first at which BDS accepts" in verdicts.window_search(60, True, 5, 9, -1)
    failed = verdicts.window_search(60, False, 5, 9, -2)
    assert failed.startswith("No L passes: at all 9 tried")
    assert failed.endswith("L = 60, with p = 0.01.")
    assert verdicts.window_search(60, False, 5, 9, -30).endswith("p = 1e-30.")
