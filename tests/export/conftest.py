import numpy as np
import pytest

from ssa_core.analysis import Analysis, Group
from ssa_core.analysis.edits import editing, pins
from ssa_core.analysis.settings import ForecastSettings
from ssa_core.series.examples import simulated_ena
from ssa_core.series.source import File, Source

FORMULA, MARKUP = '=HYPERLINK("x")', '</script><img src=x onerror=alert(1)>\'"""{0}%{y}'


@pytest.fixture(scope="session")
def awkward():
    """An analysis with gaps, in which every name and note would like to be code."""
    frame = simulated_ena(12)[["SE", "N"]].set_axis([FORMULA, MARKUP], axis=1)
    frame.iloc[[40, 41, 130], 0] = np.nan
    analysis = editing.opened(
        Analysis(Source((File("@it's <b>.csv", frame.to_csv().encode()),)))
    ).analysis
    groups = (
        Group(MARKUP, (1,)),
        Group("+1+1", (2, 3), 1),
        Group("-x", (4, 5), 2, in_signal=False),
    )
    forecast = ForecastSettings(origins=18, models=("recommended", "par", "par+ssa"))
    analysis = analysis.with_settings(
        groups=groups, notes=f"{FORMULA}\n{MARKUP}", forecast=forecast
    )
    return pins.pinned(analysis, MARKUP).analysis
