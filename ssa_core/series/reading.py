"""Series as they come from files."""

from dataclasses import dataclass, field

import pandas as pd

from ..text.notices import Notice


@dataclass(frozen=True, eq=False)
class Reading:
    """Float columns on a regular index, with NaN for gaps, and all that was assumed to get them."""

    frame: pd.DataFrame
    notices: tuple[Notice, ...] = ()
    partial_means: pd.DataFrame | None = None
    units: dict[str, str] = field(default_factory=dict)  # by series, where the file gives one

    @property
    def incomplete(self) -> pd.DataFrame:
        """Like `frame`; True where a mean was taken over part of its period."""
        if self.partial_means is None:
            return pd.DataFrame(False, self.frame.index, self.frame.columns)
        return self.partial_means
