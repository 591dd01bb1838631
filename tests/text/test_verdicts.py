from math import nan

import pytest

from ssa_core.text import verdicts


@pytest.mark.parametrize(
    ("errors", "measure", "said"),
    [
        ((12.3, 15.6), "mape", "MAPE: 12.3%, against 15.6% for PAR(p)."),
        ((12.31, 12.34), "mape", "MAPE, though it and PAR(p) both round to 12.3%."),
        ((1.25, 2.5), "mae", "MAE: 1.25, against 2.50 for PAR(p)."),
    ],
)
def test_the_best_row_is_named_with_both_errors(errors, measure, said):
    verdict = verdicts.best_row("Hybrid", errors[0], "PAR(p)", errors[1], measure)
    assert verdict == f"Hybrid has the lowest out-of-sample {said}"


@pytest.mark.parametrize(
    ("pvalue", "origins", "alike", "said"),
    [
        (0.0001, 120, False, "The gap is more than chance (p < 0.001)."),
        (0.05, 120, False, "The gap could be chance (p = 0.050)."),
        (nan, 5, False, "The 5 origins are too few to test the gap."),
        (nan, 1, False, "One origin is too few to test the gap."),
        (nan, 120, True, "The two make the same errors, so there is no gap to test."),
    ],
)
def test_a_gap_is_called_real_only_by_a_test(pvalue, origins, alike, said):
    assert verdicts.gap(pvalue, origins, alike) == said


def test_the_window_rule_says_where_the_groups_come_from():
    assert "suggested afresh" in verdicts.window_rule(True)
    assert "by component number" in verdicts.window_rule(False)


@pytest.mark.parametrize(
    ("statistic", "pvalue", "said"),
    [
        (-2.5, 0.02, "better (p = 0.02"),
        (2.5, 0.02, "worse (p = 0.02"),
        (-2.0, 0.05, "no clear gap"),
        (0.3, 0.8, "no clear gap"),
    ],
)
def test_a_model_is_better_than_par_where_the_statistic_is_clearly_negative(
    statistic, pvalue, said
):
    assert verdicts.against_par(statistic, pvalue).startswith(said)


def test_each_band_is_given_its_own_coverage():
    said = verdicts.coverage("PAR(p)", 120, 0.77, 0.93)
    assert "from 120 origins, the 80% band of PAR(p) held 77%" in said
    assert "the 95% band held 93%" in said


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
