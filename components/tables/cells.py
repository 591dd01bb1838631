"""What all tables are made of (see widgets.table)."""

import math
from collections.abc import Callable, Iterable, Sequence
from typing import Any

from ssa_core.analysis.results.scoring import Row, overall
from ssa_core.text.numbers import format_error, probability
from ssa_core.text.translation import tr
from ssa_core.text.verdicts import LEVEL

Cells = tuple[list[str], list[list[Any]]]


def marked_lowest(errors: Iterable[float], measure: Any, scale: float) -> list[Any]:
    """Cells for errors that compete; the lowest is marked unless all read the same."""
    values = list(errors)
    texts = [format_error(value, measure, scale) for value in values]
    known = [
        (value, text) for value, text in zip(values, texts, strict=True) if math.isfinite(value)
    ]
    best = min(known)[1] if len({text for _, text in known}) > 1 else None
    return [{"text": text, "mark": "best"} if text == best else text for text in texts]


def diverged(span: int) -> dict[str, Any]:
    """In place of a runaway model's numbers."""
    why = tr("Its errors are off the series' scale.")
    return {"text": tr("diverged"), "mark": "diverged", "span": span, "title": why}


def error_lines(
    rows: Sequence[Row],
    series: str,
    errors: Callable[[Row], Iterable[float]],
    measure: Any,
    scale: float,
) -> list[list[Any]]:
    """For each row its errors, with the lowest of each column marked, or else that it diverged."""
    sound = [row for row in rows if not row.diverged(series)]
    columns = [
        marked_lowest(column, measure, scale) for column in zip(*map(errors, sound), strict=True)
    ]
    lines = dict(zip(sound, zip(*columns, strict=True), strict=True))
    return [list(lines.get(row) or [diverged(len(list(errors(row))))]) for row in rows]


def overall_errors(rows: Sequence[Row], series: str, measure: Any, channel: int) -> list[float]:
    """Those that may set a table's number format: none is unknown or a runaway's."""
    sound = [row for row in rows if not row.diverged(series)]
    return [error for error in overall(sound, measure, channel) if math.isfinite(error)] or [0.0]


def pvalue(p: float) -> dict[str, str]:
    """Marked where it rejects."""
    return {"text": probability(p), "mark": "warn" if p < LEVEL else ""}
