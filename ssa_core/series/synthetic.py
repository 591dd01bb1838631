"""Simulated series whose parts are known.

They are written as ordinary CSV. A column named "true SERIES: PART" holds a part of SERIES, so
the parts travel with projects and links.
"""

from dataclasses import dataclass

import numpy as np
import pandas as pd

from ..arrays import Array
from ..errors import positive_number, whole_number
from ..text.translation import said, tr
from .source import File, Source

_LABELS = {
    "trend": tr("true trend"),
    "cycle": tr("true cycle"),
    "second cycle": tr("true second cycle"),
}


@dataclass(frozen=True)
class Blend:
    """A monthly series: level + slope, two cycles, and AR(1) noise of standard deviation `noise`."""

    n: int = 240
    level: float = 10
    rise: float = 4  # over the whole record
    amplitude: float = 3
    period: float = 12
    second_amplitude: float = 1.5
    second_period: float = 5
    noise: float = 0.8
    redness: float = 0  # the noise's lag-1 correlation
    seed: int = 1

    def parts(self) -> dict[str, Array]:
        t = np.arange(whole_number(tr("The length"), self.n, 12, 5000))
        parts = {"trend": self.level + self.rise * t / len(t)}
        cycles = (
            ("cycle", self.amplitude, self.period),
            ("second cycle", self.second_amplitude, self.second_period),
        )
        for phase, (name, amplitude, period) in enumerate(cycles, 1):
            parts[name] = amplitude * np.sin(
                2 * np.pi * t / positive_number(tr("A period"), period) + phase
            )
        # The legacy generator's stream is frozen, so a lesson keeps its numbers.
        random = np.random.RandomState(whole_number(tr("The seed"), self.seed, 0, 2**32 - 1))
        noise = random.standard_normal(len(t))
        phi = float(np.clip(self.redness, 0, 0.99))
        for at in t[1:]:
            noise[at] = phi * noise[at - 1] + np.sqrt(1 - phi**2) * noise[at]
        return {
            name: values
            for name, values in (parts | {"noise": self.noise * noise}).items()
            if values.any()
        }

    def frame(self, name: str = "Simulated") -> pd.DataFrame:
        parts = self.parts()
        columns = {name: sum(parts.values(), np.zeros(self.n))}
        columns |= {
            f"true {name}: {part}": values for part, values in parts.items() if part != "noise"
        }
        return pd.DataFrame(columns, pd.date_range("2000", periods=self.n, freq="MS", name="date"))


def blended(label: str, blends: dict[str, Blend]) -> Source:
    frame = pd.concat([blend.frame(name) for name, blend in blends.items()], axis=1)
    text = frame.to_csv(date_format="%Y-%m", float_format="%.8f", lineterminator="\n")
    return Source((File("simulated.csv", f"# Simulated, not observed.\n{text}".encode()),), label)


def is_truth(name: str) -> bool:
    return name.startswith("true ") and ": " in name


def true_parts(frame: pd.DataFrame, series: str) -> dict[str, pd.Series]:
    """By the label that a chart gives to each."""
    prefix = f"true {series}: "
    parts = {name.removeprefix(prefix): frame[name] for name in frame if name.startswith(prefix)}
    return {_label(part): values for part, values in parts.items()}


def _label(part: str) -> str:
    if part in _LABELS:
        return said(_LABELS[part])
    return tr("true {part}", part=part)
