"""Results that are cached under the settings that they use.

A result names those settings once. Its key is made from them, and it is computed with all the
others withheld, so one that it forgot to name is an error and never a stale number.
"""

from collections.abc import Callable, Hashable, Iterable
from dataclasses import fields, replace
from functools import update_wrapper
from operator import attrgetter
from typing import TYPE_CHECKING, Any, Concatenate, Generic, NoReturn, ParamSpec, TypeVar

from ..text.language import ENGLISH, speaking

if TYPE_CHECKING:
    from .analysis import Analysis

P = ParamSpec("P")
T = TypeVar("T")

DATA = ("data",)
DECOMPOSITION = (*DATA, "recipe")
GROUPS = (*DECOMPOSITION, "groups")
FORECASTS = (*GROUPS, "forecast")


class WithheldSettingError(Exception):
    """A fault in the code: a setting was used by something that does not name it."""


class _Withheld:
    def __init__(self, path: str) -> None:
        self._path = path

    def __repr__(self) -> str:
        return f"<withheld: {self._path}>"

    def _refuse(self, *_: object) -> NoReturn:
        raise WithheldSettingError(f"The setting {self._path} is used, but not named.")

    __bool__ = __eq__ = __hash__ = __iter__ = __index__ = __float__ = __getattr__ = _refuse


def only(settings: T, paths: Iterable[str], within: str = "") -> T:
    """The settings with everything withheld that is not at or below one of `paths`."""
    changes: dict[str, Any] = {}
    for field in fields(settings):  # type: ignore[arg-type]
        path = within + field.name
        if path in paths:
            continue
        if any(other.startswith(f"{path}.") for other in paths):
            changes[field.name] = only(getattr(settings, field.name), paths, f"{path}.")
        else:
            changes[field.name] = _Withheld(path)
    return replace(settings, **changes)  # type: ignore[type-var]


class Result(Generic[P, T]):
    """A function of an analysis, and of hashable arguments, that is computed once."""

    def __init__(
        self, compute: Callable[Concatenate["Analysis", P], T], uses: tuple[str, ...]
    ) -> None:
        self._compute, self._uses = compute, uses
        update_wrapper(self, compute)

    def key(self, analysis: "Analysis", *arguments: P.args, **named: P.kwargs) -> Hashable:
        used = tuple(attrgetter(path)(analysis.settings) for path in self._uses)
        return self, analysis.source.key, used, arguments, tuple(named.items())

    def __call__(self, analysis: "Analysis", *arguments: P.args, **named: P.kwargs) -> T:
        def compute() -> T:
            narrowed = replace(analysis, settings=only(analysis.settings, self._uses))
            # Visitors share the result, so its words must not depend on who asked first.
            with speaking(ENGLISH):
                return self._compute(narrowed, *arguments, **named)

        return analysis.cache(self.key(analysis, *arguments, **named), compute)


def result(*uses: str) -> Callable[[Callable[Concatenate["Analysis", P], T]], Result[P, T]]:
    """Declare a result that depends on the settings at these paths, such as "forecast.par"."""
    return lambda compute: Result(compute, uses)
