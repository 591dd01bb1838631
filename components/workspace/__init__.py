"""What the server holds for its visitors: datasets, cached results and running jobs."""

import os
from functools import partial
from pathlib import Path

from platformdirs import user_data_path

from ssa_core.series.examples import EXAMPLES, example_source

from ..lessons import LESSONS, lesson_source
from .cache import BoundedCache
from .datasets import Datasets
from .jobs import Jobs


def default_home() -> Path:
    return Path(
        os.environ.get("SSA_WORKBENCH_HOME") or user_data_path("ssa-workbench", appauthor=False)
    )


class Workspace:
    def __init__(self, home: Path | None = None) -> None:
        built_in = {name: partial(example_source, name) for name in EXAMPLES}
        built_in |= {f"lesson-{name}": partial(lesson_source, name) for name in LESSONS}
        self.jobs = Jobs()
        self.cache = BoundedCache(waiting=self.jobs.blocked)
        self.datasets = Datasets((home or default_home()) / "uploads", built_in, self.cache)
