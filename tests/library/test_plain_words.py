"""The library hands out plain strings, never the `Text` that the page says in two languages."""

import pickle
import warnings

import numpy as np
import pandas as pd
import pytest

import ssa_core as ssa
from ssa_core.export.tables.catalogue import TABLES

from ..textbook import noise, sine

N = 72
WHOLE = pd.Series(
    10 + 3 * sine(12, N) + 0.3 * noise(N), pd.date_range("2001", periods=N, freq="MS"), name="x"
)
GAPPY = WHOLE.mask(np.arange(N) == 30)

CALLS = {
    "decompose": lambda: ssa.decompose(GAPPY, 36),
    "suggest_groups": lambda: ssa.suggest_groups(ssa.decompose(WHOLE, 24), "bands"),
    "bootstrap": lambda: ssa.bootstrap(ssa.decompose(WHOLE, 24), [2, 3], replicates=20),
    "fit_par": lambda: ssa.fit_par(WHOLE.cumsum()),
    "forecast": lambda: ssa.forecast(
        GAPPY, 3, model="ssa-recurrent", window=24, components=[1, 2, 3]
    ),
    "backtest": lambda: ssa.backtest(GAPPY, ["naive", "par"], origins=3),
    "scenarios": lambda: ssa.scenarios(GAPPY, 4),
    "monte_carlo": lambda: ssa.monte_carlo(GAPPY, 12, 19),
    "residual_tests": lambda: ssa.residual_tests(GAPPY, 24),
    "choose_window": lambda: ssa.choose_window(GAPPY),
    "load_example": lambda: ssa.load_example("sst"),
}


def strings(value):
    """In a value, and in its public attributes if it is one of the library's results."""
    if isinstance(value, str):
        return [value]
    if isinstance(value, dict):
        parts = [*value, *value.values()]
    elif isinstance(value, pd.DataFrame):
        parts = [*value.columns, *value.index.names, *value.index, *value.to_numpy(object).flat]
    elif isinstance(value, pd.Series):
        parts = [value.name, *value.index, *value]
    elif isinstance(value, list | tuple):
        parts = value
    elif type(value).__name__ in ssa.__all__:
        public = [name for name in dir(value) if not name.startswith("_")]
        parts = [repr(value), *(getattr(value, name) for name in public)]
    else:
        parts = []
    return [text for part in parts for text in strings(part)]


def assert_plain(value):
    found = strings(value)
    assert found
    assert [text for text in found if type(text) is not str] == []


@pytest.mark.parametrize("name", CALLS)
def test_results_and_warnings_are_plain_and_results_pickle(name):
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always", ssa.SsaWarning)
        result = CALLS[name]()
    assert_plain([result, *(warning.message.args for warning in caught)])
    assert strings(pickle.loads(pickle.dumps(result))) == strings(result)


@pytest.mark.filterwarnings("ignore::ssa_core.SsaWarning")
def test_a_file_its_project_and_every_table_are_plain(write):
    path = write(GAPPY.to_csv())
    project = ssa.analyse(path, window=24, models=["naive", "par"], origins=3)
    assert_plain([ssa.read_series(path), project, project.best_model()])
    for name in sorted(TABLES.keys() - {"search"}):  # that one needs a long record, and is slow
        assert_plain(project.table(name))


@pytest.mark.parametrize(
    "call",
    [
        lambda: ssa.decompose(WHOLE, 999),
        lambda: ssa.decompose(WHOLE, 24).split(name for name in "ab"),
        lambda: ssa.forecast(WHOLE[:30], 3, model="par"),
        lambda: ssa.RecursiveSSA(WHOLE, 12, 3).update("much"),
    ],
)
def test_errors_pickle(call):
    with pytest.raises(ssa.SsaError) as caught:
        call()
    assert type(str(caught.value)) is str
    assert str(pickle.loads(pickle.dumps(caught.value))) == str(caught.value)
