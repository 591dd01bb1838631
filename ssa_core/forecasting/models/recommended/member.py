"""What the members of the combination are given, and what each gives back."""

from dataclasses import dataclass

import numpy as np

from ....arrays import Array


@dataclass(frozen=True, eq=False)
class Task:
    """One series' standard anomalies, and the distances past their end that are to be forecast.

    `seen` is False where a value was filled or cannot vary. `judged` are the rising distances, from
    1, at which the members' past errors are compared.

    The last three run on to the last distance ahead. `spreads` are what the anomalies were divided
    by. `change` is the change in seasonal shape, and `change_elsewhere` the same as told by the other
    cycles alone, for errors that are not flattered; neither is so divided.
    """

    anomalies: Array
    seen: Array
    ahead: Array
    judged: Array
    spreads: Array
    change: Array
    change_elsewhere: Array

    @property
    def unscaled(self) -> Array:
        """The anomalies before they were divided: a level is the same in calm and noisy seasons."""
        return np.asarray(self.anomalies * self.spreads[: len(self.anomalies)])

    @property
    def slope(self) -> float:
        """Of the least-squares line through the unscaled anomalies."""
        t = np.arange(len(self.anomalies)) - (len(self.anomalies) - 1) / 2
        return float(t @ self.unscaled / (t @ t))

    def pairs(self, distance: int) -> Array:
        """By origin: whether it and the row `distance` later were both seen."""
        return np.asarray(self.seen[:-distance] & self.seen[distance:])


@dataclass(frozen=True, eq=False)
class Member:
    """`centre` and `variance` are by distance ahead, and `loss` by distance judged.

    The loss is the mean squared error in the past, raised for what was fitted to that past.
    `innovations` are the errors one step ahead, for every row but the first.
    """

    centre: Array
    variance: Array
    loss: Array
    innovations: Array
