"""The library's error and warning, and the argument checks that raise them."""

import math
import numbers
from collections.abc import Collection
from typing import TypeVar

from .text.translation import tr

T = TypeVar("T")


class SsaError(ValueError):
    """Bad input. The message quotes the value and says what would do.

    Examples
    --------
    >>> import ssa_core as ssa
    >>> try:
    ...     ssa.decompose([1, 2, 3, 4], window=9)
    ... except ssa.SsaError as error:
    ...     print(error)
    The window L is 9, but must be a whole number from 2 to 4 (the series has 4 points).
    """


class SsaWarning(UserWarning):
    """A result was computed, but something about it needs a look.

    Examples
    --------
    >>> import warnings
    >>> import ssa_core as ssa
    >>> with warnings.catch_warnings(record=True) as caught:
    ...     warnings.simplefilter("always", ssa.SsaWarning)
    ...     limit = ssa.cadzow([1, 5, 2, 8, 3, 9], window=3, rank=1, max_iterations=2)
    >>> print(caught[0].message)
    Cadzow iterations did not converge in 2 steps.
    """


def whole_number(name: str, value: object, low: int, high: int | None = None, why: str = "") -> int:
    """Return `value` as an int in low..high. NumPy integers and floats such as 12.0 count."""
    number = _as_float(value)
    if number.is_integer() and low <= number and (high is None or number <= high):
        return int(number)
    figures = {
        "name": name,
        "value": _shown(value),
        "low": low,
        "high": high,
        "why": tr(" ({reason})", reason=why) if why else "",
    }
    if high is None:
        raise SsaError(
            tr(
                "{name:argument} is {value}, but must be a whole number of at least {low}{why}.",
                **figures,
            )
        )
    raise SsaError(
        tr(
            "{name:argument} is {value}, but must be a whole number from {low} to {high}{why}.",
            **figures,
        )
    )


def positive_number(name: str, value: object, high: float = float("inf")) -> float:
    """Return `value` as a finite float above 0 and at most `high`."""
    number = _as_float(value)
    if 0 < number <= high and math.isfinite(number):
        return number
    figures = {"name": name, "value": _shown(value), "high": high}
    if high == float("inf"):
        raise SsaError(tr("{name:argument} is {value}, but must be a number above 0.", **figures))
    raise SsaError(
        tr(
            "{name:argument} is {value}, but must be a number above 0 and at most {high:g}.",
            **figures,
        )
    )


def one_of(name: str, value: T, choices: Collection[T]) -> T:
    """Return `value` if it is among `choices`."""
    if value not in list(choices):
        first = ", ".join(repr(choice) for choice in list(choices)[:12])
        raise SsaError(
            tr(
                "{name:argument} is {value}, but must be one of {choices}.",
                name=name,
                value=repr(value),
                choices=f"{first}, …" if len(choices) > 12 else first,
            )
        )
    return value


def _as_float(value: object) -> float:
    """NaN, which fails every check, for what is no real number or is too large for a float."""
    if not isinstance(value, numbers.Real) or isinstance(value, bool):
        return math.nan
    try:
        return float(value)
    except OverflowError:
        return math.nan


def _shown(value: object) -> object:
    return value if isinstance(value, numbers.Number) else repr(value)
