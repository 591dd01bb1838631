"""The labels, tables and verdicts of the Data, Group, Diagnose and Stream tabs, in Portuguese."""

import numpy as np
import pandas as pd
import pytest

from components import labels
from components.cycles import cycles_in_use
from components.figures.diagnosis import residual_plot
from components.figures.stream import Moment
from components.tables.diagnosis import modes
from components.tables.grouping import first_rows, separability
from components.tables.portrait import amounts, peak, scale_labels
from ssa_core import SsaError
from ssa_core.analysis import Analysis, Group, Settings
from ssa_core.analysis.results import streaming
from ssa_core.analysis.results.portrait import portrait
from ssa_core.text import verdicts
from ssa_core.text.language import ENGLISH, PORTUGUESE, speaking
from ssa_core.text.translation import said
from ssa_core.variants.recipe import Recipe

MONTHS = pd.date_range("2000", periods=119, freq="MS")


def flow(**recipe):
    """A level, and a yearly wave that peaks in March."""
    values = 1000.5 + 10 * np.cos(2 * np.pi * (MONTHS.month - 3) / 12)
    settings = Settings(
        recipe=Recipe(window=24, n_components=3, **recipe),
        groups=(Group("Trend", (1,)), Group("12 months", (2, 3))),
    )
    return Analysis.of_frame(pd.DataFrame({"flow (m³/s)": values}, MONTHS), settings)


@pytest.fixture(autouse=True)
def in_portuguese():
    with speaking(PORTUGUESE):
        yield


def test_labels_agree_with_their_nouns():
    analysis = flow(method="centred")
    assert labels.method_name(analysis) == "SSA centrada"
    assert labels.record_summary(analysis.record) == "flow (m³/s) · mensal · 2000–2009"
    assert labels.steps_ahead(analysis, 1) == "um mês à frente"
    assert labels.steps_ahead(analysis, 36) == "1–36 meses à frente"
    assert cycles_in_use(analysis.record) == "Ciclos em uso: anual (período 12)."


def test_tables_show_names_numbers_and_dates_in_the_language():
    analysis = flow()
    head, rows = separability(analysis)
    assert head == ["", "Tendência", "12 meses", "Resíduo"]
    assert rows[0][1]["text"] == "1,000"
    assert modes(analysis, 0)[1][-1][:3] == ["12 meses", "12 meses", "12,000"]
    assert first_rows(analysis.record, analysis.units)[1][2] == ["mar/2000", "1.010,5000"]
    assert amounts([-1234.5, 2.5]) == ["−1.234,50", "2,50"]


def test_a_peak_is_told_by_the_calendar():
    analysis = flow()
    shown, step = portrait(analysis, (2, 3)), analysis.record.step
    assert peak(shown, shown.carriers[0], step) == "meados de março"
    assert "".join(scale_labels(shown.harmonic, step)) == "JFMAMJJASOND"


def test_verdicts_have_plurals_and_decimal_commas():
    assert verdicts.red_noise([1], [0.5], 20).startswith("A componente 1 supera")
    several = verdicts.red_noise([1, 2], [0.5, 0.25], 20)
    assert several.startswith("As componentes 1-2 superam")
    assert "0,50; 0,25" in several
    assert verdicts.gap(0.0001, 30, alike=False).endswith("(p < 0,001).")
    assert verdicts.mixed_groups("Trend", "mine", 0.4).startswith("“Tendência” e “mine”")


def test_a_verdict_made_in_english_is_said_again_with_its_figures():
    with speaking(ENGLISH):
        verdict = verdicts.best_row("A", 1.5, "B", 2.5, "mape")
    assert said(verdict).endswith("1,5%, contra 2,5% de B.")


def test_the_residual_and_the_replay_carry_the_unit():
    analysis = flow().with_settings(units=(("flow (m³/s)", "L/s"),))
    (title,) = residual_plot(analysis, 0, None)["layout"]["annotations"]
    assert "L/s" in title["text"]
    replay = Moment(analysis, streaming.replay(analysis), 100).reconstructions(0, None)
    assert replay["layout"]["yaxis"]["title"]["text"].endswith("L/s")


def test_a_replay_of_many_gaps_does_not_ask_for_them_to_be_filled():
    frame = flow().record.frame.copy()
    frame.iloc[5::10] = np.nan
    with pytest.raises(SsaError) as refusal:
        streaming.replay(Analysis.of_frame(frame, Settings()))
    assert "janela menor" in said(refusal.value)
