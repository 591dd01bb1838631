import copy
import pickle
import threading

import pandas as pd
import pytest

from ssa_core import SsaError
from ssa_core.errors import whole_number
from ssa_core.series.timestep import Step, span, stamp
from ssa_core.text.dates import DAY, HOUR
from ssa_core.text.group_names import shown_name
from ssa_core.text.kinds.forecasting import GAPS_FILLED, REFUSED
from ssa_core.text.language import ENGLISH, PORTUGUESE, language_named, speaking, spoken
from ssa_core.text.notices import worded
from ssa_core.text.numbers import format_error, probability
from ssa_core.text.translation import formatted, in_english, joined, listed, naming_arguments, said


@pytest.fixture(autouse=True)
def portuguese():
    with speaking(PORTUGUESE):
        yield


def test_numbers_take_the_languages_marks():
    assert formatted(1234.5, ",.1f") == "1.234,5"
    assert formatted(2023) == "2023"
    assert formatted("v1.2, final") == "v1.2, final"
    assert [format_error(12.34, "mape"), probability(0.0001)] == ["12,3", "< 0,001"]
    assert listed([0.5, 1.25, 2.0], 2, ".2f") == "0,50; 1,25 e mais 1"


@pytest.mark.parametrize(
    ("step", "written"),
    [
        (Step(months=12), "2023"),
        (Step(months=1), "fev/2023"),
        (Step(seconds=DAY), "05/02/2023"),
        (Step(seconds=HOUR), "05/02/2023 13:00"),
    ],
)
def test_dates_are_day_first_with_named_months(step, written):
    assert stamp(pd.Timestamp("2023-02-05 13:00"), step) == written


def test_durations_and_spans():
    monthly = Step(months=1)
    assert list(map(monthly.duration, (1, 12, 98.4))) == ["1 mês", "12 meses", "8,2 anos"]
    assert span(pd.date_range("2023-02", periods=4, freq="MS")) == "fev/2023 a mai/2023"


def test_what_was_said_in_one_language_is_said_again_in_the_other():
    with speaking(ENGLISH):
        text = joined(" ", [worded(GAPS_FILLED(count=1200)), Step(months=1).duration(98.4)])
    assert text == "1,200 gaps filled 8.2 years"
    for kept in (text, copy.deepcopy(text), pickle.loads(pickle.dumps(text))):
        assert said(kept) == "1.200 lacunas preenchidas 8,2 anos"
    assert type(in_english(said(text))) is str
    assert in_english(said(text)) == text


def test_an_error_keeps_its_figures_and_takes_the_pages_name_for_an_argument():
    with speaking(ENGLISH), pytest.raises(SsaError) as raised:
        whole_number("rank", 0.5, 1)
    assert str(raised.value) == "rank is 0.5, but must be a whole number of at least 1."
    assert "rank é 0,5, mas" in worded(REFUSED(reason=said(raised.value)))
    with naming_arguments({"rank": "O posto"}):
        assert said(raised.value).startswith("O posto é 0,5, mas")


def test_another_thread_has_its_own_language():
    heard = []
    thread = threading.Thread(target=lambda: heard.append(spoken()))
    thread.start()
    thread.join()
    assert (heard, spoken()) == ([ENGLISH], PORTUGUESE)


def test_a_tag_finds_the_nearest_language():
    assert {language_named(tag) for tag in ("pt", "pt_BR", "PT-br", "pt-PT")} == {PORTUGUESE}
    assert [language_named(tag) for tag in ("en-GB", "fr", "")] == [ENGLISH, None, None]


@pytest.mark.parametrize(
    ("stored", "shown"),
    [
        ("Trend (2)", "Tendência (2)"),
        ("8.2 years + 2 more", "8,2 anos + mais 2"),
        ("Season of 12 months", "Sazonalidade de 12 meses"),
        ("They hold 95.10% of the energy.", "Elas contêm 95,10% da energia."),
        ("El Niño + 2 years", "El Niño + 2 years"),
        ("Trend {x} 1.5", "Trend {x} 1.5"),
    ],
)
def test_the_products_group_names_are_translated_and_a_users_own_are_not(stored, shown):
    assert shown_name(stored) == shown
    assert in_english(shown_name(stored)) == stored
