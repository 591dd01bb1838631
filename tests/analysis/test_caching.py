from dataclasses import replace

import pytest

from ssa_core.analysis import Analysis
from ssa_core.analysis.caching import WithheldSettingError, result
from ssa_core.series.examples import example_source


def with_forecast(analysis, **changes):
    return analysis.with_settings(forecast=replace(analysis.settings.forecast, **changes))


def test_a_result_is_computed_again_only_when_what_it_uses_changes():
    calls = []

    @result("forecast.seed")
    def scaled_seed(analysis, factor):
        calls.append(factor)
        return factor * analysis.settings.forecast.seed

    first = Analysis(example_source("sst"))
    unrelated = with_forecast(first, cycles=3).with_settings(notes="A note.")
    assert [scaled_seed(first, 2), scaled_seed(unrelated, 2)] == [2, 2]
    assert calls == [2]
    assert [scaled_seed(first, 3), scaled_seed(with_forecast(first, seed=5), 2)] == [3, 10]
    scaled_seed(replace(first, source=example_source("co2")), 2)
    assert calls == [2, 3, 2, 2]


@pytest.mark.parametrize(
    "use",
    [
        lambda a: bool(a.settings.forecast.percent),
        lambda a: a.settings.recipe.window,
        lambda a: a.record,
    ],
)
def test_using_a_setting_that_was_not_named_is_an_error(use):
    with pytest.raises(WithheldSettingError):
        result("forecast.seed")(use)(Analysis(example_source("sst")))
