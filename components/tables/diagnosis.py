"""The Diagnose tab's tables, as heads and rows (see widgets.table)."""

import math
from typing import Any

from ssa_core.analysis import Analysis
from ssa_core.analysis.results import diagnosis
from ssa_core.analysis.results.diagnosis import ResidualTests
from ssa_core.text.numbers import number

from .cells import Cells, pvalue


def independence(all_tests: list[ResidualTests]) -> Cells:
    """BDS by dimension and then Ljung-Box, for each series. Rejections at 5% are marked."""

    rows: list[list[Any]] = []
    for tests in all_tests:
        bds = tests.bds
        heading = f"{tests.name} · ε = {bds.epsilon:,.5g}"
        if tests.shortened:
            heading += f" · the last {diagnosis.BDS_POINTS:,} points"
        rows.append([heading])
        for m, effect, z, value in zip(
            bds.dimensions, bds.effect, bds.statistic, bds.pvalue, strict=True
        ):
            rows.append([f"BDS, dimension {m}", f"{effect:z.5f}", f"{z:z.2f}", pvalue(value)])
        rows.append(
            [
                f"Ljung-Box, {tests.lags} lags",
                f"{tests.ljung_box[0]:.1f}",
                "",
                pvalue(tests.ljung_box[1]),
            ]
        )
    return ["", "Statistic", "z", "p"], rows


def pvalues(all_tests: list[ResidualTests]) -> Cells:
    """As `independence`, in one line for each series."""
    dimensions = sorted({m for tests in all_tests for m in tests.bds.dimensions})
    rows = []
    for tests in all_tests:
        by_dimension = dict(zip(tests.bds.dimensions, tests.bds.pvalue, strict=True))
        bds = [pvalue(by_dimension.get(m, math.nan)) for m in dimensions]
        rows.append([tests.name, pvalue(tests.ljung_box[1]), *bds])
    return ["", "Ljung-Box", *(f"BDS, dimension {m}" for m in dimensions)], rows


def modes(analysis: Analysis, channel: int) -> Cells:
    """What does not come round twice in the record is part of a trend, and has no period."""
    step, cycle = analysis.record.step, analysis.record.period

    def polygon(steps: float, by_esprit: float) -> Any:
        if not abs(steps - by_esprit) > 0.1 * by_esprit:
            return number(steps, ".3f")
        why = "The pair plot is too rough for its turns to give the period."
        return {"text": f"({steps:.1f})", "title": why}

    def line(mode: Any) -> list[Any]:
        growth = number((min(1 + mode.growth, 1e6 ** (1 / cycle))) ** cycle - 1, "+z.2%")
        amplitude = number(mode.amplitude, ",.0f" if 1e3 < mode.amplitude < 1e7 else ".3g")
        if mode.period > len(analysis.record.frame) / 2:
            return [mode.group, "–", "–", "–", growth, amplitude, "–"]
        return [
            mode.group,
            step.duration(mode.period),
            number(mode.period, ".3f"),
            polygon(mode.polygon, mode.period),
            growth,
            amplitude,
            number(mode.phase, "z.0f") + "°",
        ]

    rows = [line(mode) for mode in diagnosis.mode_table(analysis, channel).itertuples()]
    head = [
        "Group",
        "Period",
        "In steps",
        "From the\npair plot",
        f"Growth in\n{step.duration(cycle)}",
        "Amplitude\nat the start",
        "Phase",
    ]
    return head, rows
