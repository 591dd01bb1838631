"""What all tables are made of (see widgets.table)."""

import math
from collections.abc import Iterable
from typing import Any

from ssa_core.text.numbers import format_error, probability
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


def pvalue(p: float) -> dict[str, str]:
    """Marked where it rejects."""
    return {"text": probability(p), "mark": "warn" if p < LEVEL else ""}
