"""A part of benchmarks/sweep.py: a model is warned of where it fails, and nowhere else."""

import pytest

from benchmarks.sweep import swept
from ssa_core.series.examples import example_source
from ssa_core.series.source import Source

from .reference import shared


@pytest.mark.parametrize("name", ["co2", "sunspots", "ons_ena_diario_subsistema_2024_jan.csv"])
@pytest.mark.slow
def test_every_model_is_warned_of_exactly_where_it_fails(name):
    source = Source.from_paths(shared("files") / name) if "." in name else example_source(name)
    cases, refused = swept(source)
    assert set(refused) <= {"par-log", "par-a"}
    assert [case.amiss for case in cases if case.amiss] == []
    assert any(not case.flags for case in cases)
    if name == "co2":
        assert {case.model for case in cases if case.times > 2} == {"climatology"}
