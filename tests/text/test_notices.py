from dataclasses import replace

import pandas as pd
import pytest

from ssa_core.errors import SsaWarning
from ssa_core.series.timestep import Step
from ssa_core.text.dates import Stamp
from ssa_core.text.notices import Kind, sentences, sentences_about, warn, worded
from ssa_core.text.shortlist import Shortlist

GAPS = Kind("{count} gap.", "{count:,} gaps.")


@pytest.mark.parametrize(("count", "text"), [(0, "0 gaps."), (1, "1 gap."), (1200, "1,200 gaps.")])
def test_the_count_chooses_the_sentence(count, text):
    assert worded(GAPS(count=count)) == text


def test_a_series_is_named_once():
    assert worded(GAPS("NE", count=1)) == "NE: 1 gap."
    assert worded(Kind("{series:quoted} is flat.")("NE")) == "“NE” is flat."


def test_a_series_is_shown_its_own_notices_and_those_about_all():
    notices = [GAPS("NE", count=2), GAPS("SE", count=3), GAPS(count=4)]
    assert sentences_about("SE", notices) == ["3 gaps.", "4 gaps."]


def test_files_and_origins_are_told():
    notice = replace(GAPS(count=1), files=("a.csv", "b.csv"), origins=(2, 9))
    assert worded(notice) == "a.csv, b.csv: 1 gap. (At 2 of 9 origins.)"


def test_each_sentence_is_given_once():
    assert sentences([GAPS(count=2), GAPS(count=1), GAPS(count=2)]) == ["2 gaps.", "1 gap."]
    with pytest.warns(SsaWarning, match="2 gaps") as caught:
        warn([GAPS(count=2), GAPS(count=2)])
    assert len(caught) == 1


def test_only_a_doubted_notice_is_a_doubt():
    assert GAPS(count=1).doubted().doubt
    assert not GAPS(count=1).doubted(False).doubt


@pytest.mark.parametrize(
    ("field", "figure", "text"),
    [
        ("{x:components}", (6, 1, 2, 3), "1-3, 6"),
        ("{x:quoted}", ("a", "{b}"), "“a”, “{b}”"),
        ("{x:quoted}", "a" * 41, f"“{'a' * 40}…”"),
        ("{x}", tuple(range(7)), "0, 1, 2, 3, 4 and 2 more"),
        ("{x}", Stamp(pd.Timestamp("2020-04-01"), Step(months=1)), "2020-04"),
        ("{x}", Shortlist(("a", "b"), 2), "“a”, “b”"),
        ("{x}", Shortlist(("a", "b"), 1502), "“a”, “b” and 1,500 more"),
        ("{x}", Shortlist((Kind("row {n}")(n=3), 7), 3, semicolons=True), "row 3; 7; and 1 more"),
    ],
)
def test_figures_are_written_when_shown(field, figure, text):
    assert worded(Kind(field)(x=figure)) == text
