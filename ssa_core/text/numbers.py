"""Errors, probabilities and shares, as they are written in tables and verdicts."""

import math

from .language import spoken

LARGEST_IN_FULL = 99_999  # errors on a larger scale are written in thousands


def number(value: float, form: str) -> str:
    return spoken().number(format(value, form)) if math.isfinite(value) else "–"


def probability(p: float, equals: str = "") -> str:
    if p < 0.001:
        return f"< {number(0.001, '.3f')}"
    return equals + number(p, ".3f" if p < 0.1 else ".2f")


def format_error(value: float, measure: str, scale: float | None = None) -> str:
    """To about three digits. Errors shown together pass the largest as `scale`, and so align."""
    if not math.isfinite(value):
        return "–"
    size = abs(value) if scale is None else scale
    if measure == "mape" and size < 1000:
        return number(value, ".2f" if size < 1 else ".1f")
    if size == 0:
        return number(value, ".2g")
    if not 0.001 <= size < 1e7:
        mantissa, exponent = number(value, ".1e").split("e")
        return f"{mantissa}e{int(exponent)}"
    if size > LARGEST_IN_FULL:
        return number(value / 1000, "z,.0f") + "k"
    digits = 3 if size >= 1 else 2
    decimals = max(0, digits - 1 - math.floor(math.log10(size)))
    return number(value, f"z,.{decimals}f")
