"""The ENA paper's tables, with our figures beside its own."""

import math
from collections.abc import Iterable, Sequence
from typing import Any

from ssa_core.analysis import Analysis
from ssa_core.analysis.results.ena_paper import published
from ssa_core.analysis.results.ena_paper.agreement import Mapes, Subsystem
from ssa_core.arrays import Array

from .cells import Cells, pvalue

_PAIRS = ("Trend and harmonic", "Trend and noise", "Harmonic and noise")


def _figures(values: Iterable[float], decimals: int) -> list[str]:
    return [f"{value:z.{decimals}f}" if math.isfinite(value) else "–" for value in values]


def wcorrelations(ours: Array) -> Cells:
    columns = (_PAIRS, _figures(published.WCORRELATIONS, 3), _figures(ours, 3))
    return ["Between", "Paper", "Ours"], [list(row) for row in zip(*columns, strict=True)]


def bds(subsystems: Sequence[Subsystem]) -> Cells:
    rows: list[list[Any]] = []
    for one in subsystems:
        theirs = pvalue(published.BDS_LEAST_PVALUE[one.name])
        rows.append([f"{one.name}, paper", *_figures(published.BDS_Z[one.name], 2), theirs])
        rows.append([f"{one.name}, ours", *_figures(one.bds_z, 2), pvalue(one.bds_least_pvalue)])
    return ["z in dimension", *map(str, published.BDS_DIMENSIONS), "Least p"], rows


def _paper_row(name: str, mapes: Mapes) -> list[Any]:
    return [f"{name}, paper", *_figures([*mapes.paper, mapes.paper.mean()], 1), "", ""]


def _our_row(label: str, mapes: Mapes, decimals: int = 1) -> list[Any]:
    verdict = {"text": mapes.agreement, "mark": "best" if mapes.agreement == "agrees" else ""}
    figures = _figures([*mapes.ours, mapes.ours.mean()], decimals)
    return [label, *figures, *_figures([mapes.largest_gap], 1), verdict]


def _head(analysis: Analysis) -> list[str]:
    _, months = analysis.record.columns
    return ["MAPE %", *months, "Mean", "Largest gap", "Verdict"]


def par_mapes(analysis: Analysis, subsystems: Sequence[Subsystem]) -> Cells:
    rows = []
    for one in subsystems:
        rows.append(_paper_row(one.name, one.par))
        rows.append(_our_row(f"{one.name}, ours, in sample", one.par))
    return _head(analysis), rows


def mssa_mapes(analysis: Analysis, subsystems: Sequence[Subsystem]) -> Cells:
    rows = []
    for one in subsystems:
        rows.append(_paper_row(one.name, one.mssa))
        rows.append(_our_row(f"{one.name}, ours, in sample against observations", one.mssa))
        label = f"{one.name}, ours, in sample against the signal"
        rows.append(_our_row(label, one.mssa_against_signal, 2))
    return _head(analysis), rows
