"""What a browser tab is looking at. Unlike the settings, none of it changes a result."""

from dataclasses import dataclass
from typing import Literal

from ssa_core.analysis.scoring import Scoring
from ssa_core.forecast.catalogue import ModelName


@dataclass(frozen=True)
class View:
    tab: str = "group"
    file: int = 0  # whose lines the Data tab shows
    active: int = 0  # the group that clicks add to
    gallery: Literal["pairs", "vectors", "components", "periodograms"] = "pairs"
    page: int = 0
    shares: Literal["energy", "singular"] = "energy"
    channel: int = 0
    all_channels: bool = False
    zoom: tuple[float, float] | None = None  # in the time axis's numbers
    measure: Literal["mape", "rmse", "mae"] = "mape"
    section: str = "outlook"  # of the Forecast tab
    model: ModelName = "recommended"
    scoring: Scoring = "out of sample"
    diagnosis: str = "residual"  # the section of the Diagnose tab
    tested: bool | None = None  # mark significant components; set once the test has been seen
    tree: Literal["wcor", "vectors"] = "wcor"
