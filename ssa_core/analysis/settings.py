"""Every choice in an analysis, as plain values."""

from dataclasses import dataclass, field, replace
from typing import Literal

from ..diagnostics.bds import DEFAULT_DISTANCE
from ..forecasting.models.catalogue import ModelName
from ..forecasting.models.interface import Point
from ..forecasting.par.spec import ParSpec
from ..forecasting.scenarios.drawing import Noise
from ..gaps.plan import GapPlan
from ..grouping.suggestion import SuggestOptions
from ..reading.options import ReadOptions
from ..seasons.calendar import CycleName
from ..seasons.choice import SeasonChoice
from ..series.selection import Selection
from ..ssa.continuation import Direction
from ..stream.tracker import Update
from ..variants.recipe import Group, Recipe

ParModel = Literal["par", "par-a", "par-log"]


@dataclass(frozen=True)
class DataSettings:
    """From the files to the series that is analysed."""

    reading: ReadOptions = field(default_factory=ReadOptions)
    selection: Selection = field(default_factory=Selection)
    gaps: GapPlan = field(default_factory=GapPlan)
    period: int | None = None  # of the one seasonal cycle, in steps
    seasons: tuple[CycleName, ...] | None = None  # the cycles; with neither, the data decide

    @property
    def season_choice(self) -> SeasonChoice:
        return SeasonChoice(self.period, self.seasons)


@dataclass(frozen=True)
class ForecastSettings:
    horizon: int | None = None
    origins: int | None = None
    models: tuple[ModelName, ...] = (
        "recommended",
        "climatology",
        "par",
        "par-a",
        "par+ssa",
        "ssa-recurrent",
        "hybrid",
    )
    par: ParSpec = field(default_factory=ParSpec)
    auto_signal: bool = False  # suggest the groups afresh at every origin
    direction: Direction = "column"
    group: str | None = None  # the one group that SSA forecasts continue, in place of the signal
    percent: bool = False  # as %MLT: per cent of the season's long-term mean
    tuned: ModelName = "par+ssa"
    scenarios: int = 200
    cycles: int = 10
    seed: int = 1
    point: Point = "median"  # which is given as the forecast, and scored
    par_model: ParModel = "par"  # whose parameters are shown, and which draws the scenarios
    noise: Noise = "matched"  # of the scenarios

    @property
    def par_model_spec(self) -> ParSpec:
        return replace(
            self.par,
            log=self.par.log or self.par_model == "par-log",
            annual=self.par.annual or self.par_model == "par-a",
        )


@dataclass(frozen=True)
class DiagnoseSettings:
    epsilon: float = DEFAULT_DISTANCE  # of BDS, in standard deviations
    surrogates: int = 99
    rank: int | None = None  # in the search for L; by default as many as are grouped
    every_window: bool = False


@dataclass(frozen=True)
class StreamSettings:
    window: int | None = None
    rank: int | None = None
    start: int | None = None  # the length of the initial stretch
    update: Update = "first_order"
    guard: bool = True
    forgetting: float = 1.0
    rate: float = 0.01  # of false alarms


@dataclass(frozen=True)
class Pin:
    """A grouping kept under a name, with all that gives its numbers their meaning."""

    name: str
    data: DataSettings
    recipe: Recipe
    groups: tuple[Group, ...]


@dataclass(frozen=True)
class Settings:
    data: DataSettings = field(default_factory=DataSettings)
    recipe: Recipe = field(default_factory=Recipe)
    groups: tuple[Group, ...] = ()
    suggest: SuggestOptions = field(default_factory=SuggestOptions)
    forecast: ForecastSettings = field(default_factory=ForecastSettings)
    diagnose: DiagnoseSettings = field(default_factory=DiagnoseSettings)
    stream: StreamSettings = field(default_factory=StreamSettings)
    pins: tuple[Pin, ...] = ()
    notes: str = ""
    # Typed units, by the file's name for a series. Apart from `data`, since they change no number.
    units: tuple[tuple[str, str], ...] = ()

    @property
    def signal(self) -> tuple[int, ...]:
        """The components of the groups that count as signal."""
        return tuple(
            sorted(c for group in self.groups if group.in_signal for c in group.components)
        )

    def units_with(self, data: DataSettings) -> tuple[tuple[str, str], ...]:
        """The typed units that hold for `data`. Another sheet or column is another quantity."""
        was, now = self.data.reading, data.reading
        return self.units if (was.sheet, was.value) == (now.sheet, now.value) else ()
