"""The ENA paper's tables, with our figures beside its own."""

from collections.abc import Iterable, Sequence
from typing import Any

from ssa_core.analysis import Analysis
from ssa_core.analysis.lessons.ena_paper import published
from ssa_core.analysis.lessons.ena_paper.agreement import Mapes, Subsystem
from ssa_core.arrays import Array
from ssa_core.text.dates import shown_season
from ssa_core.text.numbers import number
from ssa_core.text.translation import tr, tr_as

from .cells import Cells, pvalue

_PAIRS = (tr("Trend and harmonic"), tr("Trend and noise"), tr("Harmonic and noise"))
_AGREEMENTS = {"agrees": tr("agrees"), "close": tr_as("near", "close"), "differs": tr("differs")}


def _figures(values: Iterable[float], decimals: int) -> list[str]:
    return [number(value, f"z.{decimals}f") for value in values]


def wcorrelations(ours: Array) -> Cells:
    columns = (_PAIRS, _figures(published.WCORRELATIONS, 3), _figures(ours, 3))
    return [tr("Between"), tr("Paper"), tr("Ours")], [
        list(row) for row in zip(*columns, strict=True)
    ]


def bds(subsystems: Sequence[Subsystem]) -> Cells:
    rows: list[list[Any]] = []
    for one in subsystems:
        theirs = pvalue(published.BDS_LEAST_PVALUE[one.name])
        rows.append(
            [
                tr("{series}, paper", series=one.name),
                *_figures(published.BDS_Z[one.name], 2),
                theirs,
            ]
        )
        rows.append(
            [
                tr("{series}, ours", series=one.name),
                *_figures(one.bds_z, 2),
                pvalue(one.bds_least_pvalue),
            ]
        )
    return [tr("z in dimension"), *map(str, published.BDS_DIMENSIONS), tr("Least p")], rows


def _paper_row(name: str, mapes: Mapes) -> list[Any]:
    return [
        tr("{series}, paper", series=name),
        *_figures([*mapes.paper, mapes.paper.mean()], 1),
        "",
        "",
    ]


def _our_row(label: str, mapes: Mapes, decimals: int = 1) -> list[Any]:
    verdict = {
        "text": _AGREEMENTS[mapes.agreement],
        "mark": "best" if mapes.agreement == "agrees" else "",
    }
    figures = _figures([*mapes.ours, mapes.ours.mean()], decimals)
    return [label, *figures, *_figures([mapes.largest_gap], 1), verdict]


def _head(analysis: Analysis) -> list[str]:
    _, months = analysis.record.columns
    return ["MAPE %", *map(shown_season, months), tr("Mean"), tr("Largest gap"), tr("Verdict")]


def par_mapes(analysis: Analysis, subsystems: Sequence[Subsystem]) -> Cells:
    rows = []
    for one in subsystems:
        rows.append(_paper_row(one.name, one.par))
        rows.append(_our_row(tr("{series}, ours, in sample", series=one.name), one.par))
    return _head(analysis), rows


def mssa_mapes(analysis: Analysis, subsystems: Sequence[Subsystem]) -> Cells:
    rows = []
    for one in subsystems:
        rows.append(_paper_row(one.name, one.mssa))
        rows.append(
            _our_row(
                tr("{series}, ours, in sample against observations", series=one.name), one.mssa
            )
        )
        label = tr("{series}, ours, in sample against the signal", series=one.name)
        rows.append(_our_row(label, one.mssa_against_signal, 2))
    return _head(analysis), rows
