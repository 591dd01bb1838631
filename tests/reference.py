"""Reference values and real files.

The simulated series and their cases are in tests/data/reference. Real data, and the cases computed
from them, are kept outside the repository, and their tests skip where they are absent.
"""

import json
import os
from pathlib import Path

import numpy as np
import pandas as pd
import pytest

ROOT = Path(__file__).resolve().parent.parent
SHARED = (ROOT / os.environ.get("SSA_SHARED", "../shared")).resolve()
BUNDLED = ROOT / "tests/data/reference"
_ABSENT = "the reference material is absent; set SSA_SHARED to its folder"


def shared(relative):
    if not SHARED.is_dir():
        pytest.skip(_ABSENT)
    return SHARED / relative


def _located(relative):
    """A reference file: the repository's copy, if it has one."""
    if (BUNDLED / relative).exists():
        return BUNDLED / relative
    return shared("reference") / relative


def _params(cases, name):
    absent = pytest.param(None, marks=pytest.mark.skip(reason=_ABSENT))
    return [pytest.param(case, id=case[name]) for case in cases] or [absent]


def _cases(folder):
    """Each case once, though both places may hold it."""
    paths = {}
    for place in (SHARED / "reference", BUNDLED):
        paths |= {path.name: path for path in place.glob(f"{folder}/*.json")}
    return [json.loads(paths[name].read_text()) for name in sorted(paths)]


def rssa_cases(*operations, kinds=None):
    chosen = [
        case
        for case in _cases("rssa")
        if case["params"]["op"] in operations and (not kinds or case["params"]["kind"] in kinds)
    ]
    return pytest.mark.parametrize("case", _params(chosen, "case"))


def par_cases(prefix):
    chosen = [case for case in _cases("par") if case["case"].startswith(prefix)]
    return pytest.mark.parametrize("case", _params(chosen, "case"))


def manifest_entries():
    path = SHARED / "files/manifest.json"
    entries = json.loads(path.read_text(encoding="utf-8")) if path.exists() else []
    return pytest.mark.parametrize("entry", _params([e for e in entries if e["expected"]], "file"))


def series(name):
    return pd.read_csv(_located(f"series/{name}.csv"), index_col=0, parse_dates=True)


def rssa_input(case):
    """A Series for one column, else a DataFrame."""
    given = case["input"]
    first, last = given["rows"]
    frame = pd.read_csv(_located(given["file"]))[given["columns"]].iloc[first - 1 : last]
    frame = frame.astype(float)
    for column, (_, end) in given.get("rows_by_column", {}).items():
        frame.loc[end:, column] = np.nan
    return frame.squeeze("columns")


def par_input(case):
    given = case["input"]
    frame = pd.read_csv(_located(given["file"]), index_col=0, parse_dates=True)
    y = frame[given["columns"][0]][given["rows"]["from"] : given["rows"]["to"]].astype(float)
    for month, value in given.get("override", {}).items():
        y[month] = value
    return np.log(y) if given.get("transform") == "log" else y


def by_channel(key, result):
    """A result under the keys that the cases use: one for a Series, one a column otherwise."""
    if isinstance(result, pd.Series):
        return {key: result}
    return {f"{key}_{name}": result[name].dropna() for name in result}


def assert_matches(case, got, without=()):
    """Every expected key, bar those that start with one in `without`, within its tolerance."""
    for key, expected in case["expected"].items():
        if key.startswith(tuple(without)):
            continue
        expected = np.array(expected, dtype=float)
        tolerance = case.get("tolerance_by_key", {}).get(key, case["tolerance"])
        actual = np.asarray(got[key], dtype=float)
        assert actual.shape == expected.shape, key
        limit = tolerance * np.nanmax(np.abs(expected))
        np.testing.assert_allclose(actual, expected, rtol=0, atol=limit, err_msg=key)
