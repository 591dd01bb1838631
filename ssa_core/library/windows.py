"""`choose_window`: help in choosing L."""

from dataclasses import dataclass
from typing import Any, Literal, get_args

import pandas as pd

from ..analysis.results import window_choice
from ..errors import SsaError
from ..text import verdicts
from ..text.formats import format_components
from ..text.kinds.library import NO_WINDOW_PASSES
from ..text.notices import warn
from ..text.summary import Summary
from .diagnosis import OPTIONS
from .inputs import Subject
from .options import decomposed, given, subject_of, word
from .results import Result, cautions, progress_bar

Criterion = Literal["separability", "bds"]


@dataclass(frozen=True, eq=False, repr=False)
class WindowChoice(Result):
    """Windows compared, as `choose_window` gives them.

    Attributes
    ----------
    window : int
        The best of those that were tried.
    table : pandas.DataFrame
        By separability, a line for each `window`: the `worst` absolute w-correlation among the
        groups and the residual, that of the whole `signal` with the residual, and whether
        `all_groups` were found there. By BDS, a line for each `window` and `series`, with the
        `log10_pvalue` of the dimension that rejects most.
    presets : dict
        The usual windows, each with its rule of thumb.

    Examples
    --------
    >>> import ssa_core as ssa
    >>> choice = ssa.choose_window(ssa.load_example("sst").frame.tail(144))
    >>> choice.presets
    {72: 'half', 48: 'third', 36: 'quarter', 24: 'two periods', 12: 'one period'}
    """

    window: int
    table: pd.DataFrame
    presets: dict[int, str]
    _verdict: str

    def _summary(self) -> Summary:
        return Summary([self._verdict, "The choice is made in sample."], self.table, self.notes)


def choose_window(
    x: Any, by: Criterion = "separability", *, progress: bool = False, **options: Any
) -> WindowChoice:
    """Compare window lengths, as the Diagnose tab does.

    The whole record has a part in the choice. To backtest it, choose on the rows before the first
    origin.

    Parameters
    ----------
    x : array_like, Series or DataFrame
        One series, or time × channel. It may have gaps.
    by : {"separability", "bds"}, default "separability"
        "separability" follows the groups to up to 24 windows, and takes the one at which they are
        least w-correlated. "bds" goes down from half the record, until BDS accepts the residual of
        the leading components as independent.
    progress : bool, default False
        Show a progress bar.
    **options
        `components` are the groups at `window`; by default those that are suggested at half the
        record. For "bds": `rank`, how many leading components are taken out, by default as many
        as are grouped; `every_window=True`, in place of whole periods first; and `distance`, as
        for `residual_tests`. Also those of `forecast` for the data and the decomposition.

    Returns
    -------
    WindowChoice
        The best `window`, and all that were tried in `table`.

    Warns
    -----
    SsaWarning
        If BDS accepts no window. The nearest is then given.

    Examples
    --------
    Whole periods part a cycle from the level best.

    >>> import numpy as np
    >>> import ssa_core as ssa
    >>> x = 5 + np.sin(2 * np.pi * np.arange(47) / 6)
    >>> ssa.choose_window(x, components={"level": [1], "cycle": [2, 3]}, window=20).window % 6
    0
    """
    by = word("by", by, get_args(Criterion))
    own = ("rank", "every_window", "distance") if by == "bds" else ()
    options = {"components": "auto"} | given(options, (*OPTIONS, "components", *own))
    with progress_bar(progress):
        subject = decomposed(subject_of(x, options))
        result = _by_bds(subject) if by == "bds" else _by_separability(subject)
    warn(cautions(result._notices))
    return result


def _presets(subject: Subject) -> dict[int, str]:
    return dict(window_choice.presets(subject.analysis).items())


def _by_separability(subject: Subject) -> WindowChoice:
    analysis = subject.analysis
    if not analysis.groups:
        raise SsaError(
            "There are no groups to keep apart: none was given or suggested. Give some, as in "
            "components={'trend': [1], 'cycle': [2, 3]}, or use by='bds'."
        )
    curve = window_choice.separability(analysis)
    table = pd.DataFrame(
        {
            "window": curve.windows,
            "worst": curve.worst,
            "signal": curve.signal,
            "all_groups": curve.whole,
        }
    )
    best = table.sort_values(["all_groups", "worst"], ascending=[False, True]).iloc[0]
    verdict = (
        f"L = {best.window} parts the groups best, with no w-correlation over {best.worst:.2g}. "
        f"At L = {analysis.settings.recipe.window} they hold components "
        f"{format_components(analysis.grouped)}."
    )
    return WindowChoice(subject.notices, int(best.window), table, _presets(subject), verdict)


def _by_bds(subject: Subject) -> WindowChoice:
    analysis = subject.analysis
    rank = window_choice.search_rank(analysis)
    found = window_choice.search(analysis, rank)
    index = pd.MultiIndex.from_product(
        [found.windows, analysis.record.names], names=["window", "series"]
    )
    table = pd.DataFrame({"log10_pvalue": found.log_pvalues.ravel()}, index).reset_index()
    verdict = verdicts.window_search(
        found.best, found.passed, rank, len(found.windows), found.best_log_pvalue
    )
    subject = subject.telling(*window_choice.search_notices(analysis))
    if not found.passed:
        subject = subject.telling(NO_WINDOW_PASSES(window=found.best))
    table = subject.form.labelled(table)
    return WindowChoice(subject.notices, found.best, table, _presets(subject), verdict)
