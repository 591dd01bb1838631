"""What a browser tab is looking at. Unlike the settings, none of it changes a result."""

from dataclasses import dataclass, field
from typing import Literal

from ssa_core.analysis.results.scoring import Scoring
from ssa_core.analysis.results.totals import Statistic
from ssa_core.export.csv import Dialect
from ssa_core.forecasting.models.catalogue import ModelName
from ssa_core.series.synthetic import Blend


@dataclass(frozen=True)
class FiveSteps:
    numbers: tuple[float, ...] = (3, 6, 4, 2, 5, 8, 7, 4, 7, 11, 8, 6)
    window: int = 4
    position: int = 1
    group: tuple[int, ...] = (1,)
    point: int = 4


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
    reach: Literal["step", "horizon"] = "step"  # how far ahead the error tables score
    section: str = "outlook"  # of the Forecast tab
    model: ModelName = "recommended"
    scoring: Scoring = "out of sample"
    diagnosis: str = "residual"  # the section of the Diagnose tab
    tested: bool | None = None  # mark significant components; set once the test has been seen
    chosen: tuple[str, ...] | None = None  # the groups to separate; by default all
    tree: Literal["wcor", "vectors"] = "wcor"
    position: int | None = None  # of the replay; None is its end
    dialog: str | None = None
    deleted: int = 0  # counts deletions, so that the list of uploads is asked for again
    dialect: Dialect | None = None  # of CSV files; the language's own until one is chosen
    learning: str = "steps"  # the section of the Learn tab
    steps: FiveSteps = field(default_factory=FiveSteps)
    blend: Blend = field(default_factory=Blend)
    lesson: str | None = None
    enlarged: tuple[int, ...] = (1,)  # the components in the dialog of that name
    band: bool = False  # a bootstrap band around the trend
    intervals: bool = False  # bootstrap intervals for the enlarged cycle
    summed: bool = False  # the outlook is of the sum of the series
    statistic: Statistic = "mean"  # of the outlook's next year
    level: float | None = (
        None  # the chance of being below it is told; by default the long-term mean
    )
