"""Series as they come from files."""

from collections.abc import Iterable
from dataclasses import dataclass, field, replace

import pandas as pd

from ..text.notices import Notice


@dataclass(frozen=True, eq=False)
class Reading:
    """Float columns on a regular index, with NaN for gaps, and all that was assumed to get them."""

    frame: pd.DataFrame
    notices: tuple[Notice, ...] = ()
    partial_means: pd.DataFrame | None = None
    units: dict[str, str] = field(default_factory=dict)  # by series, where the file gives one

    def with_units(self, typed: Iterable[tuple[str, str]]) -> "Reading":
        """With these units, by series, in place of the file's. "" says that a series has none."""
        return replace(self, units=self.units | {name: unit.strip() for name, unit in typed})

    @property
    def incomplete(self) -> pd.DataFrame:
        """Like `frame`; True where a mean was taken over part of its period."""
        if self.partial_means is None:
            return pd.DataFrame(False, self.frame.index, self.frame.columns)
        return self.partial_means
