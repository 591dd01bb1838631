"""The forecast models, by name."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from typing import Literal

from ...ssa.continuation import Direction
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
    title: str
    build: Callable[[Ingredients], Model]
    needs_signal: bool = False


MODELS: dict[str, Entry] = {
    "recommended": Entry("Recommended", lambda _: Recommended()),
    "climatology": Entry("Climatology", lambda _: Climatology()),
    "seasonal-naive": Entry("Seasonal naive", lambda _: SeasonalNaive()),
    "par": Entry("PAR(p)", lambda i: Par(i.par)),
    "par-log": Entry("PAR(p) on logarithms", lambda i: Par(replace(i.par, log=True))),
    "par-a": Entry("PAR(p)-A", lambda i: Par(replace(i.par, annual=True))),
    "par+ssa": Entry("PAR(p) + SSA", lambda i: FilteredPar(i.signal, i.par), True),
    "ssa-recurrent": Entry(
        "SSA, recurrent", lambda i: Ssa(i.signal, "recurrent", i.direction), True
    ),
    "ssa-vector": Entry("SSA, vector", lambda i: Ssa(i.signal, "vector", i.direction), True),
    "hybrid": Entry(
        "Hybrid", lambda i: Hybrid(Ssa(i.signal, "recurrent", i.direction), i.par), True
    ),
    "naive": Entry("Last value", lambda _: Naive()),
    "ssa-auto": Entry("SSA, automatic", lambda _: SsaAuto()),
}
