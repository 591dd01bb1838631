import runpy
from pathlib import Path

import numpy as np
import pytest

EXAMPLES = sorted((Path(__file__).parent.parent / "docs" / "examples").glob("*.py"))


@pytest.mark.parametrize("path", EXAMPLES, ids=lambda path: path.stem)
def test_an_example_finds_what_it_simulated(path):
    names = runpy.run_path(str(path))
    assert np.nanstd(names["found"] - names["truth"]) < 0.2 * np.nanstd(names["truth"])
    assert (path.parent.parent / "images" / f"{path.stem}.png").exists()
