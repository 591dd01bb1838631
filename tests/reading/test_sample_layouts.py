"""The simulated files in data/layouts/, each read with no option as its manifest says."""

import json

import pandas as pd
import pytest

import ssa_core as ssa

from ..reference import ROOT

LAYOUTS = ROOT / "tests/data/layouts"
ENTRIES = json.loads((LAYOUTS / "manifest.json").read_text(encoding="utf-8"))
# These files name no series; the manifest's name is only a description.
NAMELESS = {"fill_code_touches_value.txt"}


@pytest.mark.parametrize("entry", ENTRIES, ids=lambda entry: entry["file"])
def test_a_layout_is_read_as_the_manifest_says(entry):
    frame, expected = ssa.read_series(LAYOUTS / entry["file"]).frame, entry["expected"]
    steps = {"15 minutes": "15min", "hourly": "h", "daily": "D", "weekly": "7D"}
    step = (steps | {"monthly": "MS", "yearly": "YS"})[expected["step"]]
    assert frame.index.equals(pd.date_range(expected["first"], expected["last"], freq=step))
    assert len(frame) == expected["rows"]
    if entry["file"] in NAMELESS:
        frame = frame.set_axis(list(expected["series"]), axis=1)
    for name, facts in expected["series"].items():
        known = frame[name].dropna()
        found = {
            "n_missing": len(frame) - len(known),
            "first_value": known.iloc[0],
            "last_value": known.iloc[-1],
            "mean": known.mean(),
        }
        assert found == pytest.approx(facts, abs=1e-6)
