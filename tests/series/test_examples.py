import numpy as np
import pytest
from numpy.testing import assert_allclose

from ssa_core.analysis import Analysis
from ssa_core.analysis.edits import editing
from ssa_core.series.examples import EXAMPLES, example_source, simulated_ena

CYCLES = {
    "sst": "12 months",
    "ena": "12 months",
    "co2": "12 months",
    "sunspots": "11 years",
    "seattle": "24 hours",
}


@pytest.mark.parametrize("name", EXAMPLES)
def test_an_example_is_credited_and_opens_with_its_cycle(name):
    source = example_source(name)
    assert source.files[0].content.startswith(b"# ")
    analysis = editing.opened(Analysis(source)).analysis
    assert {"Trend", CYCLES[name]} <= {group.name for group in analysis.groups}


def test_simulated_ena_has_the_stated_statistics():
    frame = simulated_ena(years=3000)
    logs = np.log(frame).groupby(frame.index.month)
    z = (np.log(frame) - logs.transform("mean")) / logs.transform("std")
    assert_allclose(
        frame["SE"].groupby(frame.index.month).mean().iloc[[0, 8]], [65_800, 19_600], rtol=0.02
    )
    assert_allclose([z[name].autocorr() for name in z], [0.75, 0.61, 0.83, 0.79], atol=0.02)
    assert_allclose(z.corr()["NE"], [0.49, -0.23, 1, 0.58], atol=0.03)
