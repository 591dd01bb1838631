"""The Diagnose tab's tables, as heads and rows (see widgets.table)."""

import math
from typing import Any

from ssa_core.analysis import Analysis
from ssa_core.analysis.results import diagnosis
from ssa_core.analysis.results.diagnosis import ResidualTests
from ssa_core.text.group_names import shown_name
from ssa_core.text.numbers import number
from ssa_core.text.translation import joined, tr, tr_n

from .cells import Cells, pvalue


def _bds(dimension: int) -> str:
    return tr("BDS, dimension {dimension}", dimension=dimension)


def independence(all_tests: list[ResidualTests]) -> Cells:
    """BDS by dimension and then Ljung-Box, for each series. Rejections at 5% are marked."""
    rows: list[list[Any]] = []
    for tests in all_tests:
        bds = tests.bds
        heading = [tests.name, f"ε = {number(bds.epsilon, ',.5g')}"]
        if tests.shortened:
            heading.append(tr("the last {count:,} points", count=diagnosis.BDS_POINTS))
        rows.append([joined(" · ", heading)])
        for m, effect, z, p in zip(
            bds.dimensions, bds.effect, bds.statistic, bds.pvalue, strict=True
        ):
            rows.append([_bds(m), number(effect, "z.5f"), number(z, "z.2f"), pvalue(p)])
        statistic, p = tests.ljung_box
        ljung_box = tr_n("Ljung-Box, {count} lag", "Ljung-Box, {count} lags", tests.lags)
        rows.append([ljung_box, number(statistic, ",.1f"), "", pvalue(p)])
    return ["", tr("Statistic"), "z", "p"], rows


def pvalues(all_tests: list[ResidualTests]) -> Cells:
    """As `independence`, in one line for each series."""
    dimensions = sorted({m for tests in all_tests for m in tests.bds.dimensions})
    rows = []
    for tests in all_tests:
        by_dimension = dict(zip(tests.bds.dimensions, tests.bds.pvalue, strict=True))
        bds = [pvalue(by_dimension.get(m, math.nan)) for m in dimensions]
        rows.append([tests.name, pvalue(tests.ljung_box[1]), *bds])
    return ["", "Ljung-Box", *map(_bds, dimensions)], rows


def _amplitude(value: float) -> str:
    return number(value, ",.0f" if 100 <= abs(value) < 1e7 else ".3g")


def modes(analysis: Analysis, channel: int) -> Cells:
    """What does not come round twice in the record is part of a trend, and has no period.

    Its amplitude is its value at the start. Unless it is an exponential it has no growth either:
    that of a slow wave's envelope is not the trend's.
    """
    step, cycle = analysis.record.step, analysis.record.period

    def polygon(steps: float, by_esprit: float) -> Any:
        if not abs(steps - by_esprit) > 0.1 * by_esprit:
            return number(steps, ".3f")
        why = tr("The pair plot is too rough for its turns to give the period.")
        return {"text": f"({number(steps, '.1f')})", "title": why}

    def line(mode: Any) -> list[Any]:
        growth = number((min(1 + mode.growth, 1e6 ** (1 / cycle))) ** cycle - 1, "+z.2%")
        if mode.period > len(analysis.record.frame) / 2:
            phase = math.radians(mode.phase)
            exponential = math.isinf(mode.period) and abs(math.sin(phase)) < 1e-6
            start = _amplitude(mode.amplitude * math.cos(phase))
            return [
                shown_name(mode.group),
                "–",
                "–",
                "–",
                growth if exponential else "–",
                start,
                "–",
            ]
        return [
            shown_name(mode.group),
            step.duration(mode.period),
            number(mode.period, ".3f"),
            polygon(mode.polygon, mode.period),
            growth,
            _amplitude(mode.amplitude),
            number(mode.phase, "z.0f") + "°",
        ]

    rows = [line(mode) for mode in diagnosis.mode_table(analysis, channel).itertuples()]
    head = [
        tr("Group"),
        tr("Period"),
        tr("In steps"),
        tr("From the\npair plot"),
        tr("Growth in\n{duration}", duration=step.duration(cycle)),
        tr("Amplitude\nat the start"),
        tr("Phase"),
    ]
    return head, rows
