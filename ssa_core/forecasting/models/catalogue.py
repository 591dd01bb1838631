"""The forecast models, by name."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from typing import Literal

from ...ssa.continuation import Direction
from ...text.translation import tr
from ..par.spec import ParSpec
from ..signal import Signal
from .climatology import Climatology
from .filtered_par import FilteredPar
from .hybrid import Hybrid
from .interface import Model
from .naive import Naive
from .par import Par
from .recommended import Recommended
from .seasonal_naive import SeasonalNaive
from .ssa import Ssa
from .ssa_auto import SsaAuto

ModelName = Literal[
    "recommended",
    "climatology",
    "seasonal-naive",
    "par",
    "par-log",
    "par-a",
    "par+ssa",
    "ssa-recurrent",
    "ssa-vector",
    "hybrid",
    "naive",
    "ssa-auto",
]


@dataclass(frozen=True)
class Ingredients:
    """The settings that models are made from."""

    signal: Signal
    par: ParSpec
    direction: Direction


@dataclass(frozen=True)
class Entry:
    """`cost` is roughly the time of a backtest with bands, with climatology's as 1."""

    title: str
    cost: float
    build: Callable[[Ingredients], Model]
    needs_signal: bool = False


MODELS: dict[str, Entry] = {
    "recommended": Entry(tr("Recommended"), 10, lambda _: Recommended()),
    "climatology": Entry(tr("Climatology"), 1, lambda _: Climatology()),
    "seasonal-naive": Entry(tr("Seasonal naive"), 2, lambda _: SeasonalNaive()),
    "par": Entry("PAR(p)", 2.5, lambda i: Par(i.par)),
    "par-log": Entry(tr("PAR(p) on logarithms"), 3, lambda i: Par(replace(i.par, log=True))),
    "par-a": Entry("PAR(p)-A", 3, lambda i: Par(replace(i.par, annual=True))),
    "par+ssa": Entry("PAR(p) + SSA", 5, lambda i: FilteredPar(i.signal, i.par), True),
    "ssa-recurrent": Entry(
        tr("SSA, recurrent"), 5, lambda i: Ssa(i.signal, "recurrent", i.direction), True
    ),
    "ssa-vector": Entry(tr("SSA, vector"), 6, lambda i: Ssa(i.signal, "vector", i.direction), True),
    "hybrid": Entry(
        tr("Hybrid"), 6, lambda i: Hybrid(Ssa(i.signal, "recurrent", i.direction), i.par), True
    ),
    "naive": Entry(tr("Last value"), 1.5, lambda _: Naive()),
    "ssa-auto": Entry(tr("SSA, automatic"), 30, lambda _: SsaAuto()),
}
