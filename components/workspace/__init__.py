"""What the server holds for its visitors: datasets, cached results and running jobs."""

from dataclasses import dataclass, field

from .cache import Cache
from .datasets import Datasets
from .jobs import Jobs


@dataclass(frozen=True)
class Workspace:
    datasets: Datasets = field(default_factory=Datasets)
    cache: Cache = field(default_factory=Cache)
    jobs: Jobs = field(default_factory=Jobs)
