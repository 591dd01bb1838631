"""`monte_carlo` and `residual_tests`: is the signal more than noise, and the residual no more?"""

from dataclasses import dataclass
from typing import Any

import numpy as np
import pandas as pd

from ..analysis import Analysis
from ..analysis.results import diagnosis
from ..errors import SsaError
from ..export.tables import grouping as tables
from ..text import verdicts
from ..text.formats import format_components
from ..text.notices import warn
from ..text.summary import Summary
from .options import DATA, DECOMPOSITION, decomposed, given, subject_of
from .results import Result, cautions, progress_bar

OPTIONS = (*DATA, *(name for name in DECOMPOSITION if name != "cadzow"))


@dataclass(frozen=True, eq=False, repr=False)
class MonteCarlo(Result):
    """Components against red noise, as `monte_carlo` gives them.

    Attributes
    ----------
    significant : list of int
        The components that stand above red noise, at 5% for all of them together.
    table : pandas.DataFrame
        Each component's `period` in steps, its `excess` (its variance over what red noise gives
        along the same vector) and its `pvalue`, which allows for all being tested.
    threshold : float
        The excess above which a component is significant.

    Examples
    --------
    >>> import ssa_core as ssa
    >>> sst = ssa.load_example("sst").frame.tail(96)
    >>> ssa.monte_carlo(sst, window=24, surrogates=19).table.columns.tolist()
    ['component', 'period', 'excess', 'pvalue']
    """

    significant: list[int]
    table: pd.DataFrame
    threshold: float
    _verdict: str

    def _summary(self) -> Summary:
        strongest = self.table.nlargest(max(len(self.significant), 6), "excess")
        return Summary([self._verdict], strongest.sort_index(), self.notes)


def monte_carlo(
    x: Any,
    window: int | None = None,
    surrogates: int = 99,
    *,
    progress: bool = False,
    **options: Any,
) -> MonteCarlo:
    """Monte Carlo SSA: find the components that are stronger than red noise would make them.

    Each surrogate is an AR(1) fitted to x. It is given the gaps of x, and is filled and decomposed
    just as x is. The surrogates are seeded, so the result repeats.

    Parameters
    ----------
    x : array_like, Series or DataFrame
        One series, or time × channel. It may have gaps.
    window : int, optional
        L; by default half the record, in whole periods.
    surrogates : int, default 99
        From 19 to 9999. The least p-value is 1 / (surrogates + 1).
    progress : bool, default False
        Show a progress bar.
    **options
        Those of `forecast` for the data and the decomposition.

    Returns
    -------
    MonteCarlo
        The `significant` components, and each one's p-value in `table`.

    Examples
    --------
    >>> import numpy as np
    >>> import ssa_core as ssa
    >>> x = np.sin(np.arange(200)) + np.random.default_rng(0).normal(size=200)
    >>> ssa.monte_carlo(x, window=40, surrogates=19).significant
    [1, 2]
    """
    options = given(options, OPTIONS, window=window, surrogates=surrogates)
    with progress_bar(progress):
        subject = decomposed(subject_of(x, options))
        test = diagnosis.against_red_noise(subject.analysis)
    table = {
        "component": np.arange(len(test.excess)) + 1,
        "period": subject.analysis.decomposition.periods,
        "excess": test.excess,
        "pvalue": test.pvalues,
    }
    notices = (*subject.notices, *diagnosis.red_noise_notices(subject.analysis))
    warn(cautions(notices))
    verdict = verdicts.red_noise(test.significant, test.phi, len(test.excess))
    return MonteCarlo(notices, test.significant, pd.DataFrame(table), test.threshold, verdict)


@dataclass(frozen=True, eq=False, repr=False)
class ResidualTests(Result):
    """Ljung-Box and BDS on what the groups leave, as `residual_tests` gives them.

    Attributes
    ----------
    table : pandas.DataFrame
        For each series, a line for Ljung-Box, whose `order` is the lags tested, and one for BDS
        in each dimension.
    residual : ndarray, Series or DataFrame
        What was tested, like x on its regular grid, with NaN at the gaps.

    Examples
    --------
    >>> import ssa_core as ssa
    >>> tests = ssa.residual_tests(ssa.load_example("sst").frame, 120, [1, 2, 3])
    >>> tests.table["test"].tolist()
    ['ljung-box', 'bds', 'bds', 'bds', 'bds', 'bds']
    """

    table: pd.DataFrame
    residual: Any
    _lines: tuple[str, ...]

    def _summary(self) -> Summary:
        shown = ["series", "test", "order", "statistic", "pvalue"]
        return Summary(self._lines, self.table[shown], self.notes)


def residual_tests(
    x: Any,
    window: int | None = None,
    components: Any = "auto",
    *,
    distance: float = 1.5,
    progress: bool = False,
    **options: Any,
) -> ResidualTests:
    """Test whether what some components leave is noise: uncorrelated, and independent.

    Parameters
    ----------
    x : array_like, Series or DataFrame
        One series, or time × channel. Gaps are filled to decompose, and left out of the tests.
    window : int, optional
        L; by default half the record, in whole periods.
    components : list of int, dict or "auto", default "auto"
        Those that are taken out; "auto" takes the suggested groups, and [] tests x itself.
    distance : float, default 1.5
        BDS's ε, in standard deviations of the residual.
    progress : bool, default False
        Show a progress bar.
    **options
        Those of `forecast` for the data and the decomposition.

    Returns
    -------
    ResidualTests
        The tests in `table`, and the `residual`.

    Examples
    --------
    The level and the annual cycle leave El Niño, which is far from noise.

    >>> import ssa_core as ssa
    >>> tests = ssa.residual_tests(ssa.load_example("sst").frame, 120, [1, 2, 3])
    >>> bool((tests.table["pvalue"] < 0.001).all())
    True
    """
    if components is None:
        raise SsaError("components is None, but must be a list such as [1, 2, 3], or 'auto'.")
    options = given(options, OPTIONS, window=window, components=components, distance=distance)
    with progress_bar(progress):
        subject = decomposed(subject_of(x, options))
        analysis, record = subject.analysis, subject.analysis.record
        found = diagnosis.tests_of_residuals(analysis, range(len(record.names)))
    notices = (*subject.notices, *(notice for tests in found for notice in tests.notices))
    warn(cautions(notices))
    residual = np.where(record.filled, np.nan, analysis.parts.residual)
    heading = (
        f"Tests in sample, with L = {analysis.settings.recipe.window}. "
        f"Components taken out: {format_components(analysis.grouped) or 'none'}."
    )
    return ResidualTests(
        notices,
        subject.form.labelled(tables.residual_tests(analysis)),
        subject.form.like(residual, record.frame.index),
        (heading, *(_verdict(analysis, tests) for tests in found[:4])),
    )


def _verdict(analysis: Analysis, tests: diagnosis.ResidualTests) -> str:
    if not tests.correlated:
        return verdicts.uncorrelated_residual(tests.name, tests.dependent)
    lag = tests.strongest_lag
    return verdicts.correlated_residual(
        tests.name, analysis.record.step.duration(lag), tests.acf[lag - 1]
    )
