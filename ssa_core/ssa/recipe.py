"""The choices that make a decomposition, so that it can be made again from other data."""

from dataclasses import dataclass, replace
from typing import Any

from ..series.channels import Channels
from .decomposition import DEFAULT_COMPONENTS, Decomposition, decompose
from .embedding import Stacking, window_limits


@dataclass(frozen=True)
class Recipe:
    window: int = 2
    n_components: int = DEFAULT_COMPONENTS
    stacking: Stacking = "horizontal"
    scale: bool = False

    def apply(self, x: Any) -> Decomposition:
        return decompose(x, self.window, self.n_components, self.stacking, scale=self.scale)

    def shortened(self, past: Channels, record: int) -> "Recipe":
        """For the first n points of a record: the window is min(L, n // 2).

        Where L is over half the record, K = N − L + 1 is held that way instead.
        """
        n = len(past.values)
        window = (
            n + 1 - min(record - self.window + 1, n // 2)
            if 2 * self.window > record
            else min(self.window, n // 2)
        )
        return replace(self, window=window).fitted(past)

    def fitted(self, channels: Channels) -> "Recipe":
        """With the nearest window that these channels allow."""
        low, high = window_limits(channels, self.stacking)
        return replace(self, window=min(max(self.window, low), high))


def default_window(n: int, period: int) -> int:
    """Half the record, down to a multiple of the period, which separates its cycles best."""
    half = n // 2
    return max(2, half // period * period if half >= period else half)
